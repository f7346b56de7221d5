"""The DIMACS comments that say what a formula is, written and read back.

Lines of the form `bdp KEY JSON` are data. The rest explain the variables to a person.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ..problem.errors import InputError
from ..problem.instance import PARAMETERS, Instance
from .catalogue import NewerVersionError, require_known
from .rotation import Rotation
from .spec import FormulaSpec

HEADER_FORMAT = 1

_OPTIONS = {"dinners": int, "encoding": str, "cards": str, "symmetry": bool, "grouped": bool}


def header_lines(spec: FormulaSpec) -> Iterator[str]:
    """The comments, without their leading `c `, in printable ASCII."""
    yield "Business Dinner Problem, written by bdp-sat"
    for key, value in _facts(spec):
        yield f"bdp {key} {_harmless_json(value)}"
    if spec.restriction:
        yield f"restricted: {spec.restriction}"
    else:
        yield f"exact: satisfiable if and only if {spec.dinners} dinners or fewer are enough"
    yield from _legend(spec)


def parse_header(comments: Iterable[str]) -> FormulaSpec:
    """The spec that these comments, without their leading `c `, describe."""
    facts: dict[str, Any] = {}
    names: dict[str, list[Any]] = {"supplier": [], "customer": []}
    for comment in comments:
        words = comment.split(maxsplit=2)
        if len(words) < 3 or words[0] != "bdp":
            continue
        try:
            value = json.loads(words[2])
        except (ValueError, RecursionError):
            raise InputError(f"the header's line for {words[1]!r} is damaged") from None
        if words[1] in names:
            names[words[1]].append(value)
        elif words[1] in facts:
            raise InputError(f"the header states {words[1]!r} twice")
        else:
            facts[words[1]] = value
    if "format" not in facts:
        raise InputError("no bdp-sat header: only formulas from `bdp-sat encode` can be decoded")
    if facts["format"] != HEADER_FORMAT:
        raise NewerVersionError.about(f"header format {facts['format']!r}")
    return _spec_from(facts, names)


def _harmless_json(value: object) -> str:
    """Some checkers take `cnf N M` for the problem line even in a comment, so no name spells it."""
    text = json.dumps(value)
    return re.sub(r"\x7f|(?<=[cC])[nN](?=[fF])", lambda found: f"\\u{ord(found[0]):04x}", text)


def _facts(spec: FormulaSpec) -> Iterator[tuple[str, object]]:
    instance = spec.instance
    yield "format", HEADER_FORMAT
    if instance.name is not None:
        yield "name", instance.name
    yield from zip(PARAMETERS, instance.parameters, strict=True)
    yield from ((key, getattr(spec, key)) for key in _OPTIONS)
    yield "rotation", spec.rotation and str(spec.rotation)
    yield "encoding_version", spec.version
    if "slack" in spec.scheme.supports:
        yield "slack", spec.slack
    yield from (("supplier", name) for name in instance.supplier_names or ())
    yield from (("customer", name) for name in instance.customer_names or ())


def _spec_from(facts: dict[str, Any], names: dict[str, list[Any]]) -> FormulaSpec:
    required = {**dict.fromkeys(PARAMETERS, int), **_OPTIONS, "encoding_version": int}
    for key, kind in required.items():
        if type(facts.get(key)) is not kind:
            raise InputError(f"the header's line for {key!r} is missing or damaged")
    for key in ("name", "rotation"):
        if not isinstance(facts.get(key), str | None):
            raise InputError(f"the header's line for {key!r} is damaged")
    require_known(facts["encoding"], facts["encoding_version"])
    instance = Instance(
        **{key: facts[key] for key in PARAMETERS},
        name=facts.get("name"),
        supplier_names=tuple(names["supplier"]) or None,
        customer_names=tuple(names["customer"]) or None,
    )
    return FormulaSpec(
        instance,
        **{key: facts[key] for key in _OPTIONS},
        rotation=Rotation.parse(facts["rotation"]) if facts.get("rotation") else None,
        version=facts["encoding_version"],
        slack=facts.get("slack") is not False,
    )


def _legend(spec: FormulaSpec) -> Iterator[str]:
    yield "variables, with supplier i, customer k, dinner d and table b counted from 0:"
    yield from (f"  {line}" for line in spec.scheme.legend(spec))
    if spec.grouped:
        size = spec.instance.max_customers_per_table
        yield f"  k stands for the group of the customers x with x div {size} = k"
    yield "  all higher variables are helpers"
