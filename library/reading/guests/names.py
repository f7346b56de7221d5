"""The names of both roles, each checked as it is added."""

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role, Words
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.values import MAX_NAME_LENGTH, name_key, quoted, trim

_MOST_NOTES = 10


class Names:
    def __init__(self, words: Words, inputs: Inputs) -> None:
        self.of: dict[Role, list[str]] = {role: [] for role in BOTH_ROLES}
        self._words, self._inputs = words, inputs
        self._seen: dict[str, tuple[Role, str]] = {}
        self._folded: dict[str, str] = {}

    def add(self, role: Role, text: str, place: str) -> Guest:
        name, key = str(trim(text)), name_key(text)
        if not name:
            raise InputError(f"{place}: a {self._words.one(role)}'s name is empty")
        if len(name) > MAX_NAME_LENGTH:
            raise InputError(f"{place}: a name is longer than {MAX_NAME_LENGTH:,} characters")
        if key in self._seen:
            first_role, first_place = self._seen[key]
            both = "both a {} and a {}".format(*map(self._words.one, BOTH_ROLES))
            problem = "listed twice" if first_role == role else both
            raise InputError(
                f"{place}: {quoted(name)} is {problem} (see {_near(first_place, place)})"
            )
        self._seen[key] = role, place
        twin = self._folded.setdefault(key.casefold(), name)
        if twin != name and len(self._seen) - len(self._folded) <= _MOST_NOTES:
            self._inputs.note(
                f"{place}: {quoted(name)} and {quoted(twin)} differ only in capitals, "
                "and are seated as two guests"
            )
        self.of[role].append(name)
        return Guest(role, len(self.of[role]) - 1)


def _near(place: str, here: str) -> str:
    """Just the line or row, if the rest is the same as here."""
    page, _, line = place.rpartition(", ")
    return line if here.startswith(page) else place
