"""How a stored document names a guest or a role, so that it has one meaning.

That is a name, `supplier 3` or `suppliers`. Where the instance's names or words could give such a
text a second meaning, an `@` goes before it: `@supplier 3` is the third supplier in the paper's
sense, named or not. A name always wins, so there are as many `@` as it takes to be no name.
"""

import re
import unicodedata
from collections.abc import Mapping

from .guests import BOTH_ROLES, Guest, Label, Role, Words

_MARKED_GUEST = re.compile(r"@+(supplier|customer|person) ([1-9][0-9]{0,17})")
_MARKED_ROLE = re.compile(r"@+(suppliers|customers|people)")
_NUMBERED = re.compile(r"(supplier|customer|person) ([1-9][0-9]{0,17})")


class References:
    def __init__(self, people: Mapping[Role, int | tuple[str, ...]], words: Words) -> None:
        """`people` has a count or the names for each role; for the suppliers alone in one role."""
        self.one_role = len(people) == 1
        self._people, self._words = people, words
        self._nouns = {role: "person" if self.one_role else role for role in people}
        self._plurals = {role: "people" if self.one_role else f"{role}s" for role in people}
        self._named = {
            name: Guest(role, person)
            for role, names in people.items()
            if isinstance(names, tuple)
            for person, name in enumerate(names)
        }
        self._folded_names = set(map(_folded, self._named))
        #: A sentence for each text that was read, and that could have meant somebody else.
        self.doubts: dict[str, str] = {}

    def label(self, guest: Guest) -> Label:
        names = self._people[guest.role]
        return names[guest.person] if isinstance(names, tuple) else guest.person + 1

    def of_guest(self, guest: Guest) -> str:
        numbered = f"{self._nouns[guest.role]} {guest.person + 1}"
        if isinstance(name := self.label(guest), str):
            return self._marked(numbered) if self._unnamed(name) else name
        return self._marked(numbered) if self._is_unclear(numbered, guest.role) else numbered

    def of_role(self, role: Role) -> str:
        plural = self._plurals[role]
        return self._marked(plural) if self._is_unclear(plural, role) else plural

    def of_hosts(self, role: Role) -> str:
        """The same where no guest can be meant."""
        return self._marked(f"{role}s") if self._is_borrowed(role) else f"{role}s"

    def marked(self, text: str) -> Guest | Role | None:
        """Whom a text with `@` means, unless it is a name. For readers of typed files too."""
        if text in self._named:
            return None
        if match := _MARKED_GUEST.fullmatch(text):
            return self._numbered(match)
        return self._role(match[1]) if (match := _MARKED_ROLE.fullmatch(text)) else None

    def guest(self, text: str) -> Guest:
        """Raises `KeyError` for a stranger."""
        if isinstance(marked := self.marked(text), Guest):
            return marked
        named, unnamed = self._named.get(text), self._unnamed(text)
        # Where both fit, formats 1 and 2 have always meant the customer.
        guest = unnamed if unnamed and (not named or unnamed.role == "customer") else named
        if guest is None:
            raise KeyError(text)
        if unnamed and (named or self._is_borrowed(unnamed.role)):
            self._doubt(text, f"{self._words.one(guest.role)} number {guest.person + 1}")
        return guest

    def role(self, text: str) -> Role:
        """Raises `KeyError` for any other word."""
        if (role := self._role(text.lstrip("@"))) is None:
            raise KeyError(text)
        if self._is_borrowed(role) and not text.startswith("@"):
            self._doubt(text, f"the {self._words.many(role)}")
        return role

    def guest_or_role(self, text: str) -> Guest | Role:
        is_role = text not in self._named and self._role(text.lstrip("@"))
        return self.role(text) if is_role else self.guest(text)

    def seated(self, role: Role, label: Label) -> int:
        """The inverse of `label`. Raises `KeyError` for a stranger."""
        people = self._people[role]
        if isinstance(people, int) and type(label) is int and 1 <= label <= people:
            return label - 1
        if isinstance(label, str) and self._named[label].role == role:
            return self._named[label].person
        raise KeyError(label)

    def _doubt(self, text: str, meaning: str) -> None:
        self.doubts[text] = (
            f"In the stored instance {text!r} is ambiguous under its names and words. "
            f"It is read as {meaning}, as it was when it was stored."
        )

    def _role(self, plural: str) -> Role | None:
        return next((role for role, word in self._plurals.items() if word == plural), None)

    def _numbered(self, match: re.Match[str]) -> Guest | None:
        for role, people in self._people.items():
            count = people if isinstance(people, int) else len(people)
            if match[1] == self._nouns[role] and int(match[2]) <= count:
                return Guest(role, int(match[2]) - 1)
        return None

    def _unnamed(self, text: str) -> Guest | None:
        """The guest without a name whom `supplier 3` stands for."""
        guest = self._numbered(match) if (match := _NUMBERED.fullmatch(text)) else None
        return guest if guest and isinstance(self._people[guest.role], int) else None

    def _is_borrowed(self, role: Role) -> bool:
        """Whether the organiser has the paper's word for this role in a word for the other."""
        other = BOTH_ROLES[role == "supplier"]
        words = f"{self._words.one(other)} {self._words.many(other)}"
        return not self.one_role and role in _folded(words)

    def _is_unclear(self, text: str, role: Role) -> bool:
        return _folded(text) in self._folded_names or self._is_borrowed(role)

    def _marked(self, text: str) -> str:
        text = f"@{text}"
        while _folded(text) in self._folded_names:
            text = f"@{text}"
        return text


def _folded(text: str) -> str:
    """Without the differences that a reader of typed files may overlook."""
    letters = unicodedata.normalize("NFKC", text).casefold()
    return "".join(one for one in letters if one.isalnum() or one == "@")
