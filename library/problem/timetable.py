"""The days, clock times and labels of the dinners. They name a plan's dinners, and rule nothing."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import cached_property
from itertools import pairwise
from typing import Any

from bdp_sat.errors import InputError

from .starts import Start

MAX_STARTS = 10_000
MAX_MINUTES = 7 * 24 * 60

_THROUGH = re.compile(r" ?(?:\.\.|–) ?| - | to |(?<=:\d\d)-(?=\d\d?:)")
#: Stands in where the starts are clock times alone.
_ANY_DAY = date(2001, 1, 1)


class StartError(InputError):
    """`index` says which of the starts is at fault, so that a reader can name its line."""

    def __init__(self, message: str, index: int = 0) -> None:
        super().__init__(message)
        self.index = index


@dataclass(frozen=True)
class Timetable:
    """One start for each dinner, in order. Each may be given as text, as `Start.parse` reads it."""

    starts: tuple[Start, ...]
    #: How long a dinner takes.
    minutes: int | None = None
    #: Such as Europe/Paris. Without one, the times are those of the clock on the wall.
    zone: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.starts, list | tuple) or not 0 < len(self.starts) <= MAX_STARTS:
            raise InputError(f"starts must be a list of 1 to {MAX_STARTS:,} times, days or labels")
        object.__setattr__(self, "starts", tuple(Start.parse(str(one)) for one in self.starts))
        minutes = self.minutes
        if minutes is not None and (type(minutes) is not int or not 0 < minutes <= MAX_MINUTES):
            raise InputError(f"minutes must be a whole number from 1 to {MAX_MINUTES:,}")
        if self.zone is not None:
            object.__setattr__(self, "zone", zone_name(self.zone))
        for index, problem in self._problems():
            raise StartError(problem, index)

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def days(self) -> tuple[int, ...]:
        """For each dinner, which of the event's days it is on, from 0."""
        index: dict[date | None, int] = {}
        return tuple(index.setdefault(start.day, len(index)) for start in self.starts)

    @property
    def has_days(self) -> bool:
        return self.starts[0].day is not None

    @property
    def has_times(self) -> bool:
        return self.starts[0].time is not None

    def name(self, dinner: int) -> str:
        """Of the dinner with this number from 1. The day is left out where there is only one."""
        return self.starts[dinner - 1].spoken(with_day=self.days[-1] > 0) or str(self.starts[0])

    def begins(self, dinner: int) -> datetime:
        """In UTC if there is a zone and a day. A time that comes twice in autumn is the first."""
        start = self.starts[dinner - 1]
        moment = datetime.combine(start.day or _ANY_DAY, start.time or datetime.min.time())
        return moment.replace(tzinfo=self._clock).astimezone(UTC) if self._clock else moment

    def comes_twice(self, dinner: int) -> bool:
        """Whether the clocks show its time again, after they go back."""
        first = self.on_the_clock(self.begins(dinner))
        return first.utcoffset() != first.replace(fold=1).utcoffset()

    def on_the_clock(self, moment: datetime) -> datetime:
        """The inverse of `begins`: what the clock in the room shows at that moment."""
        return moment.astimezone(self._clock) if self._clock else moment

    def find(self, text: str) -> list[int]:
        """The numbers, from 1, of the dinners that the text names; none if it is no such name.

        A day names all of its dinners, and `09:00..10:15` names both and those between.
        """
        text = " ".join(text.split())
        if found := self._named(text):
            return found
        if len(ends := _THROUGH.split(text)) != 2 or not (first := self._named(ends[0])):
            return []
        day = self.starts[first[0] - 1].day
        last = self._named(f"{day} {ends[1]}") or self._named(ends[1])
        return list(range(first[0], last[-1] + 1)) if last else []

    def to_document(self) -> dict[str, Any]:
        document = {"zone": self.zone, "minutes": self.minutes, "starts": [*map(str, self.starts)]}
        return {key: value for key, value in document.items() if value}

    @classmethod
    def from_document(cls, document: Any) -> "Timetable":
        try:
            return cls(**document)
        except (InputError, TypeError) as error:
            why = f": {error}" if isinstance(error, InputError) else ""
            raise InputError(f"the instance's 'timetable' is damaged{why}") from None

    @property
    def _clock(self) -> tzinfo | None:
        if self.zone is None or not (self.has_days and self.has_times):
            return None
        from zoneinfo import ZoneInfo

        return ZoneInfo(self.zone)

    @cached_property
    def _numbers(self) -> dict[str, list[int]]:
        numbers: dict[str, list[int]] = {}
        for number, start in enumerate(self.starts, 1):
            for name in _spellings(start):
                numbers.setdefault(name.casefold(), []).append(number)
        return numbers

    def _named(self, text: str) -> list[int]:
        try:
            asked = Start.parse(text)
        except InputError:
            return []
        found = self._numbers.get(str(asked).casefold(), [])
        if len(found) > 1 and found != self._whole_day(text, asked):
            one, other = (str(self.starts[number - 1]) for number in found[:2])
            raise InputError(f"{text!r} could be {one!r} or {other!r}; write which")
        return list(found)

    def _whole_day(self, text: str, asked: Start) -> list[int]:
        return [
            number
            for number, start in enumerate(self.starts, 1)
            if asked == Start(start.day) or text.casefold() == Start(start.day).spoken(True).lower()
        ]

    def _problems(self) -> Iterator[tuple[int, str]]:
        first, seen = self.starts[0], set()
        for index, start in enumerate(self.starts):
            for part in ("day", "time"):
                if bool(getattr(start, part)) != bool(getattr(first, part)):
                    yield index, f"only one of {str(first)!r} and {str(start)!r} has a {part}"
            if (name := str(start).casefold()) in seen:
                yield index, f"{start} is given twice"
            seen.add(name)
            if start.time and self.on_the_clock(self.begins(index + 1)).time() != start.time:
                yield index, f"there is no {start} in {self.zone}: the clocks skip that time"
        for index, (before, start) in enumerate(pairwise(self.starts), 1):
            gap = (self.begins(index + 1) - self.begins(index)) / timedelta(minutes=1)
            if gap < 0 or (start.time and not gap):
                yield index, f"{start} is not after {before}; list the starts in order"
            if start.time and gap < (self.minutes or 0):
                yield index, f"{start} overlaps {before}, which takes {self.minutes} minutes"


def zone_name(text: object) -> str:
    """As the time zone database spells it. Its own list is the same on every platform."""
    from difflib import get_close_matches
    from importlib.resources import files

    zones = {zone.lower(): zone for zone in (files("tzdata") / "zones").read_text("utf-8").split()}
    typed = str(text).strip().lower().replace(" ", "_")[:60]
    if typed in zones:
        return zones[typed]
    near = [zone for zone in zones if zone.endswith(f"/{typed}")]
    if not near and len(typed) > 4:  # CEST is no slip for EST
        near = get_close_matches(typed, zones)
    hint = f"did you mean {zones[near[0]]}?" if near else "write one like Europe/Paris"
    raise InputError(f"there is no time zone {str(text)[:60]!r}; {hint}")


def _spellings(start: Start) -> set[str]:
    """With any of its parts left out, and its day written either way."""
    parts = [
        Start(day, time, label)
        for day in (start.day, None)
        for time in (start.time, None)
        for label in (start.label, None)
    ]
    return {name for part in parts for name in (str(part), part.spoken(with_day=True)) if name}
