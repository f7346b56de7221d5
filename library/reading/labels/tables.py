"""The table that a cell means, by its name or its number."""

import re
from collections.abc import Sequence

from bdp_sat.errors import InputError
from bdp_sat.reading.values import as_number, name_key, quoted, suggestion

#: As in `Table 3`, `Tisch 3`, `T3` or `No. 3`.
_NUMBERED = re.compile(r"(?:[^\W\d_]+\.? ?){0,2}[#-]? ?(\d{1,9})")


class TableLabels:
    """Each method gives a position, from 1."""

    def __init__(self, names: Sequence[str | None]) -> None:
        self._names = names
        self._by_name = {_key(name): at for at, name in enumerate(names, 1) if name}
        #: For each number, the tables that have it in their names.
        self._by_number: dict[int, list[int]] = {}
        for key, at in self._by_name.items():
            if match := _NUMBERED.fullmatch(key):
                self._by_number.setdefault(int(match[1]), []).append(at)

    def in_a_list(self, label: str, place: str) -> int:
        """People type what stands on the table, so a name wins over a position."""
        if position := self._by_name.get(_key(label)):
            return position
        if not (number := as_number(label) or as_number(_key(label).removeprefix("table"))):
            raise self._refusal(label, place)
        if len(named := self._by_number.get(number, [])) == 1:
            return named[0]
        numbered = self._by_number.items()
        is_like_a_name = any(own <= len(self._names) for own, _ in numbered)
        if named or (is_like_a_name and any(number in positions for _, positions in numbered)):
            meant = " or ".join(quoted(self._names[at - 1] or "") for at in named or [number])
            raise InputError(f"{place}: no table is called {quoted(label)}; did you mean {meant}?")
        return number

    def in_a_plan(self, label: str, place: str) -> int:
        """We write positions, so a bare number stays one."""
        number = as_number(label)
        if number and (number <= len(self._names) or number not in self._by_number):
            return number
        return self.in_a_list(label, place)

    def doubt(self, label: str) -> str | None:
        """That a bare number in a plan is also the name of another table."""
        number = as_number(label) or 0
        others = [at for at in self._by_number.get(number, []) if at != number]
        if not others or number > len(self._names):
            return None
        own, other = (self._names[at - 1] or f"table {at}" for at in (number, others[0]))
        return f"{number} is {quoted(own)}, and not {quoted(other)}"

    def _refusal(self, label: str, place: str) -> InputError:
        known = list(filter(None, self._names))
        wanted = "a whole number of at least 1" + " or a table's name" * bool(known)
        found = f"not {quoted(label)}{suggestion(label, known)}" if label else "but it is empty"
        return InputError(f"{place}: the table must be {wanted}, {found}")


def _key(name: str) -> str:
    return name_key(name).casefold()
