"""Single values as people type them: keys, counts, roles and names."""

import re
import unicodedata
from collections.abc import Iterable

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import PARAMETERS, Role

MAX_NAME_LENGTH = 1_000

#: Every spelling of a parameter, and its name in documents.
PARAMETER_KEYS = {
    **dict(zip(PARAMETERS, PARAMETERS, strict=True)),
    **dict(zip(("t", "s", "c", "sigma", "gamma"), PARAMETERS, strict=True)),
    "σ": "max_suppliers_per_table",
    "γ": "max_customers_per_table",
}
ROLES: dict[str, Role] = {
    "supplier": "supplier",
    "suppliers": "supplier",
    "customer": "customer",
    "customers": "customer",
}

_COUNT = re.compile(r"\+?([0-9]{1,18})(?:[.,]0{1,2})?")
_SCIENTIFIC = re.compile(r"[1-9](?:\.[0-9]{1,9})?[Ee]\+0[0-9]")  # as a spreadsheet writes it
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


class Unreadable(str):
    """Stands for a cell whose typed text is lost, and says why. Only a cell in use is an error."""


class Moment(Unreadable):
    """A cell that holds a date or a time. It is no name, but it may name a dinner."""

    when: str

    @classmethod
    def of(cls, when: str) -> "Moment":
        moment = cls(f"a date or time ({when})")
        moment.when = when
        return moment


class Formatted(str):
    """A number as its sheet shows it, such as `S-007`. A count is read from `plain`."""

    plain: str


class Covered(Formatted):
    """Part of a merged cell. Below the first cell it repeats it, and beside it it is empty."""

    #: What the merged cell holds.
    shown: str

    @classmethod
    def by(cls, shown: str, below: bool) -> "Covered":
        cell = cls(trim(shown) if below else "")
        cell.plain, cell.shown = unformatted(shown) if below else "", trim(shown)
        return cell


def unformatted(text: str) -> str:
    return text.plain if isinstance(text, Formatted) else text


def trim(text: str) -> str:
    """Without the spaces around it, the invisible ones too."""
    if isinstance(text, Unreadable | Formatted):
        return text
    return text.strip().strip("\ufeff\u200b\u2060").strip()


def _narrow(text: str) -> str:
    """With the full-width letters and digits of East Asian keyboards as plain ones."""
    return trim(text if text.isascii() else text.translate(_FULL_WIDTH))


def as_key(text: str) -> str:
    return re.sub(r"[\s_-]+", "_", _narrow(text).casefold())


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listing(items: Iterable[str], most: int = 6) -> str:
    """`a, b and c`, cut short after `most` different items."""
    shown = list(dict.fromkeys(items))
    if len(shown) > most:
        shown[most:] = [f"{len(shown) - most:,} more"]
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))


def suggestion(word: str, known: Iterable[str], likeness: float = 0.55) -> str:
    """A clause that names the nearest known word, if one is near."""
    from difflib import get_close_matches

    nearest = get_close_matches(word[:100], list(known), 1, likeness)
    return f"; did you mean {nearest[0]!r}?" if nearest else ""


def as_number(text: str) -> int | None:
    """The whole number that this spells, if any."""
    number = _narrow(unformatted(text))
    match = _COUNT.fullmatch(str(float(number)) if _SCIENTIFIC.fullmatch(number) else number)
    return int(match[1]) if match else None


def parse_count(text: str, what: str, place: str) -> int:
    if not (number := as_number(text)):
        found = f"not {quoted(text)}" if trim(text) else "but it is empty"
        raise InputError(f"{place}: {what} must be a whole number of at least 1, {found}")
    return number


def as_phrase(text: str) -> str:
    """Its words in lower case, without accents or punctuation: `Prénom:` is `prenom`."""
    bare = re.sub("['\u2019\u0300-\u036f]", "", unicodedata.normalize("NFKD", text[:300]))
    return " ".join(re.findall(r"[^\W_]+", bare.casefold()))


def parted(header: str) -> str:
    """A program's `isCancelled`, as words."""
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", header)


def name_key(name: str) -> str:
    """Equal for two names that look the same, such as `ë` typed as one character or as two."""
    return " ".join(unicodedata.normalize("NFC", trim(name)).split())
