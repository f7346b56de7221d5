"""What people call the two roles."""

import re
from collections.abc import Iterable

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Role, Words
from bdp_sat.reading.values import as_key, as_phrase, listing, quoted, suggestion, trim

_SYNONYMS: dict[Role, tuple[str, ...]] = {
    "supplier": ("supplier", "seller", "vendor", "exhibitor", "provider"),
    "customer": ("customer", "buyer", "client", "purchaser"),
}
_NEGATED = re.compile(r"\b(not|non|no|neither|former|ex)( an?| yet a| longer a)? $")
_SOUGHT = re.compile(r"\b(looking for|seeking|searching for|to (meet|find)|sell(ing)? to)\b")
_NOUNS = {noun + end: noun for noun in (*BOTH_ROLES, "dinner") for end in ("", "s")}
_NOUNS_OF_ONE_ROLE = {
    "person": "person",
    "people": "person",
    "dinner": "dinner",
    "dinners": "dinner",
}
WORDS_EXAMPLE = "supplier=mentor,customer=student,dinner=round"


class Roles:
    def __init__(self, words: Words) -> None:
        self.words = words
        #: The organiser's words, and ours.
        self.proper = {role + end: role for role in BOTH_ROLES for end in ("", "s")}
        for role in BOTH_ROLES:
            one = words.one(role)
            forms = (one, words.many(role), one.removesuffix("s") or one)
            self.proper.update(dict.fromkeys(map(as_phrase, forms), role))
        self.spellings = {
            synonym + end: role
            for role, synonyms in _SYNONYMS.items()
            if as_phrase(words.one(role)) in synonyms
            for synonym in synonyms
            for end in ("", "s")
        } | self.proper
        # Two words may differ by no more than an accent, or a plural's ending.
        self._exact = {form(role): role for form in (words.many, words.one) for role in BOTH_ROLES}
        longest_first = sorted(self.spellings, key=len, reverse=True)
        self._mention = re.compile(rf"\b(?:{'|'.join(map(re.escape, longest_first))})\b")

    def named(self, text: str) -> Role | None:
        """The role that this is a word for."""
        return (
            self._exact.get(text) or self.spellings.get(text) or self.spellings.get(as_phrase(text))
        )

    def mentioned(self, text: str) -> Role | None:
        """The one role in a phrase such as `Supplier ticket` or `Buyer looking for sellers`."""
        phrase = as_phrase(text)
        words = self._mention.finditer(phrase)
        found = [word for word in words if not _SOUGHT.search(phrase[: word.start()])]
        roles = {self.spellings[word[0]] for word in found}
        if len(roles) != 1 or any(_NEGATED.search(phrase[: word.start()]) for word in found):
            return None
        return roles.pop()

    def without_roles(self, text: str) -> str:
        return self._mention.sub(" ", as_phrase(text))

    def near_miss(self, text: str, likeness: float = 0.8) -> str:
        """A clause that names the role that this may be a slip for."""
        known = [*(self.words.one(role) for role in BOTH_ROLES), *self.spellings]
        hints = (suggestion(word, known, likeness) for word in as_phrase(text).split()[:9])
        return next((hint for hint in hints if hint), "")

    def parse(self, text: str, place: str) -> Role:
        if (role := self.named(text)) is None:
            raise self.refusal(text, place, "; --words gives them other names")
        return role

    def refusal(self, text: str, place: str, advice: str = "") -> InputError:
        problem = f"unknown role {quoted(text)}" if text else "the role is empty"
        wanted = f"; it must be {' or '.join(map(self.words.one, BOTH_ROLES))}{advice}"
        hint = "" if self._mention.search(as_phrase(text)) else self.near_miss(text, 0.75)
        return InputError(f"{place}: {problem}{hint or wanted}")


def seeks_somebody(text: str) -> bool:
    """As in `Looking for buyers`, where the role is not the guest's own."""
    return bool(_SOUGHT.search(as_phrase(text)))


def split_words(text: str, place: str, one_role: bool) -> list[tuple[str, str]]:
    """From `supplier=mentor,customer=student`, or just `mentor,student`."""
    parts = [re.split("[=:]", part, maxsplit=1) for part in re.split("[,;]", text.strip("{} "))]
    if all(len(part) == 2 for part in parts):
        return [(noun, word) for noun, word in parts]
    nouns = ("person", "dinner") if one_role else (*BOTH_ROLES, "dinner")
    if all(len(part) == 1 for part in parts) and len(nouns) - len(parts) in (0, 1):
        return list(zip(nouns, (word for (word,) in parts), strict=False))
    example = "person=player,dinner=round" if one_role else WORDS_EXAMPLE
    raise InputError(f"{place}: {quoted(text)} is not of the form {example}")


def parse_words(pairs: Iterable[tuple[str, str]], place: str, base: Words, one_role: bool) -> Words:
    """`base`, with these (noun, word) pairs in place of its own."""
    given, nouns = dict[str, str](), _NOUNS_OF_ONE_ROLE if one_role else _NOUNS
    for label, text in pairs:
        key, word = as_key(label), trim(text)
        if key not in nouns:
            hint = suggestion(key, nouns, 0.7) or f"; they are {listing(nouns.values())}"
            raise InputError(f"{place}: there is no word {quoted(trim(label))} to replace{hint}")
        if nouns[key] in given:
            raise InputError(f"{place}: the word for {nouns[key]} is given twice")
        if len(word) > 100 or not word.isprintable():
            raise InputError(f"{place}: {quoted(word)} is not a word")
        if key != nouns[key] and re.fullmatch(r"\w[^/]+[^s/]s", word):  # as in suppliers=mentors
            one = re.sub("(?<=[cs]h|ss)es$|(?<=x)es$|s$", "", re.sub("ies$", "ys", word))
            word = one if Words(dinner=one).many("dinner") == word else word
        given[nouns[key]] = word
    try:
        if one_role:
            return Words.of_people(**{"person": base.supplier, "dinner": base.dinner} | given)
        return Words(**vars(base) | given)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
