"""The `Rules` of an event, compiled once, and the meetings that they make impossible."""

from dataclasses import replace
from functools import lru_cache
from itertools import chain

from bdp_sat.problem.instance import Instance

from .collisions import Clash, CollisionError, find_clashes
from .compiled import ANY as ANY
from .compiled import Rules as Rules
from .compiler import Compiler, less_pairs


def compile_rules(instance: Instance) -> Rules:
    """With the previous plan, and all the tables that it uses.

    Conditions that collide however many meetings may be missed raise `CollisionError`.
    """
    if not (previous := instance.previous):
        return compile_conditions(instance)
    rules = compile_conditions(instance)
    used = min(max(map(len, previous.schedule), default=0), instance.tables)
    if used > len(rules.limits):
        rules = _compiled(instance, used)[0]
    places = {rules.person(guest): own for guest, own in previous.places.items()}
    return replace(rules, previous=places)


def compile_conditions(instance: Instance) -> Rules:
    """The same as if there were no previous plan, on which no formula may depend."""
    return _compiled(instance, 0)[0]


def require_completable(instance: Instance) -> None:
    """For a question that lets no meeting be missed: an impossible one is a collision."""
    if not instance.is_plain and (clashes := _compiled(instance, 0)[1]):
        error = clashes[0].explain()
        way_out = "with --dinners, a plan may miss that meeting"
        raise CollisionError(f"{error}; {way_out}", error.keys)


def impossible_notes(instance: Instance) -> list[str]:
    """A sentence on the meetings that every plan misses, if there are any."""
    if not instance.format_3_keys:
        return []
    rules, clashes = _compiled(instance, 0)
    if not (count := len(rules.impossible)):
        return []
    meetings = "1 meeting" if count == 1 else f"{count:,} meetings"
    reason = ": " if len(clashes) == 1 else ". For one, "
    return [f"{meetings} can never take place{reason}{clashes[0].explain()}."]


@lru_cache(maxsize=4)
def _compiled(instance: Instance, least_tables: int) -> tuple[Rules, list[Clash]]:
    compiler = Compiler(instance, least_tables)
    rules = compiler.compile()
    clashes = find_clashes(instance, rules, compiler.barred)
    for clash in clashes:
        if clash.is_refused:
            raise clash.explain()
    impossible = sorted(chain(*(clash.meetings for clash in clashes)))
    return replace(rules, needs=less_pairs(rules.needs, impossible), impossible=impossible), clashes
