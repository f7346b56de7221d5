"""The key `tables` as a list, and the hosts that a guest list's column `table` adds."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.keys import TableSpec
from bdp_sat.problem.guests import BOTH_ROLES, Guest
from bdp_sat.problem.instance import Instance
from bdp_sat.reading.labels.tables import TableLabels
from bdp_sat.reading.values import PARAMETER_KEYS, as_number, name_key, quoted

from .file import Entry

if TYPE_CHECKING:  # they would load the guest list's readers for every instance
    from bdp_sat.reading.guests.wishes import Wish
    from bdp_sat.reading.labels.directory import Directory

MAX_LISTED_TABLES = 10_000

LIMITS = {f"max_{role}s_per_table": f"max_{role}s" for role in BOTH_ROLES}
_KEYS = {
    "name": "name",
    **{key: key for key in LIMITS.values()},
    "seats": "seats",
    "hosts": "hosts",
    "host": "hosts",
    **{spelling: LIMITS[key] for spelling, key in PARAMETER_KEYS.items() if key in LIMITS},
}


def listed_hosts(entry: Entry, instance: Instance, directory: "Directory") -> Iterator[TableSpec]:
    """The instance's tables, with the hosts that the list gives them."""
    for spec, (_, keys) in zip(instance.conditions.tables, listed_tables(entry), strict=True):
        named = keys["hosts"].one_or_more("a list of names", "a host") if "hosts" in keys else []
        hosts = [directory.require(host.name(), f"{host.place}: hosts") for host in named]
        yield replace(spec, hosts=(*directory.staying(hosts), *spec.hosts))


def with_hosts(specs: Sequence[TableSpec], count: int, wishes: Sequence["Wish"]) -> list[TableSpec]:
    """`specs` is empty where the tables are only counted. The column may then name them."""
    if count > MAX_LISTED_TABLES:
        raise InputError(f"{wishes[0].place}: hosts allow {MAX_LISTED_TABLES:,} tables at most")
    specs = specs or _named_by(wishes, count)
    labels = TableLabels([spec.name for spec in specs])
    hosts: list[list[Guest]] = [list(spec.hosts) for spec in specs]
    for wish in wishes:
        number = labels.in_a_list(wish.text, wish.place)
        if number > count:
            raise InputError(f"{wish.place}: there is no table {number}; the last is {count}")
        hosts[number - 1].append(wish.guest)
    return [replace(spec, hosts=tuple(own)) for spec, own in zip(specs, hosts, strict=True)]


def _named_by(wishes: Sequence["Wish"], count: int) -> list[TableSpec]:
    names: dict[str, str] = {}
    if all(as_number(wish.text.casefold().removeprefix("table")) is None for wish in wishes):
        for wish in wishes:
            names.setdefault(name_key(wish.text).casefold(), str(wish.text))
            if len(names) > count:
                problem = f"{quoted(wish.text)} would be table {count + 1}, but the last is {count}"
                raise InputError(f"{wish.place}: {problem}")
    return [*map(TableSpec, names.values()), *[TableSpec()] * (count - len(names))]


def listed_tables(entry: Entry) -> list[tuple[Entry, dict[str, Entry]]]:
    items = entry.items("a count or a list of tables", "a table")
    if not 0 < len(items) <= MAX_LISTED_TABLES:
        raise entry.error(f"the list must hold from 1 to {MAX_LISTED_TABLES:,} tables")
    return [(item, _keys(item)) for item in items]


def _keys(item: Entry) -> dict[str, Entry]:
    if item.is_text and as_number(item.text()) is None:
        return {} if item.node.is_null else {"name": item}
    keys = item.keys(_KEYS, "a name, or like {name: Garden, max_suppliers: 3, max_customers: 4}")
    return {key: entry for key, entry in keys.items() if not entry.node.is_null}
