"""The keys of a YAML or JSON instance, each with its place."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import PARAMETERS
from bdp_sat.reading.formats import nodes
from bdp_sat.reading.formats.flat_yaml import parse_flat
from bdp_sat.reading.formats.workbooks.signatures import is_workbook
from bdp_sat.reading.inputs import Inputs, about, parse_encoding
from bdp_sat.reading.values import PARAMETER_KEYS, as_key, parse_count, quoted, suggestion, trim
from bdp_sat.system.files.streams import input_name
from bdp_sat.system.files.text import MAX_TYPED_BYTES

CONDITIONS = (
    *("hosts", "suppliers_meet", "customers_meet", "people_meet", "requests", "apart", "together"),
    *("acquainted", "absent", "available", "attend", "minimize", "held"),
)
#: These name guests too, but rule nothing.
BESIDE_CONDITIONS = ("emails", "declined")
_OPTIONAL = (
    "name",
    "words",
    "name_column",
    "role_column",
    "only",
    "ignore_column",
    "sheet",
    "input_encoding",
    "seats",
    "timetable",
    *BESIDE_CONDITIONS,
    *CONDITIONS,
)
_KEYS = {
    **PARAMETER_KEYS,
    **{key: key for key in ("guests", "people", *_OPTIONAL)},
    "minimise": "minimize",
}
_OWN_ENCODING = re.compile(rb"""(?i)(?:^|[\r\n{,])\s*"?input[-_ ]encoding"?: *["']?([\w-]+)""")


class Entry(NamedTuple):
    """A value, which knows how to complain about itself."""

    key: str
    node: nodes.Node
    line: int
    file: str | Path
    #: The instance's own key under which this stands.
    top: str | None = None

    @property
    def place(self) -> str:
        return f"{input_name(self.file)}, line {self.line}"

    @property
    def is_text(self) -> bool:
        return isinstance(self.node.value, str)

    @property
    def is_list(self) -> bool:
        return isinstance(self.node.value, list)

    def error(self, problem: str) -> InputError:
        error = InputError(f"{self.place}: {problem}")
        error.key = self.top
        return error

    def text(self, kind: str = "a single value") -> str:
        if not isinstance(self.node.value, str):
            raise self.error(f"{self.key} must be {kind}")
        return trim(self.node.value)

    def name(self) -> str:
        return self.text("a name; put a name that holds a colon or brackets in quotes")

    def count(self, kind: str = "a single value") -> int:
        with about(self.top):
            return parse_count(self.text(kind), self.key, self.place)

    def path(self) -> Path:
        """Relative to the instance's file."""
        if not (name := self.text()) or not name.isprintable():
            raise self.error(f"{self.key} must name a file")
        return (
            Path(self.file).parent.absolute() / name
            if name == "-"
            else (Path(self.file).parent / name.replace("\\", "/"))
        )

    def items(self, kind: str, each: str) -> list["Entry"]:
        if not isinstance(self.node.value, list):
            raise self.error(f"{self.key} must be {kind}")
        return [Entry(each, item, item.line, self.file, self.top) for item in self.node.value]

    def one_or_more(self, kind: str, each: str) -> list["Entry"]:
        return [self] if self.is_text else self.items(kind, each)

    def titles(self) -> tuple[str, ...]:
        return tuple(one.text() for one in self.one_or_more("a column's header", "a column"))

    def pairs(self, kind: str) -> Iterator["Entry"]:
        """The values of a mapping, each under its key as typed."""
        if not isinstance(self.node.value, nodes.Mapping):
            raise self.error(f"{self.key} must be {kind}")
        for label, node in self.node.value.pairs:
            if not isinstance(label.value, str):
                raise self._replace(line=label.line).error("a key must be a word")
            yield Entry(label.value, node, label.line, self.file, self.top)

    def keys(self, known: Mapping[str, str], kind: str) -> dict[str, "Entry"]:
        """The same, where `known` has each spelling of the keys that are allowed."""
        entries: dict[str, Entry] = {}
        for entry in self.pairs(kind):
            if (key := known.get(as_key(entry.key))) is None:
                all_keys = f"; the keys are {', '.join(dict.fromkeys(known.values()))}"
                hint = suggestion(as_key(entry.key), known) or all_keys
                entry = entry._replace(top=self.top or entry.key)
                raise entry.error(f"unknown key {quoted(entry.key)}{hint}")
            entry = entry._replace(key=key, top=self.top or key)
            if key in entries:
                raise entry.error(f"{key} is given twice (see line {entries[key].line})")
            entries[key] = entry
        return entries


def read_instance_file(path: str | Path, inputs: Inputs) -> dict[str, Entry]:
    """By their long keys. An optional key without a value counts as left out."""
    source, data = input_name(path), inputs.read(path, MAX_TYPED_BYTES)
    if Path(path).suffix.lower() in (".csv", ".tsv", ".vcf") or is_workbook(data):
        raise InputError(f"{source} is not a YAML or JSON instance; a guest list needs --guests")
    own = Inputs(inputs.encoding, notes=inputs.notes)
    if own.encoding is None and (stated := _OWN_ENCODING.search(data)) and not data.isascii():
        own.encoding = parse_encoding(stated[1].decode(), source)
    if (tree := parse_flat(text := own.decode(data, source))) is None:
        from bdp_sat.reading.formats.yaml_tree import parse_tree

        tree = parse_tree(text, source, inputs)
    if tree is None:
        raise InputError(f"{source} is empty; `bdp-sat init` writes an instance to start from")
    if not isinstance(tree.value, nodes.Mapping):
        raise InputError(f"{source}, line {tree.line}: expected lines such as 'tables: 2'")
    entries = Entry("the instance", tree, tree.line, path).keys(_KEYS, "a mapping")
    inputs.is_stored = _is_stored(text, list(entries))
    for key in ("tables", *_OPTIONAL):
        if key in entries:
            with about(key):
                nodes.require_small(entries[key].node, key, entries[key].place)
    for key, others in (
        ("guests", "suppliers customers"),
        ("people", "suppliers customers guests"),
    ):
        if key in entries and (both := sorted(entries.keys() & others.split())):
            raise entries[key].error(f"give {key} or {both[0]}, not both")
    return {key: one for key, one in entries.items() if not (one.node.is_null and key in _OPTIONAL)}


def _is_stored(text: str, keys: list[str]) -> bool:
    """Whether this is an instance as a certificate holds it: JSON, with its keys in our order."""
    own = [key for key in keys if key != "name"]
    if own[:5] != list(PARAMETERS) or not text.lstrip().startswith("{"):
        return False
    try:
        return list(json.loads(text)) == keys
    except ValueError:
        return False
