"""The benchmark goes on where it stopped, and its page hides nothing."""

import json
import subprocess
import sys

from support import ROOT

BENCHMARKS = ROOT / "benchmarks"
#: Two rows that a construction closes.
ROWS = ("(4,6,16,2,4)", "(6,11,6,2,2)")


def bench(saved, *options):
    chosen = ["--tier", "medium", "--tool", "bdp-sat", "--row", ROWS[0], "--row", ROWS[1]]
    command = [sys.executable, BENCHMARKS / "bench.py", "--saved", saved, "--no-page"]
    return subprocess.run([*command, *chosen, *options], capture_output=True, text=True)


def page(saved):
    """The text alone, since the plot needs matplotlib."""
    code = (
        "from results import *; import sys; print(page(scores_of(read_saved(Path(sys.argv[1])))))"
    )
    return subprocess.check_output([sys.executable, "-c", code, saved], cwd=BENCHMARKS, text=True)


def test_a_run_keeps_the_whole_rows_of_the_same_code_and_limit(tmp_path):
    saved = tmp_path / "rows.jsonl"
    assert "0 saved, 2 to run" in bench(saved, "--max-seconds", "5").stdout
    assert "| medium | bdp-sat | **2 of 40** | 5 s, **2 shortened** |" in page(saved)
    assert "0 saved, 2 to run" in bench(saved).stdout

    first, second = saved.read_text().splitlines(keepends=True)[2:]
    saved.write_text(first + second[:40])
    assert "1 saved, 1 to run" in bench(saved).stdout
    assert saved.read_text().startswith(first)
    assert tuple(json.loads(line)["name"] for line in saved.read_text().splitlines()) == ROWS

    other_code = json.loads(second) | {"digest": "other", "version": "commit other"}
    saved.write_text(first + json.dumps(other_code) + "\n")
    assert "| medium | bdp-sat | **1 of 40** | 10 s | commit other |" in page(saved)
    assert "1 were saved by other code" in bench(saved).stdout
    text = page(saved)
    assert "commit other" not in text
    assert "| medium: closed in 10 s | 2 of 2 | 25 of 40 | 27 of 40 |" in text
    assert "| medium | Kissat | 40 | 10 s | an earlier run |" in text


def test_an_answer_against_the_table_fails_its_row_and_is_not_kept(tmp_path):
    saved, program = tmp_path / "rows.jsonl", tmp_path / "bdp-sat"
    program.write_text("""#!/bin/sh\necho '{"lower_bound": 4, "dinners": 4}'\n""")
    program.chmod(0o755)
    for count in ("0 saved, 2 to run", "1 saved, 1 to run"):
        done = bench(saved, "--tool", "release", "--release", program)
        assert done.returncode == 1
        assert count in done.stdout
    assert f"**Failed:** release on {ROWS[1]}: 4 to 4 contradicts the table." in page(saved)
