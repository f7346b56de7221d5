"""The `sh` and `python` blocks of each page run, in order, in a scratch copy of the examples.

A `console` block sets up a machine or runs for many minutes, and other tests cover those.
"""

import os
import re
import shutil
import subprocess
import sys

import pytest

import bdp_sat
from support import BIN, ROOT, need_program

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(sh|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)
#: A command, and in its comment what it prints and how it exits.
COMMAND = re.compile(r"(.*?)(?:\s+# (?:exit (\d+)(?:; )?)?(?:prints: (.*))?.*)?")


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text())], ids=lambda page: page.name
)
def test_the_examples_run(page, tmp_path):
    shutil.copytree(ROOT / "instances", tmp_path / "instances")
    settings = {"cwd": tmp_path, "capture_output": True, "text": True, "timeout": 200}
    settings["env"] = os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    for language, block in BLOCK.findall(page.read_text()):
        if language == "python":
            done = subprocess.run([sys.executable, "-c", block], **settings)
            assert done.returncode == 0, done.stderr
            continue
        for line in filter(None, block.replace("\\\n", "").splitlines()):
            command, code, printed = COMMAND.fullmatch(line).groups()
            for program in re.findall(r"(?:^|')(cadical|clasp|minisat) ", command):
                need_program(program)
            done = subprocess.run(["bash", "-c", command], **settings)
            assert done.returncode == int(code or 0), (line, done.stderr)
            assert (printed or "") in done.stdout + done.stderr, line


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", one.lower()).replace(" ", "-") for one in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_make_targets_exist(page):
    text = page.read_text()
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)", text):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors_of(linked), (target, anchor)
    for target in re.findall(r"(?:^|`)make ([a-z-]+)", text, re.MULTILINE):
        assert f"\n{target}:" in (ROOT / "Makefile").read_text()


def test_every_page_is_listed_and_every_public_name_is_described():
    assert all(f"({page.relative_to(ROOT)})" in PAGES[0].read_text() for page in PAGES[1:])
    described = set(re.findall(r"\w+", (ROOT / "docs" / "reference" / "api.md").read_text()))
    assert set(bdp_sat.__all__) <= described
