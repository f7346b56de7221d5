"""The encodings by name: their versions, and what each can express. No clauses are made here."""

from typing import Literal

from bdp_sat.errors import InputError

Feature = Literal[
    "conditions",
    "missed meetings",
    "changed guests",
    "fixed groups",
    "a rotation",
    "slack",
    # Its formula is a choice among cases, with one customer or fixed group at a table.
    "cases",
]

_EVENTS: set[Feature] = {"conditions", "missed meetings"}
#: Any change to a spec's clauses needs a new version, and the old ones stay buildable.
#: A spec that asks for a feature that is not listed is refused.
_FEATURES: dict[str, dict[int, set[Feature]]] = {
    "matrix": {1: {*_EVENTS, "a rotation", "fixed groups"}},
    "tables": {1: {*_EVENTS, "changed guests", "fixed groups"}},
    "company": {1: {"slack", "fixed groups"}},
    "itineraries": {1: {"cases", "fixed groups"}},
    "cells": {1: {"fixed groups"}},
}
#: The most customers or groups in a case. The itineraries grow like the factorial of that.
MAX_CASE_CUSTOMERS = 12
ENCODINGS = tuple(_FEATURES)
DEFAULT_ENCODING = ENCODINGS[0]


class NewerVersionError(InputError):
    """No verdict on a file: it names a format or an encoding that this release does not have."""

    @classmethod
    def about(cls, what: str) -> "NewerVersionError":
        return cls(f"{what} is unknown to this release: it needs a newer version of bdp-sat")


def newest_version(name: str) -> int:
    if name not in ENCODINGS:
        raise InputError(f"unknown encoding {name!r}; choose from {', '.join(ENCODINGS)}")
    return max(_FEATURES[name])


def supports(name: str, feature: Feature, version: int | None = None) -> bool:
    return feature in _FEATURES[name][version or newest_version(name)]


def require_known(name: str, version: int) -> None:
    """For a name and a version that were read from a file."""
    if name not in ENCODINGS:
        raise NewerVersionError.about(f"the encoding {name[:40]!r}")
    if version > newest_version(name):
        raise NewerVersionError.about(f"version {version} of the {name} encoding")
    if version not in _FEATURES[name]:
        raise InputError(f"the {name} encoding has no version {version}")


def require_room_in_a_case(name: str, customers: int, at_a_table: int) -> None:
    if at_a_table > 1:
        raise InputError(
            f"the {name} encoding needs gamma = 1. For a larger gamma, `solve --grouped` and "
            "`encode --grouped` keep the customers in fixed groups, and cells is exact"
        )
    if customers > MAX_CASE_CUSTOMERS:
        raise InputError(
            f"the {name} encoding takes up to {MAX_CASE_CUSTOMERS} customers or groups, "
            f"not {customers}: choose another"
        )
