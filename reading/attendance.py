"""Who on an exported list is not coming, or not as a guest."""

import re
from collections.abc import Sequence

from ..problem.errors import InputError
from .columns import Column, Listing
from .headers import NOTES_HEADER, OTHER_MATTER, TICKET_HEADER
from .status_words import NO, NOT_COMING, PLAIN_NO, UNSURE, YES, is_staff, is_status_word
from .values import as_number, as_phrase, listing, quoted

_STATUS = re.compile(r"\b(?:\w*status|statut|estado|stato|rsvp|approval|attendance)\b")
_MAYBE_STATUS = re.compile(r"\b(?:state|response|reply)\b")
_QUESTION = re.compile(
    r"\b(?:rsvp|attend|attending|attendance|coming|come|going|join|joining|make it|be there"
    r"|take part|participate|participating|teilnahme|zusage|asistencia|asistira)\b"
)
#: Under these headers too, a plain "no" means not coming.
_VERDICT = re.compile("status|response|reply|(?:is )?(?:accepted|valid)")
#: Under these, it may mean "not yet".
_PENDING = re.compile("(?:is )?(?:confirmed|approved)")
_OPEN_QUESTION = re.compile(r"(?:what|which|where|when|who)\b(?!.*\b(?:status|rsvp)\b)")
_FLAG = re.compile(
    r"(?:is |date )?(?:cancell?(?:ed|ation)|refunded|declined|void|deleted|withdrawn)"
    r"(?: status| at| on| date)?"
)
_STAFF_FLAG = re.compile(r"(?:is )?(?:event host|(?:event )?(?:staff|crew|organi[sz]er))")
_DATE = re.compile(r"\d\d\D\d|\d\D\d\D\d|\d (?:of )?[^\W\d]{3}|[^\W\d]{3}\.? \d")


def is_status(column: Column) -> bool:
    """By its header, or by holding nothing but words for coming and not coming."""
    if OTHER_MATTER.search(column.phrase) or _OPEN_QUESTION.match(column.phrase):
        return False
    if any(one.search(column.phrase) for one in (_STATUS, _MAYBE_STATUS, _QUESTION)):
        return True
    is_verdict = _VERDICT.fullmatch(column.phrase) or _PENDING.fullmatch(column.phrase)
    return bool(is_verdict) or all(map(is_status_word, column.values))


class Attendance:
    def __init__(self, sheet: Listing, taken: Sequence[Column], decided: Sequence[Column]) -> None:
        """`taken` hold names and roles. `--only` has `decided` what some columns mean."""
        self._others = [
            one for one in sheet.columns if one.filled and one not in (*taken, *decided)
        ]
        self._statuses = list(filter(is_status, self._others))
        questions = [one for one in self._statuses if _QUESTION.search(one.phrase)]
        if any(_QUESTION.search(column.phrase) for column in decided):
            self._statuses = [column for column in self._statuses if column not in questions]
        else:
            _require_one_answer(sheet, [one for one in questions if _holds_answers(one)])
        self._flags = [one for one in self._others if _FLAG.fullmatch(one.phrase)]
        staff = (one for one in self._others if _STAFF_FLAG.fullmatch(one.phrase))
        self._flags += filter(_holds_answers, staff)  # and not how many a firm employs
        self._notes = [one for one in self._others if NOTES_HEADER.search(one.phrase)]
        self._tickets = [one for one in self._others if TICKET_HEADER.search(one.phrase)]

    def excuse(self, row: int) -> str | None:
        """Why this row gets no seat."""
        for column in self._statuses:
            if _is_refusal(column, cell := column.cells[row]):
                return f"{column} is {quoted(cell)}"
        for column in self._flags:
            phrase = as_phrase(cell := column.cells[row])
            if phrase in YES or _DATE.search(cell) or NOT_COMING.fullmatch(phrase):
                return f"{column} is {quoted(cell)}"
        for column in self._notes:
            if NOT_COMING.fullmatch(as_phrase(cell := column.cells[row])):
                return f"{column} is {quoted(cell)}"
        return None

    def has_staff_ticket(self, row: int) -> bool:
        """A form makes the staff choose a role too."""
        return any(is_staff(column.cells[row]) for column in self._tickets)

    def doubt(self, row: int) -> str | None:
        """Why this row may not need its seat."""
        unsure = (one for one in self._statuses if _is_unsure(one, one.cells[row]))
        return next((f"{column} is {quoted(column.cells[row])}" for column in unsure), None)

    def unknown_statuses(self) -> list[str]:
        """Values that may mean not coming, for all we know. One that everybody has cannot."""
        found = []
        for column in self._statuses:
            if _STATUS.search(column.phrase) or _QUESTION.search(column.phrase):
                unknown = [cell for cell in column.values if not _is_understood(column, cell)]
                if unknown and len(set(column.cells)) > 1:
                    found.append(Column(column.title, unknown).with_values())
        return found

    def is_staff(self, row: int) -> bool:
        """For a row without a role, any column may say so."""
        return any(is_staff(column.cells[row]) for column in self._others)


def _is_refusal(column: Column, cell: str) -> bool:
    phrase = as_phrase(cell)
    if UNSURE.fullmatch(phrase) or phrase.startswith("yes"):
        return False
    if column.phrase == "status" and "p" in column.values:  # pretix: paid, cancelled, expired
        return cell in ("c", "e", "r")
    answers = _QUESTION.search(column.phrase) or _VERDICT.fullmatch(column.phrase)
    if answers and _holds_answers(column) and PLAIN_NO.fullmatch(phrase):
        return True
    return bool(NOT_COMING.search(phrase))


def _is_unsure(column: Column, cell: str) -> bool:
    phrase = as_phrase(cell)
    return bool(UNSURE.fullmatch(phrase) or (phrase in NO and _PENDING.fullmatch(column.phrase)))


def _is_understood(column: Column, cell: str) -> bool:
    known = as_phrase(cell) in YES or cell == "p" or is_status_word(cell)
    return known or _is_refusal(column, cell)


def _holds_answers(column: Column) -> bool:
    """Yes and no, and not a count or free text."""
    some = column.values[:9]
    return len(some) < 9 and all((as_number(cell) or 0) < 2 for cell in some)


def _require_one_answer(sheet: Listing, questions: Sequence[Column]) -> None:
    refusals = {
        column: [_is_refusal(column, cell) for cell in column.cells] for column in questions
    }
    asked = [one for one in questions if any(as_phrase(cell)[:3] == "yes" for cell in one.values)]
    if len({tuple(refusals[column]) for column in asked}) > 1:
        yes = next(cell for cell in asked[0].values if as_phrase(cell)[:3] == "yes")
        raise InputError(
            f"{sheet.page.name}: {listing(one.with_values(4) for one in asked)} disagree on who "
            f"is coming; choose one, as in --only {f'{asked[0].title}={yes}'!r}"
        )
