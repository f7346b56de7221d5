"""The shorter ways in which guests write each other's names: `Voll`, `Dr A. Voll`, `Voll, Ada`."""

import re
from collections.abc import Iterable, Iterator

from bdp_sat.reading.values import as_phrase
from bdp_sat.reading.vocabulary.answers import answer_of, refusal_in

_TITLES = re.compile(r"^(?:(?:prof|professor|dr|mr|mrs|ms|mx|herr|frau|mme|sr|sra) )+")
_BRACKETS = re.compile(r"\s*\([^()]*\)\s*$")


class ShortNames:
    def __init__(self, names: Iterable[str]) -> None:
        self._fitting: dict[str, list[str]] = {}
        for name in names:
            for form in set(_forms(name)):
                self._fitting.setdefault(form, []).append(name)

    def fitting(self, label: str) -> list[str]:
        """The names that this may stand for. A mark such as `must` stands for none."""
        whole = self._fitting.get(as_phrase(label))
        found = whole or self._fitting.get(_bare(label), [])
        if found and not whole and refusal_in(label.rpartition("(")[2] if "(" in label else ""):
            return []  # as in `Ada (never)`
        return [] if found and answer_of(_bare(label)) else found


def _bare(name: str) -> str:
    return _TITLES.sub("", as_phrase(_BRACKETS.sub("", name[:300])))


def _forms(name: str) -> Iterator[str]:
    words = _bare(name).split()
    yield from filter(None, (as_phrase(name), " ".join(words)))
    for cut in range(1, min(len(words), 5)):
        given, family = " ".join(words[:cut]), " ".join(words[cut:])
        if len(family) > 1 and not family.isdigit():
            yield from (family, f"{family} {given}", f"{given[0]} {family}")
            yield from (given, f"{given} {family[0]}") if len(given) > 1 else ()
