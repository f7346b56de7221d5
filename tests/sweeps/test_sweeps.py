import csv
import fcntl
import hashlib
import json
import lzma
import signal
import subprocess

import cloudpickle
import psutil
import pytest

from bdp_sat import Instance, SolverError, audit, optimize, read_sweep, sweep
from bdp_sat.search.hints import Hints
from bdp_sat.sweeps.journal import open_journal
from bdp_sat.sweeps.task import Task, run_task
from bdp_sat.system.dask import cluster as dask
from bdp_sat.system.dask.task import pack, run_packed
from dask_support import dask_cluster
from support import (
    STAYS_OPEN,
    assert_refused,
    assert_valid,
    descendants,
    eventually,
    flags,
    is_gone,
    known_optima,
    need_program,
    run,
    start,
)

GRID = flags("1..2", "4..6", "4..6", "2..4", "1..3")
OPTIMA = {
    instance.parameters: optimum
    for instance, optimum in known_optima()
    if instance.tables <= 2 and min(instance.suppliers, instance.customers) >= 4
}


def lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def assert_all_optima_once(path):
    found = [(tuple(line["instance"].values()), line["lower_bound"]) for line in lines(path)]
    assert found == sorted(OPTIMA.items())
    for line in lines(path):
        assert line["status"] == "optimal"
        assert_valid(line)


def wait_for_lines(path, count):
    eventually(lambda: path.exists() and path.read_bytes().count(b"\n") >= count, "results")


def test_a_grid_gets_one_line_for_each_instance_and_a_second_run_changes_nothing(tmp_path):
    path = tmp_path / "sweep.jsonl"
    done = run("sweep", *GRID, "-o", path)
    assert (done.returncode, done.stderr) == (0, "162 instances: 162 optimal, 0 open, 0 failed\n")
    assert_all_optima_once(path)
    before = path.read_bytes()
    assert run("sweep", *GRID, "-o", path).returncode == 0
    assert path.read_bytes() == before


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_sweep_goes_on_to_the_same_outcome(tmp_path, stop):
    path = tmp_path / "sweep.jsonl"
    process = start("sweep", *GRID, "-o", path)
    wait_for_lines(path, 10)
    process.send_signal(stop)
    process.communicate(timeout=60)
    assert process.returncode == (130 if stop == signal.SIGINT else -9)
    *kept, last = path.read_text().splitlines(keepends=True)
    assert len(kept) < len(OPTIMA) - 1
    path.write_text("".join(kept) + last[:70])
    assert run("sweep", *GRID, "-o", path).returncode == 0
    assert_all_optima_once(path)
    assert set(kept) <= set(path.read_text().splitlines(keepends=True))


def test_a_longer_limit_retries_only_what_is_open(tmp_path):
    path = tmp_path / "sweep.jsonl"
    run("sweep", *flags(3, 6, "3,5", 2, 1), "--time-limit", 0, "-o", path)
    closed, still_open = lines(path)
    assert (closed["status"], still_open["status"]) == ("optimal", "feasible")
    run("sweep", *flags(3, 6, "3,5", 2, 1), "-o", path)
    assert lines(path)[0] == closed
    assert (lines(path)[1]["status"], lines(path)[1]["dinners"]) == ("optimal", 6)


def test_every_stored_line_is_read_whole_between_additions(tmp_path):
    results = [optimize(Instance(1, 1, c, 1, 1), time_limit=0) for c in range(1, 41)]
    path = tmp_path / "sweep.jsonl"
    path.write_text("".join(json.dumps(result.to_document()) + "\n" for result in results))
    with open_journal(path) as journal:
        for result in results:
            assert journal.result(journal.entries[result.instance]).schedule == result.schedule
            journal.add(result)


