"""Imports run one way, and the checkers share nothing with what they check."""

import ast
import re
from graphlib import TopologicalSorter

import pytest

from support import ROOT

#: A part may import only from those in earlier rows.
LAYERS = [
    ["errors"],
    ["system"],
    ["problem"],
    ["bounds", "cards"],
    ["designs", "encoder"],
    ["decoder", "reading"],
    ["sat", "views"],
    ["evidence"],
    ["search"],
    ["sweeps"],
    ["cli"],
]
LEVEL = {part: level for level, row in enumerate(LAYERS) for part in row}
MOST_IN_A_FOLDER = 14


def module_name(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return ".".join(["bdp_sat", *(one for one in parts if one not in ("library", "__init__"))])


SOURCE = {
    module_name(path): path
    for folder in ("library", "cards", "cli", "decoder", "encoder")
    for path in (ROOT / folder).rglob("*.py")
}


def imports(module):
    """Our own modules that it imports: at the top, in a function, or for types alone."""
    path = SOURCE[module]
    package = module_name(path.with_name("__init__.py")).split(".")
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (one.name for one in node.names if one.name in SOURCE)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else []
            base = ".".join([*start, *filter(None, [node.module])])
            for one in node.names:
                found = f"{base}.{one.name}" if f"{base}.{one.name}" in SOURCE else base
                if found in SOURCE:
                    yield found


GRAPH = {module: set(imports(module)) - {"bdp_sat"} for module in SOURCE}


def part_of(module):
    return module.split(".")[1]


def reachable(package):
    found, waiting = set(), [module for module in GRAPH if module.startswith(package)]
    assert waiting
    while waiting:
        new = GRAPH[waiting.pop()] - found
        found |= new
        waiting += new
    return found


@pytest.mark.parametrize(
    "part", sorted({part_of(module) for module in SOURCE if "." in module} - {"__main__"})
)
def test_a_part_imports_only_from_below(part):
    upward = [
        f"{module} imports {other}"
        for module, others in GRAPH.items()
        if f"{module}.".startswith(f"bdp_sat.{part}.")
        for other in others
        if part_of(other) != part and LEVEL[part_of(other)] >= LEVEL[part]
    ]
    assert upward == []


def test_no_files_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(SOURCE)


def test_no_folder_is_a_long_flat_list():
    crowded = {
        str(folder.relative_to(ROOT))
        for folder in {path.parent for path in SOURCE.values()}
        if len([*folder.glob("[!_]*.py")]) > MOST_IN_A_FOLDER
    }
    assert crowded == set()


def test_the_checker_does_not_use_the_compiled_rules():
    used = reachable("bdp_sat.problem.checker")
    assert not {module for module in used if module.endswith((".rules", ".collisions"))}


PLATFORM_MODULES = {
    *("_winapi", "concurrent", "ctypes", "fcntl", "mmap", "msvcrt", "multiprocessing", "platform"),
    *("pty", "pwd", "resource", "select", "shlex", "signal", "subprocess", "termios", "winreg"),
}
PLATFORM_NAMES = re.compile(
    r"sys\.platform|os\.(name|linesep|fork|kill\w*|[gs]etp\w*id|sched_\w+|system|uname|nice)"
)


def platform_ties(path):
    """What it uses that differs between platforms."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from {one.name.split(".")[0] for one in node.names} & PLATFORM_MODULES
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield from {node.module.split(".")[0]} & PLATFORM_MODULES
        elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            if PLATFORM_NAMES.fullmatch(name := f"{node.value.id}.{node.attr}"):
                yield name
        elif isinstance(node, ast.Call):
            called = getattr(node.func, "attr", None) or getattr(node.func, "id", None)
            if called == "write_text" and "newline" not in {one.arg for one in node.keywords}:
                yield "the platform's line ends"
            if called == "read_text" and not (node.args or node.keywords):
                yield "the platform's encoding"
            is_open = isinstance(node.func, ast.Name) and called == "open"
            if is_open and not re.search(r"'[rwax+]+b'|encoding=", ast.unparse(node)):
                yield "the platform's encoding"


def test_only_the_system_package_knows_the_platform():
    found = {(module, tie) for module, path in SOURCE.items() for tie in platform_ties(path)}
    assert ("bdp_sat.system.files.journal", "fcntl") in found
    assert {
        (module, tie)
        for module, tie in found
        if not module.startswith("bdp_sat.system.")
        and not (tie == "ctypes" and module.startswith("bdp_sat.search.kernel"))
    } == set()
