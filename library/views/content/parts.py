"""The parts of a hand-out."""

from collections.abc import Iterable

from bdp_sat.errors import InputError

PARTS = ("dinners", "guests", "grid", "cards")
USUAL_PARTS = PARTS[:3]


def chosen_parts(parts: str | Iterable[str]) -> tuple[str, ...]:
    """From names, or one string of them with commas. They keep the order of `PARTS`."""
    given = parts.replace(",", " ").lower().split() if isinstance(parts, str) else list(parts)
    unknown = [part for part in given if part not in (*PARTS, "all")]
    if unknown or not given:
        problem = f"there is no part {unknown[0]!r}" if unknown else "no part is named"
        raise InputError(f"{problem}: the parts are {', '.join(PARTS)}, or all")
    return tuple(part for part in PARTS if part in given or "all" in given)
