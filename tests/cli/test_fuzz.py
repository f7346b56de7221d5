"""Damaged files give a result or a one-line error, whichever of our parsers reads them."""

import gzip
import json
import lzma
import random
import re
import shutil
from contextlib import contextmanager
from io import BytesIO

import pytest

from bdp_sat import BdpError, FormulaSpec, Instance, audit, load_result, read_sweep, sweep
from bdp_sat.decoder.cnf import CnfFile
from bdp_sat.decoder.output import parse_output
from bdp_sat.encoder.dimacs import write_dimacs
from bdp_sat.evidence.certificates.claim import load_claim
from bdp_sat.evidence.certificates.stored import confirm_stored
from bdp_sat.reading.instance.load import load_instance
from bdp_sat.reading.plans.schedules import load_schedule
from bdp_sat.sat.proofs.check import check_clauses
from bdp_sat.sweeps.grid import grid
from bdp_sat.sweeps.report import sweep_csv, sweep_page
from event_oracle import random_event
from support import DATA

OLD, NEW = DATA / "format-1", DATA / "format-2"
SCRAPS = [
    *(b"", b"0", b"-", b"-1", b"+", b"1e9", b"9" * 17, b"9" * 5000, b"NaN", b"null", b"true"),
    *(b"\0", b"\n", b"\r", b"\xff", b"\x80", b"\xef\xbb\xbf", "²".encode(), b"\\ud800"),
    *(b'"', b",", b";", b"[]", b"{}", b"[", b"d ", b"v ", b"c ", b"p cnf "),
]
VALUES = [None, True, -1, 0, 1, 2, 99, 10**17, 10**30, 1.5, "", "unsat", "neighbour", "\n", [], {}]


def damaged_bytes(rng, data):
    for _ in range(rng.randint(1, 3)):
        start = rng.randint(0, len(data))
        end = start + rng.choice([0, 1, 1, 3, 30, len(data)])
        if rng.random() < 0.4 and (words := list(re.finditer(rb"\w+", data))):
            start, end = rng.choice(words).span()
        data = data[:start] + rng.choice([*SCRAPS, data[start:end] * 2]) + data[end:]
    return data


def damaged_value(rng, value):
    if not isinstance(value, dict | list) or not value or rng.random() < 0.1:
        return rng.choice([*VALUES, [value]])
    copy = value.copy()
    key = rng.choice(list(copy) if isinstance(copy, dict) else range(len(copy)))
    copy[key] = damaged_value(rng, copy[key])
    if rng.random() < 0.1:
        del copy[key]
    return copy


def damaged_json(rng, data):
    if rng.random() < 0.2:
        return damaged_bytes(rng, data)
    return json.dumps(damaged_value(rng, json.loads(data))).encode()


@contextmanager
def no_traceback():
    try:
        yield
    except BdpError as error:
        message = str(error)
    else:
        return
    assert len(message.splitlines()) == 1, message


@pytest.fixture
def rng():
    return random.Random(0)


def test_solver_output(rng):
    for _ in range(1000):
        text = rng.choice(
            [b"c hello\ns SATISFIABLE\nv 1 -2\nv 3 0\n", b"SAT\n1 -2 0\n", b"UNSAT\n"]
        )
        with no_traceback():
            claim = parse_output(damaged_bytes(rng, text).decode(errors="replace"))
            assert not any(-literal in claim.model for literal in claim.model)


def test_proofs(rng):
    satisfiable = [[1, 2], [-1, 2], [1, -2]]
    for _ in range(500):
        proof = rng.choice([b"c x\n2 0\nd 1 2 0\n3 -1 0\n0\n", b"a\x04\0d\x02\x04\0a\x82\x01\0a\0"])
        assert not check_clauses(satisfiable, damaged_bytes(rng, proof)).verified


def test_cnf_headers(rng):
    event = BytesIO()
    write_dimacs(FormulaSpec(Instance.from_document(random_event(1)), 4, max_missed=1), event)
    files = [
        lzma.decompress((OLD / f"{name}.cnf.xz").read_bytes()) for name in ("tables", "rotated")
    ]
    headers = [re.match(rb"(?s).*?\np cnf.*?\n", data)[0] for data in (*files, event.getvalue())]
    for _ in range(600):
        with no_traceback():
            formula = CnfFile(BytesIO(damaged_bytes(rng, rng.choice(headers) + b"1 -2 0\n")), "f")
            assert len(list(formula.clauses())) == formula.clause_count


def bounds(claim):
    intervals = filter(None, [claim.missed, *claim.goals.values()])
    return [claim.lower_bound, *(one.least for one in intervals)]


@pytest.mark.parametrize(
    "source",
    sorted(DATA.glob("format-*/certificate-*")),
    ids=lambda path: path.name,
)
def test_certificates(rng, tmp_path, source):
    folder = shutil.copytree(source, tmp_path / "copy")
    true, refused = load_claim(source), 0
    for _ in range(30):
        path = rng.choice([*sorted(folder.iterdir()), *[folder / "certificate.json"] * 3])
        kept = path.read_bytes()
        if path.suffix == ".json":
            path.write_bytes(damaged_json(rng, kept))
        else:
            unpack = path.suffix == ".gz" and rng.random() < 0.5
            path.write_bytes(damaged_bytes(rng, gzip.decompress(kept) if unpack else kept))
        with no_traceback():
            report = audit(folder)
            assert report.holds or len(report.failure.splitlines()) == 1
            if report.holds:  # the damage was to a comment, a name or the like
                claim = load_claim(folder)
                assert (claim.instance.unnamed, claim.dinners) == (
                    true.instance.unnamed,
                    true.dinners,
                )
                assert (claim.standing[1:], claim.goals.keys()) == (
                    true.standing[1:],
                    true.goals.keys(),
                )
                assert all(now <= was for now, was in zip(bounds(claim), bounds(true), strict=True))
                plan = load_schedule(true.instance, folder / "schedule.json")
                assert plan.violations(true.instance, true.missed is not None) == []
                refused -= 1
        refused += 1
        path.write_bytes(kept)
    assert refused > 20


def test_sweep_lines_and_results(rng, tmp_path):
    lines, path = (OLD / "sweep.jsonl").read_bytes().splitlines(), tmp_path / "sweep.jsonl"
    for _ in range(300):
        path.write_bytes(damaged_json(rng, rng.choice(lines)) + b"\n")
        with no_traceback():
            confirm_stored(load_result(path))
        with no_traceback():
            entries = read_sweep(path)
            assert sweep_csv(entries)
            assert sweep_page(entries)
            assert sweep([], path) == []


def test_rows(rng, tmp_path):
    path, instance = tmp_path / "rows.csv", Instance(2, 2, 2, 2, 1)
    room = {"tables": 2, "max_suppliers_per_table": 2, "max_customers_per_table": 2}
    (tmp_path / "event.json").write_text(json.dumps(room | {"guests": "rows.csv"}))
    readers = {
        b't,s,c,sigma,gamma\n2,5,6,2,3\n"1",2,3,4,5\n': lambda: grid({}, path),
        b"dinner;table;role;name\n1;1;supplier;1\n1;1;customer;2\n": lambda: load_schedule(
            instance, path
        ),
        b'name,role\nAda,supplier\n"Zed, Z",customer\n': lambda: load_instance(
            tmp_path / "event.json"
        ),
    }
    for text, read in readers.items():
        path.write_bytes(text)
        assert read()
        for _ in range(200):
            path.write_bytes(damaged_bytes(rng, text))
            with no_traceback():
                read()