def test_a_failed_instance_does_not_stop_the_others(tmp_path):
    listed, path = tmp_path / "instances.csv", tmp_path / "sweep.jsonl"
    listed.write_text("T;S;C;Sigma;Gamma;note\n2;5;6;2;3;x\n2;5000;6000;2;3;\n2;5;6;2;3;again\n")
    done = run("sweep", listed, "-o", path)
    assert done.returncode == 3
    good, bad = lines(path)
    assert (good["dinners"], bad["status"]) == (3, "error")
    assert "too large" in bad["message"]
    rows = list(csv.DictReader(run("report", path).stdout.splitlines()))
    assert [(row["s"], row["status"], row["dinners"]) for row in rows] == [
        ("5", "optimal", "3"),
        ("5000", "error", ""),
    ]


def test_a_neighbour_lends_its_bound_and_the_certificate_holds(tmp_path):
    path, folder = tmp_path / "sweep.jsonl", tmp_path / "certificates"
    grid = [instance for instance, _ in known_optima() if instance.parameters[:2] == (2, 5)]
    entries = sweep(grid, path, jobs=1, certificates=folder)
    borrowers = [entry for entry in entries if entry.lower_bound_reason == "neighbour"]
    assert borrowers
    assert all(entry.neighbour.is_no_harder_than(entry.instance) for entry in borrowers)
    assert {entry.instance: entry.dinners for entry in entries}.items() <= set(known_optima())
    assert len(list(folder.iterdir())) == len(read_sweep(path))
    for certificate in folder.iterdir():
        assert audit(certificate).holds, certificate


def test_a_neighbour_lends_its_schedule(tmp_path):
    path = tmp_path / "sweep.jsonl"
    sweep([Instance(6, 18, 6, 3, 1)], path)
    (entry,) = sweep([Instance(6, 17, 6, 3, 1)], path, time_limit=0)
    assert (entry.status, entry.found_by) == ("optimal", "neighbour")


def test_certificates_are_added_to_a_finished_sweep(tmp_path):
    arguments = ["sweep", *flags(2, 4, "2..3", 2, 1), "-o", tmp_path / "sweep.jsonl"]
    run(*arguments)
    run(*arguments, "--certificates", tmp_path / "kept")
    assert [audit(folder).holds for folder in (tmp_path / "kept").iterdir()] == [True, True]


@pytest.mark.parametrize("line", [b"{", b'{"a\0b": 1}', b'{"\x81\x8d": 1}'])
def test_a_broken_line_is_named_once(tmp_path, line):
    path = tmp_path / "sweep.jsonl"
    path.write_bytes(b"\n" + line + b"\nmore\n")
    assert_refused(run("report", path), "sweep.jsonl, line 2: ")


def test_a_file_that_is_not_a_sweep_or_is_in_use_is_left_alone(tmp_path):
    path = tmp_path / "notes.jsonl"
    for text in ("my notes\n", '{"mine": 1}\n', '{\n  "format": 1\n}\n', "{t: 2, s: 5}\n"):
        path.write_text(text)
        assert_refused(run("sweep", *GRID, "-o", path), "notes.jsonl, line 1")
        assert path.read_text() == text
    with open(path, "w") as held:
        fcntl.lockf(held, fcntl.LOCK_EX)
        assert_refused(run("sweep", *GRID, "-o", path), "another sweep")


def test_a_local_sweep_listens_on_no_port(tmp_path):
    def connections_of_each():
        family = [psutil.Process(process.pid), *descendants(process, 2)]
        try:
            return [one.net_connections("inet") for one in family]
        except psutil.NoSuchProcess:  # some workers live for a moment only, so look again
            return None

    process = start("sweep", *flags(*STAYS_OPEN), "-o", tmp_path / "sweep.jsonl")
    try:
        assert not any(eventually(connections_of_each, "workers that stay"))
    finally:
        process.kill()
        process.communicate()


