"""Small pieces of English: counts, articles, capitals and lists."""

import re
from collections.abc import Sequence

from bdp_sat.problem.instance import Instance, Role

_VOWEL_SOUND = re.compile(
    r"(?i:hour|hono|heir|(?!eu|one\b|uni(?![nm])|u[bcrst][aeiou])[aeiou])|[FHLMNRSX][A-Z]{1,2}\b"
)
_SPELT_WITH_YOU = re.compile(r"U[A-Z]")


def count(number: int, noun: str) -> str:
    """For nouns of our own, such as tables. `Words.count` is for the organiser's."""
    return f"{number} {noun}{'s' * (number != 1)}"


def a(noun: str) -> str:
    """With its article: "a round", "an evening"."""
    vowel = _VOWEL_SOUND.match(noun) and not _SPELT_WITH_YOU.match(noun)
    return f"{'an' if vowel else 'a'} {noun}"


def capital(text: str) -> str:
    """Unlike `str.capitalize`, this leaves "VIP buyer" alone."""
    return text[:1].upper() + text[1:]


def listed(names: Sequence[str], most: int | None = None) -> str:
    """As in "Ada, Bo and Cy", or beyond `most` names "Ada, Bo and 5 more"."""
    if most is not None and len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most} more"]
    if len(names) < 2:
        return "".join(names)
    comma = "; " if any("," in name for name in names) else ", "
    return f"{comma.join(names[:-1])} and {names[-1]}"


def guest_name(instance: Instance, role: Role, person: int) -> str:
    label = instance.label(role, person)
    return label if isinstance(label, str) else f"{capital(instance.words.one(role))} {label}"
