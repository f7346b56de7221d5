"""Who on an exported list is not coming, or not as a guest."""

import re
from collections.abc import Mapping, Sequence

from ..problem.errors import InputError
from .columns import Column, Listing
from .headers import NOTES_HEADER, OTHER_MATTER, TICKET_HEADER
from .values import as_number, as_phrase, listing, name_key, quoted

YES = ("yes", "y", "true", "1", "x", "checked")
NO = ("no", "n", "false", "0", "unchecked")

_CREW = (
    "staff|organi[sz](?:ers?|ing|ation team)|crew|volunteers?|helpers?|hosts?|admin|team"
    "|moderators?|facilitators?|speakers?|press|photographers?|committee"
)
_STAFF = re.compile(rf"(?:(?:event|meeting|co|our) )?(?:(?:{_CREW}) ?)+(?:ticket|pass|member)?")
_WITH_STAFF = re.compile(r"\b(?:staff|organi[sz]ers?|crew|volunteers?)\b")
_NOT_COMING = re.compile(
    r"\b(?:declined?|cancell?ed|cancellation|(?<!partially )(?<!partly )refunded|rejected|denied"
    r"|void|voided|deleted|removed|expired|transferred|withdrawn|withdrew|regrets?|abandoned"
    r"|wait ?list(?:ed)?|waiting list|no show|not (?:approved|accepted)"
    r"|(?:not|cant|cannot|can not|wont|unable to) (?:be able to )?"
    r"(?:attend|attending|come|coming|going|make it|be there|join|participating))\b"
)
_UNSURE = re.compile(
    r"(?:pending|awaiting|maybe|tentative|not sure"
    r"|invited|unconfirmed|incomplete|visited|inactive)\b.*"
    r"|none|no (?:response|reply|answer)|not responded"
)
_COMING = re.compile(
    r"(?:yes|ok|attending|approved|accepted|confirmed|going|coming|registered|active|paid|valid"
    r"|completed?|checked in)\b.*"
)
_STATUS = re.compile(r"\b(?:status|state|rsvp|response|reply|approval|attendance)\b")
_QUESTION = re.compile(r"\b(?:rsvp|attend|attending|attendance|coming|come|going|join|joining)\b")
_OPEN_QUESTION = re.compile(r"(?:what|which|where|when|who)\b(?!.*\b(?:status|rsvp)\b)")
_FLAG = re.compile(r"(?:is )?(cancell?ed|refunded|declined|void|deleted)(?: status| at| on| date)?")
_STAFF_FLAG = re.compile(r"(?:is )?(?:event host|(?:event )?(?:staff|crew|organi[sz]er))")
_EXCUSE = "i|im|we|sorry|thanks?|sadly|unfortunately|not"
_PLAIN_NO = re.compile(rf"(?:no|n|false|0)(?: (?:{_EXCUSE})\b.*)?")
_LABELS = re.compile(r":::|[;,|]")


def is_staff(cell: str, loosely: bool = False) -> bool:
    phrase = as_phrase(cell)[:60]
    return bool(_WITH_STAFF.search(phrase) if loosely else _STAFF.fullmatch(phrase))


def is_not_coming(text: str) -> bool:
    return bool(_NOT_COMING.search(as_phrase(text)))


def is_status(column: Column) -> bool:
    """By its header, or by holding nothing but words for coming and not coming."""
    if OTHER_MATTER.search(column.phrase) or _OPEN_QUESTION.match(column.phrase):
        return False
    if _STATUS.search(column.phrase) or _QUESTION.search(column.phrase):
        return True
    patterns = (_NOT_COMING, _UNSURE, _COMING)
    return all(any(one.fullmatch(as_phrase(cell)) for one in patterns) for cell in column.values)


def chosen_rows(sheets: Sequence[Listing], only: Mapping[str, Sequence[str]]) -> list[list[str]]:
    """For each sheet and row, the `--only` that it fails, or nothing."""
    failed = [[""] * len(sheet.rows) for sheet in sheets]
    for title, values in only.items():
        columns = [sheet.column(title, "--only") for sheet in sheets]
        held = {cell: _parts(cell) for column in columns for cell in column.cells}
        for value in values:
            if not any(_folded(value) in parts for parts in held.values()):
                whole = Column(columns[0].title, list(held)).with_values(12)
                problem = f"--only asks for {quoted(value)}, which no row has in {whole}"
                raise InputError(f"{sheets[0].page.source}: {problem}")
        wanted = set(map(_folded, values))
        for column, reasons in zip(columns, failed, strict=True):
            for row, cell in enumerate(column.cells):
                if wanted.isdisjoint(held[cell]):
                    reasons[row] = f"{column} is not {' or '.join(map(quoted, values))}"
    return failed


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
        self._flags += [one for one in self._others if _STAFF_FLAG.fullmatch(one.phrase)]
        self._notes = [one for one in self._others if NOTES_HEADER.search(one.phrase)]
        self._tickets = [one for one in self._others if TICKET_HEADER.search(one.phrase)]

    def excuse(self, row: int) -> str | None:
        """Why this row gets no seat."""
        for column in self._statuses:
            if _is_refusal(column, cell := column.cells[row]):
                return f"{column} is {quoted(cell)}"
        for column in self._flags:
            phrase = as_phrase(cell := column.cells[row])
            dated = bool(re.search(r"\d\d\D\d", cell))
            if phrase in YES or dated or _NOT_COMING.fullmatch(phrase):
                return f"{column} is {quoted(cell)}"
        for column in self._notes:
            if _NOT_COMING.fullmatch(as_phrase(cell := column.cells[row])):
                return f"{column} is {quoted(cell)}"
        return None

    def has_staff_ticket(self, row: int) -> bool:
        """A form makes the staff choose a role too."""
        return any(is_staff(column.cells[row]) for column in self._tickets)

    def doubt(self, row: int) -> str | None:
        """Why this row may not need its seat."""
        unsure = (one for one in self._statuses if _UNSURE.fullmatch(as_phrase(one.cells[row])))
        return next((f"{column} is {quoted(column.cells[row])}" for column in unsure), None)

    def is_staff(self, row: int) -> bool:
        """For a row without a role, any column may say so."""
        return any(is_staff(column.cells[row]) for column in self._others)


def _is_refusal(column: Column, cell: str) -> bool:
    phrase = as_phrase(cell)
    if _UNSURE.fullmatch(phrase) or phrase.startswith("yes"):
        return False
    if column.phrase == "status" and "p" in column.values:  # pretix: paid, cancelled, expired
        return cell in ("c", "e", "r")
    answers = _QUESTION.search(column.phrase) or column.phrase in ("status", "response", "reply")
    if answers and _holds_answers(column) and _PLAIN_NO.fullmatch(phrase):
        return True
    return bool(_NOT_COMING.search(phrase))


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


def _folded(text: str) -> str:
    return name_key(text).casefold()


def _parts(cell: str) -> set[str]:
    """An address book puts all of a contact's labels into one cell."""
    return {_folded(cell), *filter(None, map(_folded, _LABELS.split(cell)))}
