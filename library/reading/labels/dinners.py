"""Dinners as people write them: `2`, `1, 3` or `dinners 2-4`, or by a timetable's names."""

import re

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.reading.values import Moment, as_number, quoted, trim

MAX_DINNER = 10_000

_THROUGH = re.compile(r"(?<=\d) ?(?:-|–|\.\.|to) ?(?=\d)")
_BETWEEN = re.compile(r"[\s,;|&\[\]]+|\band\b")
_BETWEEN_NAMES = re.compile(r"[,;|&\n]|\band\b")
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_ON_A_WEEKDAY = re.compile(rf"(?i)({'|'.join(_WEEKDAYS)})(?:[a-z]{{0,3}}day)?\.?,?(?: (\d.*))?")


class DinnerLabels:
    """Dinners count from 1."""

    def __init__(self, instance: Instance) -> None:
        self._words, self.timetable = instance.words, instance.timetable
        own = (instance.words.many("dinner"), instance.words.one("dinner"), "dinners", "dinner")
        self._nouns = re.compile("|".join(map(re.escape, own)), re.IGNORECASE)

    def parse(self, text: str, what: str, place: str) -> list[range]:
        """`what` is the key or column that lists them."""
        one, many = self._words.one("dinner"), self._words.many("dinner")
        if (runs := self.find(text, place)) is None:
            wanted = f"the numbers of {many}, as in '1, 3' or '2-4'"
            if self.timetable:
                wanted += f", or their names, as in {quoted(self.timetable.name(1))}"
            raise InputError(f"{place}: {what} must list {wanted}, not {quoted(text)}")
        if any(run.start == 0 for run in runs):
            raise InputError(f"{place}: {what}: {many} count from 1, so there is no {one} 0")
        if (last := max(run[-1] for run in runs)) > MAX_DINNER:
            raise InputError(f"{place}: {what}: {one} {last} is past the limit of {MAX_DINNER:,}")
        return runs

    def find(self, text: str, place: str) -> list[range] | None:
        """None unless all of the text is understood. A timetable's label wins over a number."""
        if runs := self._named(text, place) or self._numbered(text):
            return runs
        parts = filter(trim, _BETWEEN_NAMES.split(text)) if self.timetable else ()
        found = [self._named(part, place) or self._numbered(part) for part in parts]
        return [run for runs in found for run in runs] if found and all(found) else None

    def _numbered(self, text: str) -> list[range]:
        if (number := as_number(text)) is not None:
            return [range(number, number + 1)]
        bare, runs = " ".join(self._nouns.sub(" ", text).split()), []
        for part in filter(None, _BETWEEN.split(_THROUGH.sub("..", bare))):
            start, through, end = part.partition("..")
            first, last = as_number(start), as_number(end if through else start)
            if first is None or last is None or first > last:
                return []
            runs.append(range(first, last + 1))
        return runs

    def _named(self, text: str, place: str) -> list[range]:
        if self.timetable is None:
            return []
        if isinstance(text, Moment):
            text = (
                text.when if self.timetable.has_times and " 00:00" not in text else text.when[:10]
            )
            text = text.removesuffix("T")
        try:
            found = self.timetable.find(text) or self._on_a_weekday(trim(text))
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        return [range(dinner, dinner + 1) for dinner in found]

    def _on_a_weekday(self, text: str) -> list[int]:
        """`Thu` or `Thursday 09:00`, where the event has one such day."""
        if self.timetable is None or not (match := _ON_A_WEEKDAY.fullmatch(text)):
            return []
        weekday = _WEEKDAYS.index(match[1].lower())
        days = {
            one.day for one in self.timetable.starts if one.day and one.day.weekday() == weekday
        }
        return self.timetable.find(f"{days.pop()} {match[2] or ''}") if len(days) == 1 else []
