"""A guest's seats as an iCalendar file."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise
from typing import Any
from uuid import UUID, uuid5

from icalendar import Calendar, Event, vText

from bdp_sat.problem.timetable import Timetable
from bdp_sat.views.content.handout import Handout, Sitting
from bdp_sat.views.content.itineraries import company, company_sentence
from bdp_sat.views.text.escapes import printable
from bdp_sat.views.wording.words import capital, listed

#: Changing it would make every calendar take a replanned entry for a new one.
_NAMESPACE = UUID("6f0c1f0e-6b1d-5d55-9a57-0b6470736174")
_MOST_NAMES_IN_A_TITLE = 2


class Calendars:
    """The timetable must have days."""

    def __init__(self, handout: Handout, timetable: Timetable) -> None:
        self._handout, self._timetable = handout, timetable
        self._written = datetime.now(UTC).replace(microsecond=0)
        self._length = _length(timetable)

    def of(self, guest: int) -> bytes:
        handout = self._handout
        calendar = Calendar()
        calendar.add("prodid", "-//bdp-sat//Seating plan//EN")
        calendar.add("version", "2.0")
        for sitting in handout.visits[guest]:
            calendar.add_component(self._seat(guest, sitting))
        # An import never deletes, so a seat that was given up has to be called off.
        for dinner in handout.given_up.get(guest, ()):
            if dinner <= len(self._timetable):
                calendar.add_component(self._entry(guest, dinner, "CANCELLED", "Cancelled"))
        data: bytes = calendar.to_ical()
        return data

    def _seat(self, guest: int, sitting: Sitting) -> Any:
        handout = self._handout
        table = handout.table_title(sitting.table)
        met = [handout.names[other] for other in company(handout, guest, sitting)[0]]
        label = self._timetable.starts[sitting.dinner - 1].label
        title = ", ".join(filter(None, [label, table, listed(met, _MOST_NAMES_IN_A_TITLE)]))
        entry = self._entry(guest, sitting.dinner, "CONFIRMED", title)
        entry.add("location", _text(table))
        who = f"{handout.names[guest]} at {handout.table_in_sentence(sitting.table)}"
        entry.add("description", _text(f"{who}: {company_sentence(handout, guest, sitting)}"))
        return entry

    def _entry(self, guest: int, dinner: int, status: str, title: str) -> Any:
        """Its identity is the event, the guest and the dinner: not the table, nor the time."""
        handout, timetable = self._handout, self._timetable
        event = (handout.title, str(timetable.starts[0].day))
        identity = (*event, handout.role(guest), handout.labels[guest], dinner)
        begins = timetable.begins(dinner)
        entry = Event()
        entry.add("uid", str(uuid5(_NAMESPACE, ascii(identity))))
        entry.add("sequence", handout.revision)
        entry.add("dtstamp", self._written)
        entry.add("dtstart", begins if timetable.has_times else begins.date())
        if not timetable.has_times:
            entry.add("dtend", begins.date() + timedelta(days=1))
        elif self._length:
            entry.add("dtend", begins + self._length)
        entry.add("status", status)
        name = handout.name or capital(handout.words.one("dinner"))
        entry.add("summary", _text(f"{name}: {title}"))
        return entry


def _length(timetable: Timetable) -> timedelta | None:
    """Without `minutes`, the shortest time from one start to the next on the same day."""
    if timetable.minutes:
        return timedelta(minutes=timetable.minutes)
    gaps = (
        timetable.begins(before + 1) - timetable.begins(before)
        for before, days in enumerate(pairwise(timetable.days), 1)
        if days[0] == days[1]
    )
    return min(gaps, default=None)


def _text(text: str) -> Any:
    """The library would read a backslash and N as a line break, so a word joiner parts them."""
    return vText(printable(text).replace("\\N", "\\\u2060N"))
