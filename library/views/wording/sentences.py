"""What a result means, in plain words."""

from bdp_sat.problem.result import Result
from bdp_sat.views.content.attendance import is_bare, is_full_house, unseated

from .causes import cause
from .goals import breaks_verdict, missed_extent, missed_verdict, open_goals, unmet_verdict
from .words import count


def headline(result: Result) -> str:
    if result.dinners is not None:
        return f"{extent(result)}, {result.status}{unseated_clause(result)}"
    asked = result.asked_dinners
    return result.status if asked is None else f"{_dinners(result, asked)}: {result.status}"


def extent(result: Result) -> str:
    """How long a plan is, and how it does on its other goals."""
    parts = [_dinners(result, result.dinners or 0)]
    if result.unmet:
        parts.append(f"{count(result.unmet, 'seat')} short")
    if result.allows_missed:
        parts.append(missed_extent(result))
    if result.breaks is not None:
        parts.append(count(result.breaks, "break"))
    return ", ".join(parts)


def unseated_clause(result: Result) -> str:
    """No headline passes over a guest who has no seat."""
    if is_bare(result.instance) or not (result.dinners and (guests := unseated(result))):
        return ""
    if len(guests) == 1:
        return f"; {result.instance.call(guests[0])} has no seat"
    return f"; {len(guests)} guests have no seat"


def verdict(result: Result) -> str:
    """Whether a better plan can exist, and why, goal by goal."""
    unmet, breaks = unmet_verdict(result), breaks_verdict(result)
    if result.missed:
        sentences = [unmet, missed_verdict(result), breaks, _complete_plan(result)]
    elif result.allows_missed and result.dinners is not None:
        sentences = [unmet, "Every meeting takes place.", breaks, _spare_dinners(result)]
    else:
        sentences = [_fewest_dinners(result), unmet, breaks]
    return " ".join(filter(None, sentences))


def remarks(result: Result) -> list[str]:
    restricted = [f"UNSAT, but {result.restricted}."] if result.restricted else []
    return [*restricted, *result.notes, *["The search was interrupted."] * result.interrupted]


def finding(result: Result) -> str:
    """All of it in one line, for somebody whose plan went to a file."""
    if result.dinners is None:
        text = f"{headline(result)}; {_needed(result)}"
        if _counted_out(result):
            text = f"the solver did not decide it, but counting shows that {_needed(result)}"
    elif result.status == "optimal":
        best = "has more" if is_full_house(result) else "misses fewer"
        best = "misses less weight" if result.instance.conditions.weights else best
        proved = result.missed or result.dinners == result.lower_bound
        text = f"{extent(result)}, optimal"
        text += f" (no plan {best if result.missed else 'is shorter'})" * bool(proved)
    elif result.allows_missed or result.dinners == result.lower_bound:
        text = f"{extent(result)}, not proved best ({'; '.join(open_goals(result))})"
    else:
        text = f"{extent(result)}, not proved shortest ({_needed(result)})"
    text += unseated_clause(result)
    return text + _caveat(result) + "; the search was interrupted" * result.interrupted


def _counted_out(result: Result) -> bool:
    """The solver gave no answer about so many dinners, but a count rules them out."""
    too_few = result.lower_bound > (result.asked_dinners or result.lower_bound)
    return too_few and result.status == "unknown" and not result.allows_missed


def _caveat(result: Result) -> str:
    """A line that states a bound must not sound surer than the file does."""
    notes = " ".join(result.notes)
    if "taken on trust" in notes:
        return "; the bound is taken on trust"
    return "; UNSAT is the solver's claim" * ("UNSAT is the solver's claim" in notes)


def _fewest_dinners(result: Result) -> str:
    lower = result.lower_bound
    if result.dinners == lower == 0:
        return "There is nothing to plan: nobody has to meet."
    if result.dinners == lower == 1:
        single = result.instance.words.one("dinner")
        return f"No shorter plan can exist: this one takes a single {single}."
    if result.dinners == lower:
        too_few = _dinners(result, lower - 1)
        return f"No shorter plan can exist: {too_few} cannot do, because {cause(result)}."
    because = f" because {cause(result)}" if lower else ""
    if result.dinners is not None:
        dinners = result.instance.words.many("dinner")
        fewest = f"the fewest {dinners} are between {lower} and {result.dinners}"
        return f"A shorter plan may exist: {fewest}, and {_needed(result)}{because}."
    state = "The question is still open"
    if (
        result.unsatisfiable
        and result.instance.format_3_keys
        and lower <= (result.asked_dinners or 0)
    ):
        state = "The solver found no plan within the limits asked"
    elif result.unsatisfiable:
        state = "The solver found that no plan is that short"
    elif result.missed_lower_bound:
        least = count(result.missed_lower_bound, "meeting")
        state = f"No plan was found, and any misses at least {least}"
    elif _counted_out(result):
        state = "The solver did not decide it, but counting shows that no plan is that short"
    return f"{state}; {_needed(result)}{because and ',' + because}."


def _spare_dinners(result: Result) -> str | None:
    """Where seats or breaks come first, a shorter plan need not be a better one."""
    conditions = result.instance.conditions
    return None if conditions.has_lower_numbers or conditions.minimize else _fewest_dinners(result)


def _complete_plan(result: Result) -> str:
    lower, known = result.lower_bound, result.complete_dinners
    if result.missed_lower_bound:
        lower = max(lower, (result.asked_dinners or 0) + 1)
    if result.instance.conditions.request_dinners and known is None:
        return ""  # more dinners may be of no use
    if known is None:
        return f"A complete plan needs at least {_dinners(result, lower)}."
    if known == lower:
        return f"A complete plan needs {_dinners(result, known)}."
    return f"A complete plan needs at least {_dinners(result, lower)}, and {known} are enough."


def _needed(result: Result) -> str:
    lower = result.lower_bound
    return f"at least {_dinners(result, lower)} {'is' if lower == 1 else 'are'} needed"


def _dinners(result: Result, number: int) -> str:
    return result.instance.words.count(number, "dinner")
