"""Who meets when: a row for each supplier and a column for each customer, or both for everybody."""

from collections.abc import Iterator

from .overview import Overview, excused_meetings

MISSED, APART, UNREQUESTED = "!", "×", ""
_MOST_TIMES_LISTED = 200


def grid_rows(overview: Overview) -> Iterator[list[int | str]]:
    """A cell is the dinner at which the two first meet, or the mark of why they do not."""
    columns = overview.sides[-1]
    avoided: dict[int, list[int]] = {}
    for group in overview.apart:
        for guest in group:
            avoided.setdefault(guest, []).extend(group)
    for guest in overview.sides[0]:
        cells: dict[int, int | str] = dict.fromkeys(avoided.get(guest, ()), APART)
        cells.update(dict.fromkeys(overview.missed.get(guest, ()), MISSED))
        for sitting in reversed(overview.visits[guest]):
            cells.update(dict.fromkeys(overview.by_side(sitting)[-1], sitting.dinner))
        cells.pop(guest, None)
        yield [cells.get(other, UNREQUESTED) for other in columns]


def grid_legend(overview: Overview) -> str:
    dinner, (row, *column) = overview.words.one("dinner"), map(overview.words.one, overview.roles)
    who = f"each {row} (row) meets each {column[0]} (column)" if column else "each two first meet"
    sentences = [f"The {dinner} at which {who}."]
    if overview.missed:
        sentences.append(f"{MISSED} is a missed meeting.")
    if excused_meetings(overview.instance, overview.instance.conditions.apart):
        sentences.append(f"{APART} marks two who are kept apart.")
    if overview.requests is not None:
        sentences.append("A blank is a meeting that was not requested.")
    elif overview.acquainted:
        sentences.append("A blank marks two who know each other.")
    if overview.timetable and 0 < len(overview.dinners) <= _MOST_TIMES_LISTED:
        numbers = range(1, len(overview.dinners) + 1)
        sentences.append("; ".join(f"{n} is {overview.timetable.name(n)}" for n in numbers) + ".")
    return " ".join(sentences)
