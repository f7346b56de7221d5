import gzip
import json
import random
import shutil
import subprocess
import sys

import pytest

from bdp_sat import InputError, Instance, audit, optimize, write_certificate
from support import STAYS_OPEN, TABLE1, assert_refused, flags, known_optima, run, run_json, script


def certify(folder, numbers, *options):
    run_json("optimize", *flags(*numbers), "--certificate", folder, *options)
    return folder


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    root = tmp_path_factory.mktemp("certificates")
    certify(root / "unsat", (3, 6, 5, 2, 1))
    certify(root / "other", (2, 4, 3, 2, 1))
    certify(root / "shapes", (2, 11, 7, 2, 2))
    certify(root / "lb1", (2, 5, 6, 2, 3))
    return root


@pytest.fixture
def copies(originals, tmp_path):
    return shutil.copytree(originals, tmp_path / "copies")


def test_a_sample_of_the_known_optima(tmp_path):
    reasons = set()
    for instance, optimum in known_optima()[::5]:
        result = optimize(instance, keep_proof=True)
        write_certificate(result, tmp_path)
        report = audit(tmp_path)
        assert report.holds, report.failure
        assert f"exactly {optimum}" in report.claim
        assert (tmp_path / "formula.cnf").exists() == (result.lower_bound_reason == "unsat")
        reasons.add(result.lower_bound_reason)
    assert {"lb1", "lb2", "seats", "shapes", "shadows", "unsat"} <= reasons


def test_audit_says_what_it_checked_and_what_it_trusts(copies, tmp_path):
    done = run("audit", copies / "unsat")
    assert done.returncode == 0
    for words in ("obeys every rule", "rebuilt", "lrat.py", "matrix encoding", "symmetry breaking"):
        assert words in done.stdout
    plain = certify(tmp_path / "plain", (2, 4, 3, 2, 1), "--no-symmetry", "--encoding", "tables")
    trusted = " ".join(run_json("audit", plain)["trusted"])
    assert "tables encoding" in trusted
    assert "symmetry" not in trusted


def test_an_unfinished_search_certifies_its_interval(tmp_path):
    report = run_json("audit", certify(tmp_path, STAYS_OPEN, "--time-limit", 0))
    assert "between 14 and" in report["claim"]


def test_a_gunzipped_proof_still_audits(copies):
    packed = copies / "unsat" / "proof.lrat.gz"
    packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
    packed.unlink()
    assert run("audit", copies / "unsat").returncode == 0


def test_the_pure_python_checker_is_enough(copies, monkeypatch):
    monkeypatch.setattr("bdp_sat.sat.proofs.check.import_module", lambda name: None)
    assert audit(copies / "other", checker="dratify").holds


def edit(name, change):
    def apply(folder):
        document = json.loads((folder / name).read_text())
        change(document)
        (folder / name).write_text(json.dumps(document))

    return apply


def claim(**changes):
    return edit("certificate.json", lambda document: document.update(changes))


def both(*changes):
    return lambda folder: [change(folder) for change in changes]


def move_a_seat(document):
    first, second = document["schedule"][0][:2]
    first["customers"], second["customers"] = second["customers"], first["customers"]


def repeat_nothing(document):
    """Still valid, and one dinner longer."""
    document["schedule"].append([document["schedule"][0].pop()])


def add_a_clause(folder, count_it=True):
    text = (folder / "formula.cnf").read_text()
    header = next(line for line in text.splitlines() if line.startswith("p cnf"))
    *words, count = header.split()
    counted = " ".join([*words, str(int(count) + count_it)])
    (folder / "formula.cnf").write_text(text.replace(header, counted) + "1 0\n")


def change_a_literal(folder):
    *lines, last = (folder / "formula.cnf").read_text().splitlines()
    first, *rest = last.split()
    (folder / "formula.cnf").write_text(
        "\n".join([*lines, " ".join([str(-int(first)), *rest]), ""])
    )


def formula(**changes):
    return edit("certificate.json", lambda document: document["formula"].update(changes))


def take_the_others_evidence(folder):
    for name in ("formula.cnf", "proof.lrat.gz"):
        shutil.copy(folder.parent / "other" / name, folder)


def write(name, content):
    return lambda folder: (folder / name).write_bytes(content)


