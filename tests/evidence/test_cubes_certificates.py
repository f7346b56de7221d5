"""The certificates of split formulas, from this machine and from a cluster."""

import gzip
import json
import shutil
import signal
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256

import psutil
import pytest

from bdp_sat import Instance, audit, optimize, write_certificate
from bdp_sat.sweeps.entries import Entry
from bdp_sat.sweeps.evidence import Evidence
from cube_support import SIX, Counts, split_eagerly
from dask_support import dask_cluster
from support import descendants, eventually, flags, run, script, start


@pytest.fixture(scope="module")
def result():
    with pytest.MonkeyPatch.context() as patch:
        split_eagerly(patch, conflicts=100)
        return optimize(SIX, method="sat", jobs=2, encoding="matrix", keep_proof=True)


@pytest.fixture
def cubes(result, tmp_path):
    assert len(result.refutation.cubes) > 1
    write_certificate(result, tmp_path / "certificate")
    return tmp_path / "certificate" / "formula.cubes"


def reseal(cubes):
    """Put the digests right, so that only the proofs can show what was done."""
    path = cubes.parent / "certificate.json"
    digests = {one.name: sha256(one.read_bytes()).hexdigest() for one in cubes.iterdir()}
    path.write_text(json.dumps(json.loads(path.read_text()) | {"formula.cubes": digests}))


def edit_list(cubes, edit):
    lines = (cubes / "cubes.txt").read_text().splitlines(keepends=True)
    (cubes / "cubes.txt").write_text("".join(edit(lines)))


def test_the_certificate_holds_and_exits_1_without_a_proof(cubes):
    done = run("audit", cubes.parent)
    assert (done.returncode, "cover every assignment" in done.stdout) == (0, True)
    (cubes / "2.lrat.gz").unlink()
    done = run("audit", cubes.parent)
    assert (done.returncode, "formula.cubes/2.lrat.gz is missing" in done.stdout) == (1, True)


DAMAGE = {
    "a cube is gone": (lambda cubes: edit_list(cubes, lambda lines: lines[:-1]), "cover.lrat.gz"),
    "no cubes": (lambda cubes: edit_list(cubes, lambda lines: []), "cover.lrat.gz"),
    "a cube is narrower": (
        lambda cubes: edit_list(cubes, lambda lines: ["a 9999" + lines[0][1:], *lines[1:]]),
        "cover.lrat.gz",
    ),
    "the cubes are wider": (
        lambda cubes: edit_list(cubes, lambda lines: ["a 0\n"] * len(lines)),
        "did not verify",
    ),
    "not a cube": (lambda cubes: edit_list(cubes, lambda lines: ["a x 0\n"]), "line 1 is no cube"),
    "an empty proof": (
        lambda cubes: (cubes / "1.lrat.gz").write_bytes(gzip.compress(b"0\n")),
        "1.lrat.gz",
    ),
    "a cut proof": (
        lambda cubes: (cubes / "1.lrat.gz").write_bytes((cubes / "1.lrat.gz").read_bytes()[:60]),
        "1.lrat.gz",
    ),
}


@pytest.mark.parametrize("name", DAMAGE)
def test_damage_fails_the_audit_even_with_the_digests_put_right(name, cubes):
    damage, words = DAMAGE[name]
    damage(cubes)
    assert "has changed" in audit(cubes.parent).failure
    reseal(cubes)
    assert words in audit(cubes.parent).failure


def test_an_outside_checker_gets_each_cube_and_the_cover(cubes, tmp_path):
    command = script(
        tmp_path,
        "from bdp_sat.sat.proofs.check import check_clauses\n"
        "header, *lines = open(sys.argv[1])\n"
        "assert int(header.split()[3]) == len(lines)\n"
        "clauses = [list(map(int, line.split()))[:-1] for line in lines]\n"
        "if check_clauses(clauses, open(sys.argv[2], 'rb')).verified: print('s VERIFIED')",
    )
    assert audit(cubes.parent, checker_cmd=command).failure is None
    edit_list(cubes, lambda lines: lines[:1])
    reseal(cubes)
    assert "cover.lrat.gz" in audit(cubes.parent, checker_cmd=command).failure


def test_a_certificate_replaces_one_with_cubes(result, cubes):
    shutil.copy(cubes / "1.lrat.gz", cubes / "999.lrat.gz")
    write_certificate(result, cubes.parent)
    assert not (cubes / "999.lrat.gz").exists()
    write_certificate(optimize(Instance(1, 1, 1, 1, 1), keep_proof=True), cubes.parent)
    assert (cubes.exists(), audit(cubes.parent).holds) == (False, True)


def test_a_sweep_takes_the_cubes_back_from_a_certificate(result, tmp_path):
    Evidence(tmp_path).keep(result)
    assert Evidence(tmp_path).refutation(Entry.of(result, 0)) == result.refutation


def test_missed_meetings_are_certified_by_cubes(tmp_path, monkeypatch):
    split_eagerly(monkeypatch, conflicts=3)
    found = optimize(Instance(2, 4, 5, 2, 2), dinners=3, method="sat", jobs=2, keep_proof=True)
    write_certificate(found, tmp_path)
    assert (found.status, audit(tmp_path).failure) == ("optimal", None)
    assert list(tmp_path.glob("*.cubes/2.lrat.gz"))


def test_a_cluster_loses_a_worker_gives_a_certificate_and_stops_when_told(tmp_path, monkeypatch):
    split_eagerly(monkeypatch)

    def replace_the_worker_at_work():
        victim = cluster.add_worker("--no-nanny")
        descendants(victim)
        victim.kill()
        return cluster.add_worker("--no-nanny")

    counts = Counts()
    with dask_cluster(tmp_path) as cluster, ThreadPoolExecutor() as background:
        replaced = background.submit(replace_the_worker_at_work)
        options = {"method": "sat", "encoding": "matrix", "time_limit": 200, "on_cubes": counts}
        found = optimize(
            Instance(4, 9, 5, 4, 1), scheduler=cluster.address, keep_proof=True, **options
        )
        worker = replaced.result()

        endless = ["solve", *flags(2, 11, 5, 2, 1), "--dinners", 14, "--scheduler", cluster.address]
        process = start(*endless)
        descendants(worker)
        process.send_signal(signal.SIGINT)
        assert (process.communicate(timeout=60)[1], process.returncode) == ("", 130)
        assert run(*endless, "--time-limit", 1.5).returncode == 0
        eventually(lambda: not psutil.Process(worker.pid).children(), "the cubes to stop")
    write_certificate(found, tmp_path / "certificate")
    assert (found.status, len(found.refutation.cubes) > 1) == ("optimal", True)
    assert audit(tmp_path / "certificate").failure is None
