"""The two roles, and the words that an organiser has for them."""

import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Literal, NamedTuple

from bdp_sat.errors import InputError

Role = Literal["supplier", "customer"]
Noun = Literal["supplier", "customer", "dinner"]
Label = int | str

BOTH_ROLES: tuple[Role, Role] = ("supplier", "customer")

_IRREGULAR = {
    "person": "people",
    "child": "children",
    "human": "humans",
    "man": "men",
    "alumnus": "alumni",
    "staff": "staff",
    "faculty": "faculty",
}


class Guest(NamedTuple):
    """`person` counts from 0 within the role."""

    role: Role
    person: int

    @classmethod
    def of_people(cls, person: int) -> "Guest":
        """In an event of one role, where everybody stands on the suppliers' side."""
        return cls("supplier", person)


def checked_names(key: str, count: int, names: Sequence[str], seen: set[str]) -> tuple[str, ...]:
    """The names of one role. They join `seen`, which may hold none of them."""
    listed = tuple(names)
    if len(names) != count:
        raise InputError(f"{key} holds {len(names)} names for {count} people")
    for name in listed:
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"{key} holds {name!r}, which is not a name")
        if name in seen:
            raise InputError(f"the name {name!r} is used twice")
        seen.add(name)
    return listed


@dataclass(frozen=True)
class Words:
    """Each is a singular, or `singular/plural` where the English rules give a wrong plural."""

    supplier: str = "supplier"
    customer: str = "customer"
    dinner: str = "dinner"

    def __post_init__(self) -> None:
        for noun, word in asdict(self).items():
            if not isinstance(word, str) or not re.fullmatch(r"\w[^/\n]*(/\s*\w[^/\n]*)?", word):
                raise InputError(f"the word for {noun} must be a word, or singular/plural")
        if self.one("supplier").casefold() == self.one("customer").casefold():
            raise InputError(f"suppliers and customers cannot both be called {self.supplier!r}")

    @classmethod
    def of_people(cls, person: str = "person", dinner: str = "dinner") -> "Words":
        """For an event of one role."""
        taken = str(person).partition("/")[0].strip().casefold() == "customer"
        return cls(person, "nobody" if taken else "customer", dinner)

    def one(self, noun: Noun) -> str:
        word: str = getattr(self, noun)
        return word.partition("/")[0].strip()

    def many(self, noun: Noun) -> str:
        word: str = getattr(self, noun)
        if "/" in word:
            return word.partition("/")[2].strip()
        for ending, plural in _IRREGULAR.items():
            if word.endswith(ending):
                return word.removesuffix(ending) + plural
        if re.search(r"(s|x|z|ch|sh)$", word):
            return f"{word}es"
        return f"{word[:-1]}ies" if re.search(r"[^aeiou]y$", word) else f"{word}s"

    def count(self, number: int, noun: Noun) -> str:
        return f"{number} {self.one(noun) if number == 1 else self.many(noun)}"
