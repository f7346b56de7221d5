"""A number as a spreadsheet shows it, for the formats that people give to codes and counts."""

import re
from decimal import ROUND_HALF_UP, Decimal

from bdp_sat.reading.values import Formatted

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*\]|.', re.DOTALL)
_DIGITS = ("0", "#", "?")
#: Exponents, fractions, conditions and scaling by thousands, outside quotation marks.
_NOT_FOLLOWED = re.compile(r"(?i)general|@|e[-+]|[?#]/|\[[<>=]|[0#?],(?![0#?])")


def plain_number(value: float) -> str:
    return str(int(value)) if value % 1 == 0 else str(value)


def shown_number(value: float, code: str) -> str:
    """The number in the format `code`, or plainly if the format is not one that we follow."""
    plain = plain_number(value)
    tokens = _TOKEN.findall(code[:255])
    tokens = tokens[: tokens.index(";")] if ";" in tokens else tokens
    bare = "".join(token for token in tokens if token[0] not in '"\\')
    if not 0 <= value < 1e15 or _NOT_FOLLOWED.search(bare) or not set(tokens) & set(_DIGITS):
        return plain
    return formatted(_fill(Decimal(plain) * (100 if "%" in tokens else 1), tokens), plain)


def formatted(text: str, plain: str) -> str:
    shown = Formatted(text.strip())
    shown.plain = plain
    return plain if shown == plain else shown


def _fill(number: Decimal, tokens: list[str]) -> str:
    point = tokens.index(".") if "." in tokens else len(tokens)
    before, after = tokens[:point], tokens[point + 1 :]
    places = min(12, sum(token in _DIGITS for token in after))
    rounded = number.quantize(Decimal(10) ** -places, ROUND_HALF_UP)
    whole, _, fraction = f"{rounded:f}".partition(".")
    whole = whole.lstrip("0").zfill(before.count("0"))
    if "," in before:
        before = [token for token in before if token != ","]
        whole = re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", whole)
    fraction = fraction.rstrip("0").ljust(after.count("0"), "0")
    left = reversed(_deal(whole[::-1], before[::-1]))
    return "".join([*left, "." * (point < len(tokens)), *_deal(fraction, after)])


def _deal(digits: str, tokens: list[str]) -> list[str]:
    """One digit for each placeholder. The last also takes, reversed, those that are left over."""
    last = max((at for at, token in enumerate(tokens) if token in _DIGITS), default=None)
    pieces, rest = [digits[::-1]] if last is None else [], iter(digits)
    for at, token in enumerate(tokens):
        if at == last:
            pieces.append("".join(rest)[::-1])
        else:
            pieces.append(next(rest, "") if token in _DIGITS else _literal(token))
    return pieces


def _literal(token: str) -> str:
    if token.startswith("[$"):  # a currency sign, before its locale
        return token[2:-1].partition("-")[0]
    return {'"': token[1:-1], "\\": token[1:], "_": " ", "*": "", "[": ""}.get(token[0], token)
