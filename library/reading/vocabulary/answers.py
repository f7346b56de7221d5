"""What one cell says. Nothing is a yes merely because it is not empty."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

from bdp_sat.reading.values import as_phrase, trim, unformatted

from . import words

#: `nothing` is a filler such as `-` or `N/A`.
Answer = Literal["yes", "unsure", "no", "never", "nothing"]

_DECORATION = re.compile("[\\s\ufe0e\ufe0f\U0001f3fb-\U0001f3ff]")
_NUMBER = re.compile(r"([-+]?(?:\d{1,18}(?:[.,]\d{0,18})?|[.,]\d{1,18})(?:e[-+]?\d\d?)?) ?%?")
_RANK = re.compile(r"(?:choice|rank|prio\w*|p)? ?(\d{1,4})(?:st|nd|rd|th|er?|eme|[oa])?(?: \w+)?")
_RANK_WORDS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")
_PLAIN_NO = re.compile(rf"(?:{words.NO.pattern})(?: (?:{words.EXCUSE.pattern})\b.*)?")
_EXPLAINED_NO = re.compile(r"(?i)(?:no|nein|non|nee)\s*(?:[,.!:;(–—]|- )")
_SIGNS: dict[Answer, str] = {
    "never": words.BANS,
    "no": words.CROSSES,
    "yes": words.TICKS,
    "unsure": "?",
    "nothing": words.DASHES,
}


def answer_of(cell: str) -> Answer | None:
    """None for a cell that we do not understand."""
    number = number_in(cell)
    return _answer(str(cell)) if number is None else "yes" if number > 0 else "no"


@lru_cache(maxsize=4096)
def _answer(cell: str) -> Answer | None:
    phrase = as_phrase(cell).removeprefix("the error ")
    first = phrase.partition(" ")[0]
    if not phrase:
        return _sign(cell) if trim(cell) else "nothing"
    if words.NOTHING.fullmatch(phrase):
        return "nothing"
    if words.YES.fullmatch(phrase) or (len(first) > 1 and words.YES.fullmatch(first)):
        is_taken_back = words.NOT_COMING.fullmatch(phrase.partition(" ")[2])  # `Yes - cancelled`
        return "no" if is_taken_back else "yes"
    if words.UNSURE.fullmatch(phrase) or words.NO_OBJECTION.fullmatch(phrase):
        return "unsure"
    if refusal := refusal_in(cell):
        return refusal
    if is_no(cell) or words.AWAY.fullmatch(phrase):
        return "no"
    is_yes = words.WANTED.search(phrase) or words.COMING.fullmatch(phrase) or rank_in(cell)
    return "yes" if is_yes else _sign(cell[:1]) if cell[:1] in words.TICKS else None


def _sign(cell: str) -> Answer | None:
    signs = set(_DECORATION.sub("", cell))
    return next((answer for answer, own in _SIGNS.items() if signs and signs <= set(own)), None)


def refusal_in(text: str) -> Literal["no", "never"] | None:
    """Also for a header, such as `does not want to meet` or `declined`."""
    phrase = as_phrase(text)
    if words.NEVER.search(phrase):
        return "never"
    return "no" if words.NEGATION.search(phrase) or words.NOT_COMING.search(phrase) else None


def is_yes(cell: str) -> bool:
    """A plain yes or a tick, and no more."""
    is_word = words.YES.fullmatch(as_phrase(cell)) and answer_of(cell) == "yes"
    return bool(is_word) or _sign(cell) == "yes"


def is_no(cell: str) -> bool:
    """A plain no or a cross, with an excuse at most. `No allergies` is none."""
    phrase = as_phrase(cell)
    if _PLAIN_NO.fullmatch(phrase) or phrase in ("never", "not interested"):
        return True
    return bool(_EXPLAINED_NO.match(cell)) or _sign(cell[:1]) in ("no", "never")


def is_nothing(cell: str) -> bool:
    """Empty, a filler or a plain no, where a label or a list was asked for. `0` may be a label."""
    return answer_of(cell) == "nothing" or (is_no(cell) and len(as_phrase(cell)) != 1)


def is_not_coming(text: str) -> bool:
    return bool(words.NOT_COMING.search(as_phrase(text)))


def is_status_word(cell: str) -> bool:
    statuses = (words.NOT_COMING, words.UNSURE, words.COMING)
    return any(one.fullmatch(as_phrase(cell)) for one in statuses)


def number_in(cell: str) -> float | None:
    """Such as `-1`, `2,5`, `0%` or `0E+00`."""
    text = unicodedata.normalize("NFKC", trim(unformatted(cell))[:50]).lower().replace("−", "-")
    match = _NUMBER.fullmatch(text.lstrip("'"))
    return float(match[1].replace(",", ".")) if match else None


def rank_in(cell: str) -> int | None:
    """Such as `2`, `2nd choice` or `second`."""
    if (number := number_in(cell)) is not None:
        return int(number) if number >= 1 and number % 1 == 0 else None
    phrase = as_phrase(cell)
    if (match := _RANK.fullmatch(phrase)) and not re.search(r"\d\D\d", cell):
        return int(match[1]) or None
    return next((at for at, word in enumerate(_RANK_WORDS, 1) if word in phrase.split()), None)