def test_a_cluster_that_loses_a_worker_gives_the_same_optima(tmp_path):
    path = tmp_path / "sweep.jsonl"
    with dask_cluster(tmp_path) as cluster:
        process = start("sweep", *GRID, "--scheduler", cluster.address, "-o", path)
        assert "has no workers" in process.stderr.readline()
        victim = cluster.add_worker("--no-nanny")
        cluster.add_worker()  # a daemon process, which must start children
        wait_for_lines(path, 20)
        victim.kill()
        assert path.read_bytes().count(b"\n") < len(OPTIMA)
        _, errors = process.communicate(timeout=200)
        assert process.returncode == 0, errors
    assert_all_optima_once(path)


def test_a_cluster_stops_with_its_sweep_and_a_sweep_with_its_scheduler(tmp_path):
    def busy_sweep():
        endless = [*flags(*STAYS_OPEN), "--time-limit", "none", "-o", tmp_path / "sweep.jsonl"]
        return start("sweep", *endless, "--scheduler", cluster.address), descendants(worker, 2)

    with dask_cluster(tmp_path) as cluster:
        worker = cluster.add_worker("--no-nanny")
        for stop, code in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
            process, searching = busy_sweep()
            process.send_signal(stop)
            assert "Traceback" not in process.communicate(timeout=60)[1]
            assert process.returncode == code
            eventually(lambda: not psutil.Process(worker.pid).children(), "the search to end")
            eventually(lambda ended=searching: all(map(is_gone, ended)), "its lanes to end")
        process, _ = busy_sweep()
        cluster.scheduler.kill()
        _, errors = process.communicate(timeout=100)
        assert (process.returncode, len(errors.splitlines())) == (3, 1), errors
        assert "scheduler is gone" in errors


def test_a_task_travels_without_bytecode():
    packed = pack(run_task, Task(Instance(1, 1, 1, 1, 1), Hints(), {}))
    assert b"run_task" in packed
    assert b"cloudpickle" not in packed + cloudpickle.dumps(run_packed)


def test_more_cores_than_jobs_allows(tmp_path, monkeypatch):
    monkeypatch.setattr("bdp_sat.system.cores.available_cores", lambda: 1000)
    assert sweep([Instance(2, 5, 6, 2, 3)], tmp_path / "sweep.jsonl")[0].status == "optimal"


def test_a_family_has_both_sides_of_each_optimum(tmp_path):
    results, folder = tmp_path / "sweep.jsonl", tmp_path / "family"
    run("sweep", *flags(2, "2,4", "1,3", 2, 1), "-o", results)
    assert run("family", results, "-o", folder, "--measure", "--solver", "kissat").returncode == 0
    with open(folder / "manifest.csv") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 7  # one dinner has nothing below it
    assert rows[-1]["file"] == "bdp-t2-s4-c3-sigma2-gamma1-d3-matrix-unsat.cnf.xz"
    for row in rows:
        stored = (folder / row["file"]).read_bytes()
        assert (hashlib.sha256(stored).hexdigest(), len(stored)) == (
            row["sha256"],
            int(row["bytes"]),
        )
        text = lzma.decompress(stored)
        assert "p cnf {variables} {clauses}\n".format(**row).encode() in text
        solved = subprocess.run([need_program("cadical")], input=text, capture_output=True)
        assert solved.returncode == {"SAT": 10, "UNSAT": 20}[row["expected"]]
        assert row["answer"] == row["expected"]


def test_a_family_straight_from_ranges(tmp_path):
    assert run("family", *flags(2, 4, 3, 2, 1), "-o", tmp_path).returncode == 0
    assert len(list(tmp_path.glob("*.cnf.xz"))) == 2


def test_a_scheduler_of_another_version_is_not_called_gone():
    class Client:
        def nthreads(self):
            raise OSError

    client = Client()
    dask._versions[client] = "2023.1.0"
    with pytest.raises(SolverError, match=r"It runs Dask 2023\.1\.0, and this machine 20"):
        dask.thread_count(client)
