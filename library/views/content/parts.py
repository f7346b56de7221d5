"""The parts of a view, and whom it is for."""

from collections.abc import Iterable

from bdp_sat.errors import InputError

PARTS = ("dinners", "guests", "grid", "cards", "changed")
USUAL_PARTS = PARTS[:3]
AUDIENCES = ("organiser", "guests")
NOT_REPLANNED = (
    "no slip has changed, as this plan replaces none; "
    "give the earlier one as in held: {file: plan.json, dinners: 0}"
)

#: `changed` is a choice among the slips of `guests`.
_ALL_PARTS = PARTS[:4]
#: What is printed in order to be handed out.
_HANDED_OUT = {"guests", "cards", "changed"}


def chosen_parts(parts: str | Iterable[str], audience: str | None = None) -> tuple[str, ...]:
    """From names, or one string of them with commas. They keep the order of `PARTS`."""
    given = parts.replace(",", " ").lower().split() if isinstance(parts, str) else list(parts)
    unknown = [part for part in given if part not in (*PARTS, "all")]
    if unknown or not given:
        problem = f"there is no part {unknown[0]!r}" if unknown else "no part is named"
        raise InputError(f"{problem}: the parts are {', '.join(PARTS)}, or all")
    if audience == "guests" and "grid" in given:
        raise InputError("the grid shows requests and refusals, so it is not for guests")
    if "all" in given:
        given += [part for part in _ALL_PARTS if part != "grid" or audience != "guests"]
    if "guests" in given and "changed" in given:
        raise InputError("changed is some of the slips, and guests is all: choose one")
    return tuple(part for part in PARTS if part in given)


def usual_audience(format: str, parts: Iterable[str]) -> str:
    """A page of slips or table cards alone is for guests, and so are the slips to replace."""
    parts = set(parts)
    handed_out = parts <= _HANDED_OUT and (format == "html" or "changed" in parts)
    return "guests" if handed_out else "organiser"
