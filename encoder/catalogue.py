"""The encodings by name. Each is a folder beside this file, imported when it is first used."""

from importlib import import_module

from bdp_sat.errors import InputError

from .encoding import Encoding

ENCODINGS: tuple[str, ...] = ("matrix", "tables", "company")
DEFAULT_ENCODING = ENCODINGS[0]


class NewerVersionError(InputError):
    """No verdict on a file: it names a format or an encoding that this release does not have."""

    @classmethod
    def about(cls, what: str) -> "NewerVersionError":
        return cls(f"{what} is unknown to this release: it needs a newer version of bdp-sat")


def versions(name: str) -> dict[int, Encoding]:
    """Any change to a spec's clauses needs a new version, and the old ones stay buildable."""
    if name not in ENCODINGS:
        raise InputError(f"unknown encoding {name!r}; choose from {', '.join(ENCODINGS)}")
    found: dict[int, Encoding] = import_module(f".{name}.clauses", __package__).VERSIONS
    return found


def require_known(name: str, version: int) -> None:
    """For a name and a version that were read from a file."""
    if name not in ENCODINGS:
        raise NewerVersionError.about(f"the encoding {name[:40]!r}")
    if version > max(versions(name)):
        raise NewerVersionError.about(f"version {version} of the {name} encoding")
    if version not in versions(name):
        raise InputError(f"the {name} encoding has no version {version}")
