"""When one dinner starts: a day, a clock time, a label, or several of them."""

import datetime
import re
from dataclasses import dataclass
from datetime import date

from bdp_sat.errors import InputError

# Not the locale's names: a plan reads the same on every machine.
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")

_DAY = re.compile(r"([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})(?:T(?=[0-9])|,? |$)")
_CLOCK = re.compile(r"([0-9]{1,2})(?::([0-9]{2})(?::00)?)?(?: ?([ap])\.?m\.?)?(?: |$)", re.I)
#: A slip of the pen in a time or a day must not become a label.
_LIKE_A_TIME_OR_DAY = re.compile(r"[-+]?\d+(?:[:.,/h-]\S|h?$)|\w{1,2}:\d", re.I)


@dataclass(frozen=True)
class Start:
    """As text, `2027-03-04 19:00 Starter`, or any of those three."""

    day: date | None = None
    time: datetime.time | None = None
    label: str | None = None

    @classmethod
    def parse(cls, text: str) -> "Start":
        rest = " ".join(text.split())
        day = clock = None
        if found := _DAY.match(rest):
            day, rest = _day(found), rest[found.end() :]
        if (found := _CLOCK.match(rest)) and (found[2] or found[3]):
            clock, rest = _clock(found), rest[found.end() :]
        if _LIKE_A_TIME_OR_DAY.match(rest) or (clock and rest.startswith(("-", "–", ".."))):
            raise InputError(f"{text[:60]!r} is no time like 09:30, and no day like 2027-03-04")
        if not (day or clock or rest):
            raise InputError("a start is empty")
        return cls(day, clock, rest or None)

    def __str__(self) -> str:
        return self._after(self.day.isoformat() if self.day else None)

    def spoken(self, with_day: bool) -> str:
        """Such as `Thu 4 Mar 09:00`."""
        return self._after(spoken_day(self.day) if self.day and with_day else None)

    def _after(self, day: str | None) -> str:
        clock = f"{self.time:%H:%M}" if self.time else None
        return " ".join(filter(None, (day, clock, self.label)))


def spoken_day(day: date, with_year: bool = False) -> str:
    year = f" {day.year}" if with_year else ""
    return f"{_WEEKDAYS[day.weekday()]} {day.day} {_MONTHS[day.month - 1]}{year}"


def _day(found: re.Match[str]) -> date:
    try:
        day = date(*map(int, found.groups()))
    except ValueError:
        day = None
    if day is None or not 1900 <= day.year <= 9000:  # zones fail at the calendar's very ends
        raise InputError(f"there is no day {found[0].rstrip('T, ')}")
    return day


def _clock(found: re.Match[str]) -> datetime.time:
    hour, minute, half = int(found[1]), int(found[2] or 0), (found[3] or "").lower()
    if minute > 59 or hour not in (range(1, 13) if half else range(24)):
        raise InputError(f"there is no time {found[0].strip()}")
    return datetime.time(hour % 12 + 12 * (half == "p") if half else hour, minute)
