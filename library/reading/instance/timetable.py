"""The key `timetable`: when each dinner starts."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import time

from bdp_sat.errors import InputError
from bdp_sat.problem.starts import Start
from bdp_sat.problem.timetable import MAX_MINUTES, MAX_STARTS, StartError, Timetable, zone_name
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.values import quoted

from .file import Entry

_KIND = "like {minutes: 20, starts: ['09:00', '09:25']}"
_STARTS = "a list of times, days or labels, or each day with its times"
_KEYS = {key: key for key in ("zone", "minutes", "starts")}
_RANGE = re.compile(r"(.*\d:\d\d|.*\d ?[ap]m) ?\.\. ?(.+?)(?: every (\S+)(?: min\w*)?)?", re.I)


def read_timetable(entry: Entry, inputs: Inputs) -> Timetable:
    keys = {"starts": entry} if entry.is_list else entry.keys(_KEYS, _KIND)
    keys = {key: one for key, one in keys.items() if not one.node.is_null}
    if "starts" not in keys:
        raise entry.error(f"timetable has no starts; write it {_KIND}")
    minutes = keys["minutes"].count() if "minutes" in keys else None
    if minutes and minutes > MAX_MINUTES:
        raise keys["minutes"].error(f"timetable: minutes is past the limit of {MAX_MINUTES:,}")
    zone = None
    if "zone" in keys:
        typed = keys["zone"].text()
        with _at(keys["zone"]):
            zone = zone_name(typed)
    starts: list[Start] = []
    places: list[Entry] = []
    for place, text in _listed(keys["starts"]):
        with _at(place):
            starts += _starts(text, minutes)
        places += [place] * (len(starts) - len(places))
        if len(starts) > MAX_STARTS:
            raise place.error(f"timetable: more starts than the limit of {MAX_STARTS:,}")
    if not starts:
        raise keys["starts"].error(f"timetable: starts is empty; it must be {_STARTS}")
    try:
        timetable = Timetable(tuple(starts), minutes, zone)
    except StartError as error:
        raise places[error.index].error(f"timetable: {error}") from None
    for index in (index for index in range(len(starts)) if timetable.comes_twice(index + 1)):
        twice = f"{starts[index]} comes twice as the clocks go back, and is read as the first"
        inputs.note(f"{places[index].place}: {twice}")
    return timetable


@contextmanager
def _at(entry: Entry) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise entry.error(f"timetable: {error}") from None


def _listed(starts: Entry) -> Iterator[tuple[Entry, str]]:
    """Each start or range of them, after its day if it stands under one."""
    if starts.is_text or starts.is_list:
        yield from ((one, one.text()) for one in starts.one_or_more(_STARTS, "a start"))
        return
    for day in starts.pairs(_STARTS):
        with _at(day):
            if not (parsed := Start.parse(day.key)).day or parsed != Start(parsed.day):
                raise InputError(f"{quoted(day.key)} is no day like 2027-03-04")
        times = day.one_or_more("a list of times", "a start")
        if not times or not all(one.text() for one in times):
            raise day.error(f"timetable: {day.key} needs its times")
        yield from ((one, f"{day.key} {one.text()}") for one in times)


def _starts(text: str, minutes: int | None) -> list[Start]:
    """A range, `09:00..12:00 every 25`, ends with the last start that is not after 12:00."""
    if not (found := _RANGE.fullmatch(" ".join(text.split()))):
        return [Start.parse(text)]
    first, last, step = Start.parse(found[1]), Start.parse(found[2]), found[3] or str(minutes)
    is_range = first.time and not first.label and last == Start(time=last.time)
    if not (is_range and first.time and last.time and re.fullmatch("[1-9][0-9]{0,3}", step)):
        raise InputError(f"{quoted(text)} is no range like '09:00..12:00 every 25'")
    if last.time < first.time:
        raise InputError(f"{quoted(text)} ends before it starts")
    since_midnight = range(_minute(first.time), _minute(last.time) + 1, int(step))
    return [replace(first, time=time(*divmod(minute, 60))) for minute in since_midnight]


def _minute(clock: time) -> int:
    return 60 * clock.hour + clock.minute
