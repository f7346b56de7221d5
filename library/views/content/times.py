"""What the dinners are called: by number, or by the timetable's days, times and labels."""

from datetime import timedelta

from bdp_sat.problem.instance import Instance
from bdp_sat.problem.starts import spoken_day
from bdp_sat.views.wording.words import capital, count


class DinnerNames:
    """Dinners count from 1. The first `held` of them are marked as held."""

    def __init__(self, instance: Instance, held: int = 0) -> None:
        self._timetable = timetable = instance.timetable
        self._noun, self._held = capital(instance.words.one("dinner")), held
        self._starts = timetable.starts if timetable else ()
        #: Above a column of labels.
        self.heading = "When" if timetable else self._noun
        #: Whether a list of dinners is divided into days.
        self._by_day = bool(timetable and 0 < timetable.days[-1] < len(timetable) - 1)

    def name(self, dinner: int) -> str:
        """For a sentence, or a line of its own: `Round 3`, or `Thu 4 Mar 09:50`."""
        return self.run(range(dinner, dinner + 1))

    def title(self, dinner: int) -> str:
        """For a heading: `Round 3`, or `Round 3: Thu 4 Mar 09:50`."""
        return f"{self._noun} {dinner}: " * bool(self._timetable) + self.name(dinner)

    def label(self, dinner: int) -> str:
        """For a column, below `heading` and below its day: `3`, or `09:50`."""
        return self.start(dinner) + " (held)" * (dinner <= self._held)

    def run(self, dinners: range) -> str:
        """As `name`, for dinners in a row that no day's heading parts."""
        first, last = dinners[0], dinners[-1]
        label = self.label(first) if first == last else f"{self.start(first)}-{self.end(last)}"
        if self._timetable is None:
            return f"{self._noun} {label}"
        return f"{self.day(first)} {label}".lstrip()

    def start(self, dinner: int) -> str:
        if self._timetable is None:
            return str(dinner)
        return self._starts[dinner - 1].spoken(False) * self._by_day or self._timetable.name(dinner)

    def end(self, dinner: int) -> str:
        """What ends a run of dinners: the clock time at which the last is over, if it is known."""
        timetable = self._timetable
        if timetable and timetable.has_times and timetable.minutes:
            over = timetable.begins(dinner) + timedelta(minutes=timetable.minutes)
            if timetable.days[-1] == 0 or self._by_day:
                return f"{timetable.on_the_clock(over):%H:%M}"
        return self.start(dinner)

    def day(self, dinner: int) -> str:
        """The heading that the dinner stands under, if the list is divided into days."""
        day = self._starts[dinner - 1].day if self._by_day else None
        return spoken_day(day) if day else ""


def when(instance: Instance) -> str | None:
    """Such as `Thu 4 Mar 2027; each round takes 20 minutes; Europe/Paris time`."""
    if (timetable := instance.timetable) is None:
        return None
    ends = dict.fromkeys([timetable.starts[0].day, timetable.starts[-1].day])
    facts = [" to ".join(spoken_day(day, with_year=True) for day in ends if day)]
    if minutes := timetable.minutes:
        facts.append(f"each {instance.words.one('dinner')} takes {count(minutes, 'minute')}")
    if timetable.zone and timetable.has_times:
        facts.append(f"{timetable.zone} time")
    return capital("; ".join(filter(None, facts))) or None
