"""Who on an exported list is not coming, or not as a guest."""

import re
from collections.abc import Callable, Sequence

from bdp_sat.errors import InputError
from bdp_sat.reading.values import as_number, as_phrase, listing, quoted
from bdp_sat.reading.vocabulary.answers import answer_of, is_no, is_status_word, is_yes
from bdp_sat.reading.vocabulary.words import NOT_COMING, UNSURE

from .layout.columns import Column, Listing
from .layout.headers import NOTES_HEADER, OTHER_MATTER, TICKET_HEADER
from .staff import is_staff

_STATUS = re.compile(r"\b(?:\w*status|statut|estado|stato|rsvp|approval|attendance)\b")
_MAYBE_STATUS = re.compile(r"\b(?:state|response|reply)\b")
_QUESTION = re.compile(
    r"\b(?:rsvp|attend|attending|attendance|coming|come|going|join|joining|make it|be there"
    r"|be at|be present|take part|participate|participating|teilnahme|zusage|asistencia|asistira"
    r"|teilnehmen|kommen sie|kommst du|participez|participerez|serez vous|asistiras|partecip\w+"
    r"|deelname|komt u|kom je|^(?:presente?|anwesend|aanwezig|kommt|vient|asiste)$)\b"
)
#: A question about somebody else, or about something other than this event.
_ASIDE = re.compile(
    r"\b(?:partner|spouse|plus one|companion|colleagues?|any(?:one|body)|mailing|first time"
    r"|after ?party|future|next year|(?<!or )(?:online|virtually|remotely)(?! or))\b"
)
#: Under these headers too, a plain "no" means not coming.
_VERDICT = re.compile("status|response|reply|(?:is )?(?:accepted|valid)")
#: Under these, it may mean "not yet".
_PENDING = re.compile("(?:is )?(?:confirmed|approved|active)")
_OPEN_QUESTION = re.compile(r"(?:what|which|where|when|who)\b(?!.*\b(?:status|rsvp)\b)")
#: Under these, it is "yes" that means not coming.
_FLAG = re.compile(
    rf"(?:is |date |on |i )?(?!transferred){NOT_COMING.pattern}"
    "(?: status| at| on| date| by| reason)?"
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
        self._flags = [one for one in self._others if _FLAG.fullmatch(one.phrase)]
        statuses = [one for one in self._others if is_status(one) and one not in self._flags]
        self._asides = [one for one in statuses if _is_an_aside(one)]
        self._statuses = [one for one in statuses if one not in self._asides]
        questions = [one for one in self._statuses if _QUESTION.search(one.phrase)]
        if any(_QUESTION.search(column.phrase) for column in decided):
            self._statuses = [column for column in self._statuses if column not in questions]
        else:
            _require_one_answer(sheet, [one for one in questions if _holds_answers(one)])
        self._ticked = [
            one for one in questions if one in self._statuses and all(map(is_yes, one.values))
        ]
        staff = (one for one in self._others if _STAFF_FLAG.fullmatch(one.phrase))
        self._flags += filter(_holds_answers, staff)  # and not how many a firm employs
        self._notes = [one for one in self._others if NOTES_HEADER.search(one.phrase)]
        self._tickets = [one for one in self._others if TICKET_HEADER.search(one.phrase)]
        #: Cells that start like a refusal, under a header that does not say what it is about.
        self._hints = {
            one: {cell for cell in one.values if NOT_COMING.match(as_phrase(cell))}
            for one in self._others
            if one not in statuses and not OTHER_MATTER.search(one.phrase)
        }

    def excuse(self, row: int) -> str | None:
        """Why this row gets no seat."""
        for column in self._statuses:
            if _is_refusal(column, cell := column.cells[row]):
                return f"{column} is {quoted(cell)}"
        for column in self._flags:
            phrase = as_phrase(cell := column.cells[row])
            if is_yes(cell) or _DATE.search(cell) or NOT_COMING.fullmatch(phrase):
                return f"{column} is {quoted(cell)}"
        for column in self._notes:
            if NOT_COMING.fullmatch(as_phrase(cell := column.cells[row])):
                return f"{column} is {quoted(cell)}"
        return None

    def has_staff_ticket(self, row: int, role_in: Callable[[str], object]) -> bool:
        """A form makes the staff choose a role too. But speakers, say, may be one of the roles."""
        cells = (column.cells[row] for column in self._tickets)
        return any(is_staff(cell) and not role_in(cell) for cell in cells)

    def doubt(self, row: int) -> str | None:
        """Why this row may not need its seat."""
        unsure = [one for one in self._statuses if _is_unsure(one, one.cells[row])]
        unsure += (one for one in self._flags if _says_something(one.cells[row]))
        unsure += (one for one, cells in self._hints.items() if one.cells[row] in cells)
        return next((f"{column} is {quoted(column.cells[row])}" for column in unsure), None)

    def unticked(self, row: int) -> str | None:
        """A box that was not ticked is exported like a question that was not answered."""
        return next((f"{one} is empty" for one in self._ticked if not one.cells[row]), None)

    def unknown_statuses(self) -> list[str]:
        """Values that may mean not coming, for all we know. One that everybody has cannot."""
        found = [one.with_values() for one in self._asides if len(one.values) > 1]
        for column in self._statuses:
            if _STATUS.search(column.phrase) or _QUESTION.search(column.phrase):
                unknown = [cell for cell in column.values if not _is_understood(column, cell)]
                if unknown and len(set(column.cells)) > 1:
                    found.append(Column(column.title, unknown).with_values())
        return found

    @property
    def columns(self) -> list[Column]:
        """Those that say who is coming."""
        return [*self._statuses, *self._flags]

    def is_staff(self, row: int) -> bool:
        """For a row without a role, any column may say so."""
        return any(is_staff(column.cells[row]) for column in self._others)


def _is_an_aside(column: Column) -> bool:
    return bool(_QUESTION.search(column.phrase) and _ASIDE.search(column.phrase))


def _says_yes(cell: str) -> bool:
    """As in `Yes, with pleasure`."""
    first = as_phrase(cell).partition(" ")[0]
    return is_yes(cell) or (len(first) > 1 and is_yes(first))


def _says_something(cell: str) -> bool:
    phrase = as_phrase(cell)
    is_denial = answer_of(cell) == "nothing" or is_no(cell) or phrase.startswith("not ")
    return bool(phrase.strip("0 ")) and not is_denial


def _is_refusal(column: Column, cell: str) -> bool:
    phrase = as_phrase(cell)
    if UNSURE.fullmatch(phrase) or _says_yes(cell):
        return False
    if column.phrase == "status" and "p" in column.values:  # pretix: paid, cancelled, expired
        return cell in ("c", "e", "r")
    answers = _QUESTION.search(column.phrase) or _VERDICT.fullmatch(column.phrase)
    if answers and is_no(cell) and _holds_answers(column):
        return True
    return bool(NOT_COMING.search(phrase))


def _is_unsure(column: Column, cell: str) -> bool:
    phrase = as_phrase(cell)
    return bool(UNSURE.fullmatch(phrase) or (is_no(cell) and _PENDING.fullmatch(column.phrase)))


def _is_understood(column: Column, cell: str) -> bool:
    known = _says_yes(cell) or cell == "p" or is_status_word(cell)
    return known or _is_refusal(column, cell)


def _holds_answers(column: Column) -> bool:
    """Yes and no, and not a count or free text."""
    some = column.values[:9]
    return len(some) < 9 and all((as_number(cell) or 0) < 2 for cell in some)


def _require_one_answer(sheet: Listing, questions: Sequence[Column]) -> None:
    refusals = {
        column: [_is_refusal(column, cell) for cell in column.cells] for column in questions
    }
    asked = [one for one in questions if any(map(_says_yes, one.values))]
    if len({tuple(refusals[column]) for column in asked}) > 1:
        yes = next(filter(_says_yes, asked[0].values))
        raise InputError(
            f"{sheet.page.name}: {listing(one.with_values(4) for one in asked)} disagree on who "
            f"is coming; choose one, as in --only {f'{asked[0].title}={yes}'!r}"
        )
