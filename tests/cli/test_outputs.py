"""Closed streams, full disks and signals: one line, and nothing lost or left behind."""

import bz2
import json
import os
import resource
import shlex
import signal
import subprocess

import pytest

from bdp_sat.system.cores import cpu_quota
from support import (
    BDP_SAT,
    DATA,
    TABLE1,
    assert_refused,
    assert_valid,
    eventually,
    flags,
    run,
    start,
)

NEEDS_SIX = flags(3, 6, 5, 2, 1)


def shell(line, folder):
    line = line.replace("bdp-sat", shlex.quote(BDP_SAT)).replace("TABLE1", shlex.quote(TABLE1))
    return subprocess.run(line, shell=True, cwd=folder, capture_output=True, text=True)


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


@pytest.mark.parametrize(
    "output", ["/dev/stdout >> log", "/dev/fd/5 5>> log", "link 2>> log", "- >> log"]
)
def test_a_descriptor_is_written_to_and_not_opened_anew(tmp_path, output):
    (tmp_path / "link").symlink_to("/dev/stderr")
    assert shell(f"echo keep > log; bdp-sat bounds TABLE1 -o {output}", tmp_path).returncode == 0
    assert (tmp_path / "log").read_text().startswith("keep\n5 suppliers")


def test_a_dash_is_never_a_files_name(tmp_path):
    done = run("solve", TABLE1, "--dinners", 2, "--proof", "-", "-o", "answer", cwd=tmp_path)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (20, "0")
    assert_refused(run("optimize", TABLE1, "--certificate", "-", cwd=tmp_path), "a folder")
    done = shell("bdp-sat sweep -t1 -s1 -c1 --sigma 1 --gamma 1 -o /dev/stdout >> answer", tmp_path)
    assert_refused(done, "plain, uncompressed file")
    assert os.listdir(tmp_path) == ["answer"]


def test_closed_streams(tmp_path):
    assert_refused(shell("bdp-sat bounds TABLE1 >&-", tmp_path), "standard output", "closed")
    assert_refused(shell("bdp-sat bounds - <&-", tmp_path), "standard input", "closed")
    assert shell("bdp-sat bounds nowhere 2>/dev/full", tmp_path).returncode == 2
    line = "bdp-sat sweep -t2 -s4 -c3 --sigma 2 --gamma 1 -o s.jsonl <&- >&- 2>&-"
    assert shell(line, tmp_path).returncode == 0
    assert json.loads((tmp_path / "s.jsonl").read_text())["dinners"] == 4


def test_a_file_is_what_its_suffix_says(tmp_path):
    encode = ["encode", TABLE1, "--dinners", 3]
    assert_refused(run(*encode, "-o", tmp_path / "f.cnf.zst"), ".bz2")
    assert_refused(run("sweep", *NEEDS_SIX, "-o", tmp_path / "new.csv"), ".jsonl", "report")
    assert os.listdir(tmp_path) == []
    run(*encode, "-o", tmp_path / "f.cnf.bz2")
    assert b"\np cnf " in bz2.decompress((tmp_path / "f.cnf.bz2").read_bytes())


@pytest.mark.parametrize("stop", [signal.SIGTERM, signal.SIGHUP])
def test_a_terminated_command_leaves_no_file(tmp_path, stop):
    process = start("encode", *flags(8, 40, 40, 5, 5), "--dinners", 12, "-o", tmp_path / "f.cnf")
    eventually(lambda: any(one.stat().st_size for one in tmp_path.iterdir()), "the staging file")
    process.send_signal(stop)
    assert process.communicate(timeout=60) == ("", "")
    assert (process.returncode, os.listdir(tmp_path)) == (-stop, [])


@pytest.mark.parametrize(
    ("command", "room"),
    [
        (["optimize", "--certificate", "proof"], 2000),
        (["optimize", "--certificate", "proof", "--solver", "glucose"], 2000),
        (["solve", "--dinners", 5, "--proof", "proof"], 2000),
        (["solve", "--dinners", 5, "--proof", "proof"], 0),
    ],
)
def test_a_full_temporary_folder_costs_the_proof_and_not_the_answer(tmp_path, command, room):
    done = run(
        *(*command, *NEEDS_SIX, "--format", "json"),
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        preexec_fn=limited(resource.RLIMIT_FSIZE, room),
    )
    assert (done.returncode, json.loads(done.stdout)["lower_bound"]) == (2, 6)
    assert f"temporary folder {tmp_path} is full" in done.stderr
    assert os.listdir(tmp_path) == []


def test_a_sweep_on_a_full_disk_prints_what_it_could_not_keep(tmp_path):
    arguments = ["sweep", *NEEDS_SIX, "-o", tmp_path / "s.jsonl"]
    done = run(*arguments, preexec_fn=limited(resource.RLIMIT_FSIZE, 100))
    assert (done.returncode, len(done.stderr.splitlines())) == (2, 1)
    assert_valid(json.loads(done.stdout))
    assert "1 optimal" in run(*arguments).stderr


def test_a_sweep_keeps_a_result_whose_certificate_cannot_be_written(tmp_path):
    (tmp_path / "t3-s6-c5-sigma2-gamma1").write_text("in the way")
    done = run("sweep", *NEEDS_SIX, "-o", tmp_path / "s.jsonl", "--certificates", tmp_path)
    assert (done.returncode, "not a folder" in done.stderr) == (3, True)
    assert json.loads((tmp_path / "s.jsonl").read_text())["status"] == "optimal"


def test_a_small_proof_needs_little_memory():
    folder = DATA / "format-1" / "certificate-unsat"
    assert run("audit", folder, preexec_fn=limited(resource.RLIMIT_AS, 2**29)).returncode == 0


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        ("0::/", {"cpu.max": "150000 100000"}, 2),
        ("0::/a/b", {"a/b/cpu.max": "max 100000", "a/cpu.max": "300000 100000"}, 3),
        ("0::/a", {"a/cpu.max": "max 100000"}, None),
        ("3:cpu:/x", {"cpu/cpu.cfs_quota_us": "50000", "cpu/cpu.cfs_period_us": "100000"}, 1),
        ("3:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, None),
    ],
)
def test_a_containers_quota(tmp_path, groups, files, cores):
    named = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (named | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert cpu_quota(tmp_path) == cores