MORE_TABLES = both(
    edit("instance.json", lambda document: document.update(tables=5)),
    edit("certificate.json", lambda document: document["instance"].update(tables=5)),
)
ONE_LONGER = edit("schedule.json", repeat_nothing)
FORGERIES = {
    "a seat": ("unsat", edit("schedule.json", move_a_seat), "breaks a rule"),
    "the instance": ("unsat", edit("instance.json", lambda d: d.update(tables=5)), "about another"),
    "the instance everywhere": ("unsat", MORE_TABLES, "does not describe"),
    "a roomier instance": ("shapes", MORE_TABLES, "does not show"),
    "the length": ("lb1", claim(dinners=2, lower_bound=2), "has 3 dinners"),
    "the bound": ("lb1", claim(lower_bound=4), "no interval"),
    "the status": ("lb1", claim(lower_bound=2), "status does not fit"),
    "a higher lb1": ("lb1", both(ONE_LONGER, claim(dinners=4, lower_bound=4)), "does not show"),
    "a higher unsat": ("unsat", both(ONE_LONGER, claim(dinners=7, lower_bound=7)), "not describe"),
    "the reason": ("unsat", claim(lower_bound_reason="seats"), "does not show"),
    "no reason": ("lb1", claim(lower_bound_reason="trust me"), "is no reason"),
    "unsat with no formula": ("lb1", claim(lower_bound_reason="unsat"), "which formula"),
    "the multipliers": ("shapes", claim(multipliers=[[1] * 9]), "does not show"),
    "no multipliers": ("shapes", claim(multipliers=[]), "does not show"),
    "a restricted formula": (
        "unsat",
        edit("certificate.json", lambda document: document["formula"].update(grouped=True)),
        "which formula",
    ),
    "a harder neighbour": (
        "lb1",
        edit(
            "certificate.json",
            lambda document: document.update(
                lower_bound_reason="neighbour",
                neighbour_reason="lb1",
                neighbour=document["instance"] | {"suppliers": 6},
            ),
        ),
        "says nothing about",
    ),
    "a changed clause": ("unsat", change_a_literal, "differs from"),
    "conditions": (
        "lb1",
        edit("instance.json", lambda document: document.update(suppliers_meet="any")),
        "about another",
    ),
    "a mistyped condition": ("lb1", edit("instance.json", lambda d: d.update(absnt={})), "absnt"),
    "an unknown key": ("unsat", claim(repeats=0), "'repeats' is unknown"),
    "a key of no use": ("lb1", claim(missed=0), "'missed' is unknown, or has no use"),
    "a key beside the schedule": ("lb1", edit("schedule.json", lambda d: d.update(x=1)), "key 'x'"),
    "a key in a table": (
        "lb1",
        edit("schedule.json", lambda document: document["schedule"][0][0].update(host=1)),
        "key 'host'",
    ),
    "a stranger": (
        "lb1",
        edit("schedule.json", lambda document: document["schedule"][0][0]["customers"].append(99)),
        "breaks a rule",
    ),
    "an added clause": ("unsat", add_a_clause, "holds more than"),
    "an uncounted clause": ("unsat", lambda folder: add_a_clause(folder, False), "holds more than"),
    "an empty proof": ("unsat", write("proof.lrat.gz", gzip.compress(b"")), "did not verify"),
    "a bare empty clause": ("unsat", write("proof.lrat.gz", b"0\n"), "did not verify"),
    "a damaged proof": ("unsat", write("proof.lrat.gz", b"\x1f\x8b\x08junk"), "damaged"),
    "another's evidence": ("unsat", take_the_others_evidence, "does not describe"),
    "no JSON": ("lb1", write("certificate.json", b"{"), "not valid JSON"),
}


@pytest.mark.parametrize(("source", "forge", "words"), FORGERIES.values(), ids=FORGERIES)
def test_one_change_fails_the_audit(copies, source, forge, words):
    forge(copies / source)
    assert words in audit(copies / source).failure


@pytest.mark.parametrize(
    "name", ["certificate.json", "instance.json", "schedule.json", "formula.cnf", "proof.lrat.gz"]
)
def test_a_missing_file_fails_the_audit(copies, name):
    (copies / "unsat" / name).unlink()
    assert name in run_json("audit", copies / "unsat", code=1)["failure"]


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("assert b'p cnf' in open(sys.argv[1], 'rb').read(); print('\\rs VERIFIED')", 0),
        ("print('s VERIFIED'); sys.exit(1)", 0),
        ("print('s NOT VERIFIED')", 1),
        ("print('s TIMEOUT')", 1),
        ("print('c s VERIFIED')", 1),
        ("pass", 1),
        ("print('s VERIFIED', flush=True); os.abort()", 1),
        ("time.sleep(600)", 1),
    ],
)
def test_only_a_clear_yes_from_an_outside_checker_passes(copies, tmp_path, body, code):
    limit = 0.5 if "sleep" in body else "none"
    options = ["--checker-cmd", script(tmp_path, body), "--time-limit", limit]
    assert run_json("audit", copies / "other", *options, code=code)["holds"] == (code == 0)


