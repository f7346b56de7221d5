"""The marks of one grid or column, which are read in the light of each other."""

import re
from collections import Counter
from collections.abc import Collection, Mapping

from bdp_sat.reading.values import Moment, Unreadable, as_phrase, quoted

from . import words
from .answers import Answer, answer_of, is_yes

_MOST_SHOWN = 30
_TIME = re.compile(
    r"(?i)(?:\d{1,4}[-/.]\d\d?[-/.]\d{1,4})?[ T]?(?:\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?)?(?<=.)"
)


def answers_of(marks: Collection[str]) -> dict[str, Answer | None]:
    """A cross is a yes where people mark with crosses, and a no beside ticks."""
    answers = {mark: "yes" if _is_a_time(mark) else answer_of(mark) for mark in marks}
    has_ticks = any(is_yes(mark) and not as_phrase(mark) for mark in marks)
    if has_ticks:
        answers.update((mark, "no") for mark in marks if mark in ("x", "X"))
    elif "×" in answers and "yes" not in answers.values():
        answers["×"] = "yes"
    return answers


def _is_a_time(mark: str) -> bool:
    """Somebody has pencilled the meeting in."""
    return isinstance(mark, Moment) or bool(_TIME.fullmatch(mark))


def only_mark(answers: Mapping[str, Answer | None]) -> list[str]:
    """The spellings of the one unknown mark, if nothing else could be the file's yes."""
    unknown = [mark for mark, answer in answers.items() if answer is None]
    is_alone = len({mark.casefold() for mark in unknown}) == 1 and "yes" not in answers.values()
    # A word could as well be a no in another language, unless it stands beside one.
    is_likely = is_alone and (len(as_phrase(unknown[0])) < 2 or "no" in answers.values())
    return unknown if is_likely and not unknown[0].startswith("#") else []


def tally(counts: Counter[str], readings: Mapping[str, str]) -> str:
    """Such as `'x' (12) and 'X' (1) as a request; '0' (3) as no request`."""
    groups: dict[str, list[str]] = {}
    for mark, count in counts.most_common():
        groups.setdefault(readings[mark], []).append(f"{shown(mark)} ({count:,})")
    clauses = []
    for reading, marks in groups.items():
        more = f" and {len(marks) - _MOST_SHOWN:,} more" * (len(marks) > _MOST_SHOWN)
        clauses.append(f"{', '.join(marks[:_MOST_SHOWN])}{more} as {reading}")
    return "; ".join(clauses)


def shown(mark: str) -> str:
    return mark if isinstance(mark, Unreadable) else quoted(mark) if mark else "empty cells"


def presence_of(marks: Collection[str], yes_is_present: bool) -> dict[str, bool | None]:
    """Whether each mark says that a guest is there; None if we cannot tell.

    `away` and `available` say so themselves, whichever way the question was put.
    """
    stated = {mark: said for mark in marks if (said := _stated_presence(mark)) is not None}
    answers = answers_of([mark for mark in marks if mark and mark not in stated])
    if yes_is_present or set(answers.values()) != {"no"} or any(map(as_phrase, answers)):
        answers.update(dict.fromkeys(() if stated else only_mark(answers), "yes"))
    else:  # crosses alone are the absences
        answers.update((mark, "yes") for mark in answers)
    found: dict[str, bool | None] = {**stated}
    for mark, answer in answers.items():
        is_there = answer == "unsure" or (answer == "yes") == yes_is_present
        found[mark] = None if answer is None else is_there
    # An empty cell is the opposite of what people took the trouble to mark.
    is_unmarked_there = not (yes_is_present and (any(found.values()) or not found))
    fillers = (mark for mark in marks if not mark or answers.get(mark) == "nothing")
    return found | {mark: is_unmarked_there for mark in fillers if not mark or not yes_is_present}


def _stated_presence(mark: str) -> bool | None:
    phrase = as_phrase(mark)
    if words.AWAY.fullmatch(phrase) or words.NOT_COMING.search(phrase):
        return False
    return True if words.PRESENT.fullmatch(phrase) or phrase in ("attending", "coming") else None


def asks_for_presence(header: str) -> bool | None:
    """True for `Available`, False for `When can't you come?`, and None if it says neither."""
    phrase = as_phrase(header)
    if words.NOT_COMING.search(phrase) or _says(words.AWAY, phrase):
        return False
    if _says(words.PRESENT, phrase) or re.search(r"\b(?:come|attend|availability)\b", phrase):
        return not words.NEGATION.search(phrase)
    return None


def _says(pattern: re.Pattern[str], phrase: str) -> bool:
    return any(pattern.match(phrase, word.start()) for word in re.finditer(r"\w+", phrase))
