"""The encodings by name: their versions, and what each can express. No clauses are made here."""

from typing import Literal

from bdp_sat.errors import InputError

Feature = Literal[
    "conditions", "missed meetings", "changed guests", "fixed groups", "a rotation", "slack"
]

#: Any change to a spec's clauses needs a new version, and the old ones stay buildable.
#: A spec that asks for a feature that is not listed is refused.
_FEATURES: dict[str, dict[int, set[Feature]]] = {
    "matrix": {1: {"conditions", "missed meetings", "fixed groups", "a rotation"}},
    "tables": {1: {"conditions", "missed meetings", "changed guests", "fixed groups"}},
    "company": {1: {"slack", "fixed groups"}},
}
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
