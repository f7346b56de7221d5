"""The guests whom a cell in a file of requests names, and what its header says about them."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.reading.formats.rows import readable
from bdp_sat.reading.guests.layout.headers import is_total
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.values import as_phrase, parted, trim
from bdp_sat.reading.vocabulary.answers import is_nothing, refusal_in

from .marks import Verdict

#: How forms head a row of a grid: `Whom? [Ada]`, `Whom? - Ada`, `Whom: Ada` or `Whom (Ada)`.
_QUESTIONS = [
    re.compile(pattern, re.DOTALL)
    for pattern in (r"(.*?)\[(.+)\]", r"(.*)\[(.+)\]", r"(.*?)(?: [-–>] |[:?] (?![-–>]))(.+)",
                    r"(.*)(?: [-–>] |[:?] )(.+)", r"(.*)\((.+)\)")
]  # fmt: skip
#: What a header says beside its point: instructions, and the answers to choose from.
_ASIDE = re.compile(
    r"(?is)(?<=\S) *\(.*?\)|(?<=\?).*|\b(?:yes|y|ja|oui|s[ií])\W+(?:or )?n\w{0,3}\b"
    r"|\bor not\b|\bno\b\.? ?(?:\d|of\b|more\b)|\bif (?:no|not)\b.*|(?<=\w) no\.?$"
)
_RIVALS = re.compile(r"(?:\w+ )?(?:conflicts?|competitors?|rivals?|konkurrenten|concurrents)")


class Preference(NamedTuple):
    """What one guest says about meeting another."""

    asker: Guest
    other: Guest
    verdict: Verdict
    place: str
    #: The only dinners at which they may meet, as typed.
    dinners: str = ""


def refusal_of(guests: Sequence[Guest], directory: Directory, place: str) -> InputError:
    """For guests who do not make a request."""
    words, roles = directory.words, [guest.role for guest in dict.fromkeys(guests)]
    wanted = "one {} and one {}".format(*map(words.one, BOTH_ROLES))
    found = " and ".join(words.count(roles.count(role), role) for role in BOTH_ROLES)
    if directory.has_one_role:
        wanted, found = f"two {words.many('supplier')}", str(len(roles))
    return InputError(f"{place}: a request names {wanted}, but this one names {found}")


def guests_in(cell: str, directory: Directory, loosely: bool = False) -> list[Guest]:
    """A form puts all the boxes that somebody ticked into one cell."""
    guests, rest = directory.split(cell, loosely)
    return [] if rest else guests


def require_guests(
    cell: str, directory: Directory, place: str, role: Role | None = None
) -> list[Guest]:
    guests, rest = directory.split(readable(cell, "a name", place), loosely=True, noted=True)
    if not guests or rest:
        return [directory.require(rest[0] if guests else cell, place, role)]
    return guests


def named_in(cells: list[str], directory: Directory, loosely: bool = False) -> dict[int, Guest]:
    """The first guest of each cell that names any, by its position."""
    guests = ((at, guests_in(cell, directory, loosely)) for at, cell in enumerate(cells) if cell)
    return {at: named[0] for at, named in guests if named}


def is_blank(cell: str, directory: Directory) -> bool:
    """Such as `-` or `nobody`, in place of a name."""
    return not cell or (is_nothing(cell) and not directory.anybody(cell))


def question_and_name(title: str, directory: Directory) -> tuple[str, str] | None:
    """For a header that asks about one guest."""
    matches = (pattern.fullmatch(trim(title)[:2000]) for pattern in _QUESTIONS)
    for match in filter(None, matches):
        if len(guests_in(match[2], directory, loosely=True)) == 1:
            return trim(match[1]), trim(match[2])
    return None


def heading_refusal(title: str) -> Literal["no", "never"] | None:
    if _RIVALS.fullmatch(as_phrase(title)) or re.search(r"(?i)\((?:never|avoid)\)", title):
        return "never"
    return refusal_in(_ASIDE.sub(" ", parted(title[:300])))


def heads_a_total(cell: str, directory: Directory) -> bool:
    is_sum = is_total(cell) or as_phrase(cell) in ("total", "totals", "grand total", "sum", "count")
    return is_sum and not guests_in(cell, directory)
