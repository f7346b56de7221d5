"""From a spec to the code of its encoding, which is imported when it is first used."""

from importlib import import_module

from .encoding import Encoding
from .spec import FormulaSpec


def encoding_of(spec: FormulaSpec) -> Encoding:
    """What builds and decodes this formula."""
    if spec.is_general:
        from .general.clauses import GENERAL

        return GENERAL[spec.encoding, spec.version or 0]
    entry: Encoding = import_module(f".{spec.encoding}.clauses", __package__).VERSIONS[spec.version]
    return (spec.is_event and entry.for_events) or entry
