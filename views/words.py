"""English for the organiser's own nouns: plurals, articles and lists."""

import re
from collections.abc import Sequence

from ..problem.instance import Instance, Role

_IRREGULAR = {
    "alumna": "alumnae",
    "alumnus": "alumni",
    "child": "children",
    "human": "humans",
    "quiz": "quizzes",
    "tech": "techs",
    "wife": "wives",
}
_SAME_IN_PLURAL = ("alumni", "faculty", "media", "people", "personnel", "press", "series", "staff")
_ENDINGS = (
    ("person$", "people"),
    ("man$", "men"),
    ("(?<=[^aeiou])y$", "ies"),
    ("(?:(?<=[sxz])|(?<=[cs]h))$", "es"),
    ("$", "s"),
)
#: The noun in "head of sales" is its first word.
_PHRASE = re.compile(r"(.*?)(\S+)((?: (?:of|in|at|for) .*)?)", re.DOTALL)
_VOWEL_SOUND = re.compile(
    r"(?i:hour|hono|heir|(?!eu|one\b|uni(?![nm])|u[bcrst][aeiou])[aeiou])|[FHLMNRSX][A-Z]{1,2}\b"
)
_SPELT_WITH_YOU = re.compile(r"U[A-Z]")


def plural(noun: str) -> str:
    phrase = _PHRASE.fullmatch(noun)
    if phrase is None:
        return noun
    before, word, after = phrase.groups()
    if word.lower() in _SAME_IN_PLURAL:
        return noun
    if irregular := _IRREGULAR.get(word.lower()):
        return before + word[0] + irregular[1:] + after
    ending, replacement = next(rule for rule in _ENDINGS if re.search(rule[0], word))
    return before + re.sub(ending, replacement, word, count=1) + after


def count(number: int, noun: str) -> str:
    return f"{number} {noun if number == 1 else plural(noun)}"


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
    return label if isinstance(label, str) else f"{role.capitalize()} {label}"
