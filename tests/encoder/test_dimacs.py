import gzip
import lzma
import os
import subprocess
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bdp_sat import FormulaSpec, Instance, encode, load_instance, write_dimacs
from bdp_sat.encoder.header import header_lines, parse_header
from support import BDP_SAT, TABLE1, assert_refused, flags, run


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--no-symmetry"],
        ["--encoding", "tables"],
        ["--cards", "cardnetwrk"],
        ["--grouped"],
        ["--rotation", "2"],
        ["--rotation", "3:2,0,1", "--cards", "sortnetwrk"],
    ],
)
def test_the_competitions_rules_hold_and_the_bytes_repeat(options):
    first, second = (
        run("encode", TABLE1, "--dinners", 4, *options, env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    )
    assert first.stdout == second.stdout
    assert first.stdout.isascii()
    lines = first.stdout.splitlines()
    start = next(n for n, line in enumerate(lines) if not line.startswith("c "))
    p, cnf, variables, count = lines[start].split()
    clauses = [list(map(int, line.split())) for line in lines[start + 1 :]]
    assert (p, cnf, int(count)) == ("p", "cnf", len(clauses))
    for *literals, end in clauses:
        assert end == 0
        assert 0 < len(literals) == len(set(map(abs, literals)) - {0})
    assert max(abs(literal) for clause in clauses for literal in clause) == int(variables)
    restricted = "--grouped" in options or "--rotation" in options
    assert ("UNSAT proves nothing" in first.stdout) == restricted


def test_the_library_and_the_command_give_the_same_formula():
    lines = run("encode", TABLE1, "--dinners", 3).stdout.splitlines()
    written = [tuple(map(int, line.split()[:-1])) for line in lines if line[0] not in "cp"]
    assert written == encode(FormulaSpec(load_instance(TABLE1), 3)).clauses


def test_the_header_says_what_the_formula_is():
    text = run("encode", TABLE1, "--dinners", 3).stdout
    for line in ("bdp format 1", "bdp suppliers 5", "bdp dinners 3", 'bdp encoding "matrix"'):
        assert f"c {line}\n" in text
    assert "1 + (i*6 + k)*3 + d: supplier i meets customer k at dinner d" in text


@pytest.mark.parametrize(("suffix", "module"), [("gz", gzip), ("xz", lzma)])
def test_the_suffix_compresses(tmp_path, suffix, module):
    path = tmp_path / f"f.cnf.{suffix}"
    assert run("encode", TABLE1, "--dinners", 3, "-o", path).returncode == 0
    plain = run("encode", TABLE1, "--dinners", 3).stdout
    assert module.decompress(path.read_bytes()).decode() == plain


def test_a_closed_pipe_ends_it_quietly():
    arguments = [BDP_SAT, "encode", *flags(4, 12, 20, 2, 2), "--dinners", "20"]
    process = subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("command", ["encode", "solve"])
def test_a_formula_past_the_limit_is_refused_and_the_old_file_stays(tmp_path, command):
    kept = tmp_path / "kept"
    kept.write_text("before")
    done = run(command, *flags(20, 400, 600, 4, 3), "--dinners", 2000, "-o", kept)
    assert_refused(done, "clauses, above the limit of 50,000,000", "--max-clauses")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]
    assert_refused(run(command, TABLE1, "--dinners", 3, "--max-clauses", 100), "limit of 100;")


@given(st.lists(st.sampled_from(["cnf", "CNF", "w", " 1 ", "¬", "nf", "\\", "\n", "\x7f"])))
def test_no_name_spells_a_problem_line(pieces):
    name = "p " + "".join(pieces)
    spec = FormulaSpec(Instance(1, 1, 1, 1, 1, name, (name,), (f"{name}!",)), 1)
    lines = list(header_lines(spec))
    assert "cnf" not in "\n".join(lines).lower()
    assert all(line.isascii() and line.isprintable() for line in lines)
    assert parse_header(lines) == spec


def test_a_formula_for_a_checker_has_no_comments():
    spec, full, bare = FormulaSpec(load_instance(TABLE1), 3), BytesIO(), BytesIO()
    assert write_dimacs(spec, full) == write_dimacs(spec, bare, comments=False)
    assert bare.getvalue().startswith(b"p cnf")
    assert full.getvalue().endswith(bare.getvalue())
