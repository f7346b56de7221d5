"""Going on from a journal, whatever has happened to it."""

import json
import os
import signal
from base64 import b64encode
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bdp_sat import FormulaSpec, InputError, optimize, solve
from bdp_sat.sat.cubes import journal_lines as lines
from bdp_sat.sat.cubes.running.solver import CubeSolver
from bdp_sat.sat.proofs.check import check_proof
from cube_support import SIX, TOO_FEW, Counts, split_eagerly
from support import assert_refused, descendants, eventually, flags, is_gone, run, run_json, start

ENOUGH = FormulaSpec(SIX, 6)


def forged(path, spec, proof):
    """A journal which says that the whole formula is refuted."""
    subject = lines.fingerprint(spec)
    path.write_bytes(lines.first_line(subject) + lines.refuted_line(subject, (), proof))
    return path


def test_a_run_goes_on_after_kill_9(tmp_path):
    path = tmp_path / "journal"
    command = ["solve", *flags(2, 7, 6, 2, 1), "--dinners", 10, "--jobs", 2, "--journal", path]
    process = start(*command)
    workers = descendants(process)
    eventually(lambda: b'"proof"' in path.read_bytes(), "a refuted cube")
    os.killpg(process.pid, signal.SIGSTOP)
    assert_refused(run(*command), "another run")
    process.kill()
    process.communicate()
    eventually(lambda: all(map(is_gone, workers)), "the workers to end")
    before = path.read_bytes()
    path.write_bytes(before + b'{"formula": "')
    result = run_json(*command, code=20)
    assert f"taken on trust for {before.count(b'proof')} of" in result["notes"][0]
    assert path.read_bytes().startswith(before)
    events = [json.loads(line) for line in path.read_bytes().splitlines()]
    refuted = [tuple(event["cube"]) for event in events if "proof" in event]
    assert len(set(refuted)) == len(refuted) > before.count(b"proof")


def test_stored_proofs_are_checked_and_not_found_again(tmp_path, monkeypatch):
    split_eagerly(monkeypatch)
    path, proof, counts = tmp_path / "journal", tmp_path / "proof", Counts()
    solve(TOO_FEW, jobs=2, journal=path, proof=proof)
    whole = path.read_bytes()
    proof.unlink()
    monkeypatch.setattr(CubeSolver, "__init__", None)
    result = solve(TOO_FEW, journal=path, proof=proof, on_cubes=counts)
    assert (result.status, result.notes, counts.total > 1) == ("unsatisfiable", (), True)
    assert check_proof(TOO_FEW, proof.read_bytes()).verified
    assert path.read_bytes() == whole


@pytest.mark.parametrize("proof", [b"0\n", b"\x1f\x8b damaged", b"lost: all", b"1 0\n-1 0\n0\n"])
def test_a_false_stored_proof_is_set_aside(proof, tmp_path):
    assert solve(ENOUGH, journal=forged(tmp_path / "journal", ENOUGH, proof)).dinners == 6


def test_a_bare_claim_is_marked_and_never_enters_a_proof(tmp_path):
    path = forged(tmp_path / "journal", TOO_FEW, None)
    assert "taken on trust for 1 of its 1 cubes" in solve(TOO_FEW, journal=path).notes[0]
    assert solve(ENOUGH, journal=forged(path, ENOUGH, None), proof=tmp_path / "p").dinners == 6


def test_optimize_resumes_its_own_journal_only(tmp_path, monkeypatch):
    split_eagerly(monkeypatch)
    path = tmp_path / "journal"
    assert optimize(SIX, jobs=2, journal=path).notes == ()
    again = optimize(SIX, jobs=2, journal=path)
    assert (again.status, "taken on trust" in again.notes[0]) == ("optimal", True)
    assert optimize(SIX, jobs=2, journal=path, keep_proof=True).notes == ()
    with pytest.raises(InputError, match="another formula or search"):
        optimize(SIX, journal=path, symmetry=False)


def test_other_files_are_left_alone(tmp_path):
    path = forged(tmp_path / "journal", TOO_FEW, None)
    ours, subject = path.read_bytes(), lines.fingerprint(TOO_FEW)
    for spec, content, words in (
        (ENOUGH, ours, "another formula"),
        (TOO_FEW, ours.replace(b'"format": 1', b'"format": 2'), "another version"),
        (TOO_FEW, b"my notes", "not a journal"),
        (TOO_FEW, b"{", "not a journal"),
        (TOO_FEW, ours + b"nonsense\n" + ours, "line 3 is damaged"),
        (TOO_FEW, ours + lines.split_line(subject, (), 99_999_999), "unknown variable"),
    ):
        path.write_bytes(content)
        with pytest.raises(InputError, match=words):
            solve(spec, journal=path)
        assert path.read_bytes() == content
    for place in (tmp_path, "-", tmp_path / "journal.gz"):
        with pytest.raises(InputError, match="cannot"):
            solve(TOO_FEW, journal=place)
    same = ["--journal", tmp_path / "new.txt", "-o", tmp_path / "new.txt"]
    assert_refused(run("optimize", *flags(*SIX.parameters), *same), "both the journal and")


HEAD = lines.first_line("f")
BODY = b"".join(
    [
        lines.split_line("f", (), 1),
        lines.split_line("f", (-1,), -2),
        lines.refuted_line("f", (1,), b"0\n"),
        lines.split_line("f", (-1, 2), 3),
        lines.refuted_line("f", (-1, -2), None),
    ]
)


def covers_everything(leaves):
    return sum(2 ** (9 - len(cube)) for cube in leaves) == 2**9


def test_a_journal_may_be_cut_anywhere():
    for length in range(len(HEAD) - 20, len(HEAD + BODY)):
        text = (HEAD + BODY)[:length]
        forest, end = lines.scan(BytesIO(text), "f", "journal")
        assert end == text.rfind(b"\n") + 1
        assert covers_everything(forest["f"])


PIECES = [b"", b"1", b"-", b"0", b"[", b"]", b'"', b"\n", b"\xff", b"true", b"1e9", b64encode(b"x")]


@given(st.data())
def test_no_damage_takes_a_cube_out_of_the_cover(data):
    text = b"".join(data.draw(st.lists(st.sampled_from(BODY.splitlines(True)), max_size=2)))
    text = BODY + text
    at = data.draw(st.integers(0, len(text)))
    text = (
        text[:at] + data.draw(st.sampled_from(PIECES)) + text[at + data.draw(st.integers(0, 2)) :]
    )
    try:
        forest, _ = lines.scan(BytesIO(HEAD + text), "f", "journal")
    except InputError:
        return
    assert all(map(covers_everything, forest.values()))
