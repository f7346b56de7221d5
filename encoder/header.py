"""The DIMACS comments that say what a formula is, written and read back.

Lines of the form `bdp KEY JSON` are data. The rest explain the variables to a person.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.keys import CONDITION_KEYS, FORMAT_3_KEYS
from bdp_sat.problem.guests import BOTH_ROLES
from bdp_sat.problem.instance import PARAMETERS, Instance

from .catalogue import NewerVersionError, require_known
from .lookup import encoding_of
from .rotation import Rotation
from .spec import FormulaSpec

HEADER_FORMAT = 1
#: With conditions or missed meetings, which a reader of format 1 would drop in silence.
EVENT_HEADER_FORMAT = 2
#: With the keys of format 3.
GENERAL_HEADER_FORMAT = 3

_OPTIONS = {"dinners": int, "encoding": str, "cards": str, "symmetry": bool, "grouped": bool}
_EVENT_OPTIONS = {"max_missed": int, "maxsat": bool}
_GOAL_LIMITS = ("max_unmet", "max_breaks")
_ONE_ROLE = ("tables", "people")
#: These keys have a line for each name or entry, so that lines stay short.
_REPEATED = ("supplier", "customer", "person", "condition", "start")


def header_lines(spec: FormulaSpec) -> Iterator[str]:
    """The comments, without their leading `c `, in printable ASCII."""
    if spec.max_changed is not None:
        raise InputError("a header cannot state max_changed, as it holds no previous plan")
    yield "Business Dinner Problem, written by bdp-sat"
    for key, value in _facts(spec):
        yield f"bdp {key} {_harmless_json(value)}"
    yield _meaning(spec)
    yield from _legend(spec)


def parse_header(comments: Iterable[str]) -> FormulaSpec:
    """The spec that these comments, without their leading `c `, describe."""
    facts: dict[str, Any] = {key: [] for key in _REPEATED}
    for comment in comments:
        words = comment.split(maxsplit=2)
        if len(words) < 3 or words[0] != "bdp":
            continue
        key = words[1][:40]
        try:
            value = json.loads(words[2])
        except (ValueError, RecursionError):
            raise _damaged(key) from None
        if key in _REPEATED:
            facts[key].append(value)
        elif key in facts:
            raise InputError(f"the header states {key!r} twice")
        else:
            facts[key] = value
    if "format" not in facts:
        raise InputError("no bdp-sat header: only formulas from `bdp-sat encode` can be decoded")
    if type(facts["format"]) is not int or facts["format"] < HEADER_FORMAT:
        raise _damaged("format")
    if facts["format"] > GENERAL_HEADER_FORMAT:
        raise NewerVersionError.about(f"header format {facts['format']}")
    return _spec_from(facts)


def _harmless_json(value: object) -> str:
    """Some checkers take `cnf N M` for the problem line even in a comment, so no name spells it."""
    text = json.dumps(value)
    return re.sub(r"\x7f|(?<=[cC])[nN](?=[fF])", lambda found: f"\\u{ord(found[0]):04x}", text)


def _facts(spec: FormulaSpec) -> Iterator[tuple[str, object]]:
    instance = spec.instance
    older = EVENT_HEADER_FORMAT if spec.is_event else HEADER_FORMAT
    yield "format", GENERAL_HEADER_FORMAT if spec.is_general else older
    if instance.name is not None:
        yield "name", instance.name
    yield from _numbers(instance).items()
    yield from ((key, getattr(spec, key)) for key in _OPTIONS)
    yield "rotation", spec.rotation and str(spec.rotation)
    yield "encoding_version", spec.version
    if spec.supports("slack"):
        yield "slack", spec.slack
    if spec.is_event:
        yield from ((key, getattr(spec, key)) for key in _EVENT_OPTIONS)
    if spec.is_general:
        yield from ((key, getattr(spec, key)) for key in _GOAL_LIMITS)
    if words := instance.to_document().get("words"):
        yield "words", words
    if timetable := instance.timetable:
        yield "timetable", {"zone": timetable.zone, "minutes": timetable.minutes}
        yield from (("start", str(start)) for start in timetable.starts)
    first = "person" if instance.one_role else "supplier"
    yield from ((first, name) for name in instance.supplier_names or ())
    yield from (("customer", name) for name in instance.customer_names or ())
    for key, value in instance.condition_keys().items():
        yield from (("condition", {key: piece}) for piece in _pieces(value))


def _numbers(instance: Instance) -> dict[str, int]:
    keys = _ONE_ROLE if instance.one_role else PARAMETERS
    return dict(zip(keys, instance.parameters, strict=False))


def _pieces(value: object) -> list[object]:
    if isinstance(value, dict):
        return [{key: entry} for key, entry in value.items()]
    return [[entry] for entry in value] if value and isinstance(value, list) else [value]


def _conditions_from(lines: list[Any]) -> dict[str, Any]:
    """The inverse of `_pieces`: lists and mappings under one key are joined."""
    document: dict[str, Any] = {}
    for line in lines:
        if not isinstance(line, dict) or not line.keys() <= {
            "tables",
            *CONDITION_KEYS,
            *FORMAT_3_KEYS,
        }:
            raise _damaged("condition")
        for key, piece in line.items():
            if key not in document:
                document[key] = piece
            elif isinstance(piece, list) and isinstance(document[key], list):
                document[key] += piece
            elif isinstance(piece, dict) and isinstance(document[key], dict):
                document[key] |= piece
            else:
                raise InputError(f"the header states {key!r} twice")
    return document


def _instance_from(facts: dict[str, Any]) -> Instance:
    document = {key: facts[key] for key in (*PARAMETERS, "people", "name", "words") if key in facts}
    if isinstance(facts.get("timetable"), dict):
        document["timetable"] = facts["timetable"] | {"starts": facts["start"]}
    names = {f"{role}s": facts[role] for role in BOTH_ROLES} | {"people": facts["person"]}
    listed = {key: own for key, own in names.items() if own}
    instance = Instance.from_document(document | listed | _conditions_from(facts["condition"]))
    if facts["format"] < GENERAL_HEADER_FORMAT:
        instance.refuse_format_3_keys(f"header format {facts['format']}")
    for key, number in _numbers(instance).items():
        if number != facts.get(key):
            raise InputError(f"the header gives {key} as {facts.get(key)}, but lists {number}")
    return instance


def _spec_from(facts: dict[str, Any]) -> FormulaSpec:
    options = _OPTIONS | (_EVENT_OPTIONS if facts["format"] >= EVENT_HEADER_FORMAT else {})
    numbers = _ONE_ROLE if "people" in facts else PARAMETERS
    required = {**dict.fromkeys(numbers, int), **options, "encoding_version": int}
    for key, kind in required.items():
        if type(facts.get(key)) is not kind:
            raise InputError(f"the header's line for {key!r} is missing or damaged")
    for key, kind in (("name", str), ("rotation", str), ("slack", bool)):
        if not isinstance(facts.get(key), kind | None):
            raise _damaged(key)
    for key in _GOAL_LIMITS if facts["format"] == GENERAL_HEADER_FORMAT else ():
        if key not in facts:
            raise InputError(f"the header's line for {key!r} is missing")
    require_known(facts["encoding"], facts["encoding_version"])
    return FormulaSpec(
        _instance_from(facts),
        **{key: facts[key] for key in options},
        max_unmet=facts.get("max_unmet"),
        max_breaks=facts.get("max_breaks"),
        rotation=Rotation.parse(facts["rotation"]) if facts.get("rotation") else None,
        version=facts["encoding_version"],
        slack=facts.get("slack") is not False,
    )


def _damaged(key: str) -> InputError:
    return InputError(f"the header's line for {key!r} is damaged")


def _meaning(spec: FormulaSpec) -> str:
    if spec.restriction:
        return f"restricted: {spec.restriction}"
    if spec.is_general:
        return _general_meaning(spec)
    if spec.maxsat:
        return f"exact: the least cost is the fewest meetings that {spec.dinners} dinners miss"
    missing = f" for all but {spec.max_missed} of the meetings" * spec.may_miss
    return f"exact: satisfiable if and only if {spec.dinners} dinners or fewer are enough{missing}"


def _general_meaning(spec: FormulaSpec) -> str:
    plans = f"a plan of {spec.dinners} dinners"
    if limits := spec.limits_in_words():
        plans += f" with {limits}"
    if spec.maxsat:
        return f"exact: {plans} costs {spec.prices}"
    return f"exact: satisfiable if and only if there is {plans}"


def _legend(spec: FormulaSpec) -> Iterator[str]:
    axes = "party u" if spec.is_general else "supplier i, customer k"
    yield f"variables, with {axes}, dinner d and table b counted from 0:"
    yield from (f"  {line}" for line in encoding_of(spec).legend(spec))
    if spec.grouped:
        size = spec.instance.max_customers_per_table
        yield f"  k stands for the group of the customers x with x div {size} = k"
    if held := len(spec.instance.conditions.held):
        yield f"  d = 0 is the first dinner after the {held} that have been held"
    if spec.maxsat and not spec.is_general:
        yield "  a soft clause says that one needed meeting happens, in the order of (i, k)"
    yield "  all higher variables are helpers"
