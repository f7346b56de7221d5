"""The columns beside the names in a list of requests: answers, statuses, weights and dinners."""

import re
from collections.abc import Sequence

from bdp_sat.reading.guests.layout.columns import Column
from bdp_sat.reading.guests.layout.headers import NOTES_HEADER, OTHER_MATTER
from bdp_sat.reading.values import Moment, as_number, as_phrase, listing
from bdp_sat.reading.vocabulary.answers import answer_of, is_status_word, is_yes, number_in
from bdp_sat.reading.vocabulary.words import NEVER, NOT_COMING, WANTED

from .cells import heading_refusal
from .grid import under_heading
from .marks import Marks, Verdict, mark_key
from .source import Source

_ANSWER = re.compile(
    r"\b(?:\w*status|statut|estado|stato|state|answer|response|reply|decision|rsvp|accept\w*"
    r"|approv\w*|confirm\w*|antwort|reponse|respuesta|risposta|antwoord)\b"
)
_WEIGHT = re.compile(
    r"\b(?:weights?|scores?|rank\w*|rating|marks?|points|stars|prio\w*|must|importan\w+|urgent"
    r"|gewicht\w*|rang|punkte|poids|peso)\b"
)
_TIME = re.compile(r"\b(?:times?|timestamp|date|created|submitted|minutes|duration|length)\b")
_MEETING = re.compile(r"\b(?:meet|treffen|rencontrer|conocer|incontrare|ontmoeten)\b")
_DATE = re.compile(r"\d[-/.]\d+[-/.]\d")


class FurtherColumns:
    """So many `leading` columns stand before the names. `places` has one entry for each row."""

    def __init__(
        self, columns: Sequence[Column], leading: int, places: Sequence[str], source: Source
    ) -> None:
        self._source, self._places, marks = source, places, source.options.marks
        words = source.directory.words
        nouns = ("dinner", "dinners", *map(as_phrase, (words.one("dinner"), words.many("dinner"))))
        dated = [one for one in columns if one.phrase in nouns]
        self.dinners = dated[0] if dated and source.options.is_detailed else None
        numbering = [one for at, one in enumerate(columns) if _numbers_rows(one, at < leading)]
        answers = self._with_answers([one for one in columns if one not in (*dated, *numbering)])
        #: The column that `marks` is about.
        self.weights = _weighing(answers, marks)
        self._verdicts = {one: self._read(one) for one in answers}
        if unread := [one for one in columns if one not in (*answers, self.dinners)]:
            shown = listing((column.with_values() for column in unread), 12)
            source.note(f"not understood, and not read: {shown}")

    def verdict(self, row: int) -> Verdict:
        """The strongest refusal in this row, or else its weight."""
        found = {column: read[column.cells[row]] for column, read in self._verdicts.items()}
        refusals: tuple[Verdict, ...] = ("never", "no", "nothing")
        weight = found[self.weights] if self.weights else 1
        return next((one for one in refusals if one in found.values()), weight)

    def _with_answers(self, columns: Sequence[Column]) -> list[Column]:
        """A column with a header of its own counts only if no other is plainly the answer."""
        marks = self._source.options.marks
        stated = [one for one in columns if any(mark_key(v) in marks.stated for v in one.values)]
        apt = [one for one in columns if _may_hold_answers(one)]
        headed = [one for one in (*stated, *apt) if _is_headed(one)]
        plain = [one for one in apt if any(map(_is_explicit, one.values))]
        guessed = [one for one in apt if marks.scale or not _holds_counts(one)]
        if marks and not _weighing([*headed, *plain], marks):
            plain += stated or [one for one in guessed if _holds_numbers(one)]
        chosen = [*headed, *plain] if headed else [*plain, *guessed]
        chosen += (one for one in columns if _is_a_remark(one) and any(map(_refuses, one.values)))
        return [one for one in columns if one in chosen]

    def _read(self, column: Column) -> dict[str, Verdict]:
        marks = self._source.options.marks if column is self.weights else Marks()
        cells = zip(column.cells, self._places, strict=True)
        if _is_a_remark(column):
            reading = Marks().read(((one, "") for one in column.cells if _refuses(one)), 1)
            self._source.note(f"under {column}, {reading.sentence()}; other remarks were not read")
            return dict.fromkeys(column.cells, 1) | reading.verdicts
        if refusal := _refusal(column):
            reading = Marks().read(cells, "nothing")
            reading.verdicts.update((one, 1) for one in column.values if _DATE.search(one))
            reading.not_understood -= {one for one in column.values if _DATE.search(one)}
            under_heading(reading, refusal)
            reading.verdicts = {m: 1 if v == "nothing" else v for m, v in reading.verdicts.items()}
        else:
            # Beside ticks, an empty cell is a box that was not ticked.
            yeses = [cell for cell in column.values if answer_of(cell) == "yes"]
            is_ticked = yeses and all(map(is_yes, yeses)) and not _WEIGHT.search(column.phrase)
            reading = marks.read(cells, "nothing" if is_ticked else 1)
        if not reading.is_obvious:
            self._source.note(f"under {column}, {reading.sentence()}")
        return reading.verdicts


