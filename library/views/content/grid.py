"""Who meets when: a row for each supplier, and a column for each customer."""

from collections.abc import Iterator

from .handout import Handout

MISSED, APART, UNREQUESTED = "!", "×", ""


def grid_rows(handout: Handout) -> Iterator[list[int | str]]:
    """A cell is the dinner at which the two first meet, or the mark of why they do not."""
    first = handout.customers.start
    marks: dict[int, list[tuple[int, int | str]]] = {}
    for supplier, customer in handout.excused:
        marks.setdefault(supplier, []).append((customer, APART))
    for supplier in handout.suppliers:
        row: list[int | str] = [UNREQUESTED] * len(handout.customers)
        cells = marks.get(supplier, []) + [(c, MISSED) for c in handout.missed.get(supplier, ())]
        for sitting in reversed(handout.visits[supplier]):
            cells += [(customer, sitting.dinner) for customer in sitting.customers]
        for customer, cell in cells:
            row[customer - first] = cell
        yield row


def grid_legend(handout: Handout) -> str:
    one = handout.words.one
    sentences = [
        f"The {one('dinner')} at which each {one('supplier')} (row) "
        f"meets each {one('customer')} (column)."
    ]
    if handout.missed:
        sentences.append(f"{MISSED} is a missed meeting.")
    if handout.excused:
        sentences.append(f"{APART} marks two who are kept apart.")
    if handout.requests is not None:
        sentences.append("A blank is a meeting that was not requested.")
    return " ".join(sentences)
