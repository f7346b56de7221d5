"""What a stored result called its tables and dinners, against what the event calls them now."""

from collections.abc import Mapping
from itertools import count
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.previous import Place
from bdp_sat.problem.schedule import Schedule
from bdp_sat.problem.timetable import Timetable


class EarlierEvent:
    """`stored` is the result's own instance. Of a plan without one, nothing is known to differ."""

    def __init__(self, stored: Mapping[str, Any], instance: Instance) -> None:
        self._is_known = bool(stored)
        tables = stored.get("tables")
        self._old = dict(enumerate(map(_name, tables) if isinstance(tables, list) else (), 1))
        self._new = {at: table.name for at, table in enumerate(instance.conditions.tables, 1)}
        self._timetables = _timetable(stored), instance.timetable
        #: For each table, from 1, whose position in the list has changed: where it is now.
        self.moved = self._moved()

    def moved_names(self) -> list[str]:
        """Of the tables that are still listed, but elsewhere."""
        names = ((self._old.get(old), self._new.get(new)) for old, new in self.moved.items())
        return [old for old, new in names if old and old == new]

    def relabelled(self, plan: Schedule, held: int) -> frozenset[Place]:
        """The seats still to come whose table has another name now, or whose time has changed."""
        if not self._is_known:
            return frozenset()
        before = {new: old for old, new in self.moved.items()}
        return frozenset(
            (dinner, table - 1)
            for dinner in range(held, len(plan))
            for is_retimed in [self._is_retimed(dinner)]
            for table in range(1, len(plan[dinner]) + 1)
            if is_retimed or self._old.get(before.get(table, table)) != self._new.get(table)
        )

    def _moved(self) -> dict[int, int]:
        """A table goes where its name is. One that it displaces takes the first place left."""
        by_name = {name: at for at, name in self._new.items() if name}
        moved = {at: by_name[name] for at, name in self._old.items() if name in by_name}
        claimed = set(moved.values())
        displaced = sorted(claimed - moved.keys())
        taken = claimed | (self._old.keys() - moved.keys())
        moved.update(zip(displaced, (at for at in count(1) if at not in taken), strict=False))
        return {old: new for old, new in moved.items() if old != new}

    def _is_retimed(self, dinner: int) -> bool:
        """A slip that only numbered the dinners is still true beside a new timetable."""
        old, new = self._timetables
        if old is None or new is None or dinner >= min(len(old), len(new)):
            return False
        before, now = ((one.starts[dinner], one.minutes, one.zone) for one in (old, new))
        return before != now


def _name(table: object) -> str | None:
    name = table.get("name") if isinstance(table, dict) else None
    return name if isinstance(name, str) else None


def _timetable(stored: Mapping[str, Any]) -> Timetable | None:
    try:
        return Timetable.from_document(stored.get("timetable"))
    except InputError:  # only the schedule of a held file has to be whole
        return None