@pytest.mark.parametrize("form", ["drat", "lrat"])
def test_an_outside_checker_gets_the_form_that_it_reads(copies, tmp_path, form):
    body = f"""from bdp_sat.sat.proofs.check import check_clauses, form_of
clauses = [list(map(int, line.split()))[:-1] for line in list(open(sys.argv[1]))[1:]]
proof = open(sys.argv[2], "rb").read()
if form_of(proof) == {form!r} and check_clauses(clauses, proof).verified:
    print("s VERIFIED UNSAT")"""
    assert audit(copies / "other", checker_cmd=script(tmp_path, body)).failure is None


def test_any_change_to_a_hint_or_a_step_fails_the_audit(copies):
    lines = gzip.decompress((copies / "other" / "proof.lrat.gz").read_bytes()).splitlines()
    rng = random.Random(1)
    for _ in range(15):
        place = rng.randrange(len(lines))
        words = lines[place].split()
        spot = rng.randrange(1, len(words) - 1)
        words[spot : spot + 1] = rng.choice([[], [words[spot] + b"1"]])
        changed = [*lines[:place], *rng.choice([[], [b" ".join(words)]]), *lines[place + 1 :], b""]
        write("proof.lrat.gz", gzip.compress(b"\n".join(changed)))(copies / "other")
        assert "proof.lrat.gz" in audit(copies / "other").failure
    assert run("audit", copies / "other").returncode == 1


def test_glucose_leaves_drat(tmp_path):
    certify(tmp_path, (2, 4, 3, 2, 1), "--solver", "glucose")
    assert "proof.drat.gz refutes it, says dratify" in run("audit", tmp_path).stdout


def test_what_is_no_verdict(copies):
    assert_refused(run("audit", copies / "nowhere"), "no folder")
    assert_refused(run("audit", copies / "unsat", "--checker-cmd", "no-such"), "not found", code=3)
    claim(format=99)(copies / "lb1")
    assert_refused(run("audit", copies / "lb1"), "format 99")
    formula(version=99)(copies / "unsat")
    assert_refused(run("audit", copies / "unsat"), "newer version")
    with pytest.raises(InputError, match="not both"):
        audit(copies / "other", checker="drup", checker_cmd="true")


def test_another_python_sat_gives_no_verdict_even_if_the_formula_matches(copies, monkeypatch):
    monkeypatch.setattr("bdp_sat.cards.drift._PINNED_DIGEST", "other")
    with pytest.raises(InputError, match="python-sat"):
        audit(copies / "other")


def test_the_verified_checker(copies):
    assert "says drup" in run("audit", copies / "other", "--checker", "drup").stdout
    write("proof.lrat.gz", b"0\n")(copies / "other")
    assert "drup did not verify" in audit(copies / "other", checker="drup").failure


def test_a_long_check_reports_its_progress(copies, monkeypatch):
    monkeypatch.setattr("bdp_sat.sat.proofs.check._LINES_A_BATCH", 10)
    monkeypatch.setattr("bdp_sat.evidence.certificates.checkers._QUIET_SECONDS", 0)
    seen = []
    assert audit(copies / "unsat", on_progress=lambda *pair: seen.append(pair)).holds
    assert (seen[-1], sorted(seen)) == ((100, 100), seen)


def test_an_outside_checker_sees_no_comment(tmp_path):
    named = Instance(2, 4, 3, 2, 1, name="Spring cnf 1 2 1 0 -1 0 dinners")
    write_certificate(optimize(named, keep_proof=True), folder := tmp_path / "proof")
    write("proof.lrat.gz", b"c cnf 1 2\n0\n")(folder)
    edit("certificate.json", lambda document: document.pop("proof_sha256"))(folder)
    body = """formula, proof = (open(name).read() for name in sys.argv[1:])
if formula.startswith("p cnf") and formula.count("c") == 1 and proof == "0\\n":
    print("s VERIFIED")"""
    assert audit(folder, checker_cmd=script(tmp_path, body)).holds


def test_an_audit_runs_no_code_that_finds_bounds(copies):
    code = f"""import sys, bdp_sat
assert bdp_sat.audit({str(copies / "shapes")!r}).holds
print([name for name in sys.modules if name.startswith("bdp_sat.bounds")])"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_a_users_own_files_are_not_replaced(tmp_path):
    (tmp_path / "schedule.json").write_text("mine")
    assert_refused(run("optimize", TABLE1, "--certificate", tmp_path), "schedule.json")
    assert (tmp_path / "schedule.json").read_text() == "mine"