def _weighing(columns: Sequence[Column], marks: Marks) -> Column | None:
    def fit(column: Column) -> tuple[bool, int]:
        stated = sum(mark_key(cell) in marks.stated for cell in column.values)
        fits = stated if marks.stated else _holds_numbers(column)
        return bool(fits and _WEIGHT.search(column.phrase)), fits

    best = max(columns, key=fit, default=None)
    return best if marks and best and fit(best)[1] else None


def _refusal(column: Column) -> Verdict | None:
    """As under `Cancelled` or `Not wanted`, but not under `Non-profit`, or above counts."""
    refusal = heading_refusal(column.title)
    is_about_meeting = WANTED.search(column.phrase) or NOT_COMING.search(column.phrase)
    holds_counts = any((number_in(cell) or 0) > 1 for cell in column.values)
    return refusal if (refusal == "never" or is_about_meeting) and not holds_counts else None


def _is_headed(column: Column) -> bool:
    is_headed = any(one.search(column.phrase) for one in (_ANSWER, _WEIGHT, WANTED))
    return is_headed or bool(_refusal(column))


def _is_a_remark(column: Column) -> bool:
    return bool(NOTES_HEADER.search(column.phrase)) and not _is_headed(column)


def _refuses(remark: str) -> bool:
    """With all its words: `no nuts` does not."""
    phrase = as_phrase(remark)
    is_whole = NOT_COMING.fullmatch(phrase) or NEVER.fullmatch(phrase)
    return bool(is_whole) or phrase in ("no thanks", "not interested")


def _is_explicit(cell: str) -> bool:
    """It says what it means under any header."""
    return is_status_word(cell) or answer_of(cell) == "never"


def _may_hold_answers(column: Column) -> bool:
    if _refusal(column):
        return any(answer_of(cell) or _DATE.search(cell) for cell in column.values)
    is_other = any(one.search(column.phrase) for one in (OTHER_MATTER, _TIME))
    if _is_a_remark(column) or (is_other and not _MEETING.search(column.phrase)):
        return False
    if _is_headed(column):
        return any(map(answer_of, column.values))
    if heading_refusal(column.title):  # a yes or no about something else
        return False
    known = (cell for cell in column.filled if answer_of(cell) and not isinstance(cell, Moment))
    return 2 * sum(1 for _ in known) >= len(column.filled)


def _numbers_rows(column: Column, is_leading: bool) -> bool:
    if re.fullmatch(r"(?:\w+ )?(?:id|no|nr|number|index)|", column.phrase):
        return None not in map(as_number, column.values)
    numbers = list(map(as_number, column.cells))
    counts_up = any(numbers == [*range(first, first + len(numbers))] for first in (0, 1))
    return is_leading and counts_up and not _is_headed(column)


def _holds_numbers(column: Column) -> bool:
    return any(re.search(r"\d|[★⭐*]|(?i:first)", cell) for cell in column.values)


def _holds_counts(column: Column) -> bool:
    """Numbers, none of which could be a no."""
    return all((number_in(cell) or 0) > 0 for cell in column.values)
