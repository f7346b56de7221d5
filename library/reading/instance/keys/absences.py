"""The keys `absent` and `available`: written out, or in a file."""

from collections.abc import Iterator

from bdp_sat.problem.conditions.dinner_sets import DinnerSet
from bdp_sat.problem.guests import Guest
from bdp_sat.reading.availability.absences import read_absences
from bdp_sat.reading.instance.file import Entry
from bdp_sat.reading.values import quoted
from bdp_sat.reading.vocabulary.answers import is_nothing

from .event import Event, Fields


def absences(entry: Entry, event: Event) -> Fields:
    if entry.is_text:
        found = read_absences(entry.path(), entry.key, event.directory, event.dinners, event.inputs)
    elif entry.key == "absent":
        found = list(_listed(entry, event))
    elif timetable := event.instance.timetable:
        every = DinnerSet(range(1, len(timetable) + 1))
        found = [(guest, every - dinners) for guest, dinners in _listed(entry, event)]
    else:
        raise entry.error("without a timetable, available must name a file; or list who is absent")
    return {"absent": [one for one in found if event.directory.staying(one[:1])]}


def _listed(entry: Entry, event: Event) -> Iterator[tuple[Guest, DinnerSet]]:
    for one in entry.pairs("a file, or like {Ada: [1, 3]}"):
        guest = event.directory.require(one.key, f"{one.place}: {entry.key}")
        when = one._replace(key=f"the entry for {quoted(one.key)} under {entry.key}")
        yield guest, listed_dinners(when, entry.key, event)


def listed_dinners(entry: Entry, what: str, event: Event) -> DinnerSet:
    runs = []
    for item in entry.one_or_more("a list of numbers", "a dinner"):
        text = item.text("a number")
        if not (text and is_nothing(text)) or event.dinners.find(text, item.place):
            runs += event.dinners.parse(text, what, item.place)
    return DinnerSet(runs)
