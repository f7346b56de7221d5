"""Imports run one way, and the checkers share nothing with what they check."""

import ast
import re

import pytest

from support import ROOT

#: A folder may import only from those in earlier rows.
LAYERS = [
    ["problem"],
    ["bounds", "cards", "kernel", "referee"],
    ["designs", "encoder"],
    ["comfort", "decoder", "reading"],
    ["solvers", "views"],
    ["cubes"],
    ["certificates", "engines"],
    ["search"],
    ["sweeps"],
    ["cli"],
]
LEVEL = {folder: level for level, row in enumerate(LAYERS) for folder in row}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            yield node.level, node.module or ""


@pytest.mark.parametrize(
    "folder", sorted({path.parent.name for path in ROOT.glob("*/py.typed")} - {"api"})
)
def test_a_folder_imports_only_from_below(folder):
    upward = [
        f"{path.name} imports {module}"
        for path in (ROOT / folder).glob("*.py")
        for dots, module in imports(path)
        if dots == 2 and LEVEL[module.split(".")[0]] >= LEVEL[folder]
    ]
    assert upward == []
    assert f"`{folder}/`" in (ROOT / "docs" / "development.md").read_text()


@pytest.mark.parametrize("name", ["checker", "condition_checks", "violations"])
def test_the_checker_does_not_use_the_compiled_rules(name):
    modules = [module for _, module in imports(ROOT / "problem" / f"{name}.py")]
    assert not any(re.fullmatch("rules|collisions", module) for module in modules)
