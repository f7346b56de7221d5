"""One tool on one row, as a whole command. Its answer is checked against what is known."""

import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from report import flags
from saved import Outcome
from tiers import HERE, PLAIN_LIMITS, Case
from timing import run_command

from bdp_sat import BdpError, FormulaSpec, Instance, Table
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.problem.checker.check import missed_meetings, require_valid
from bdp_sat.problem.checker.goals import count_breaks, weight_of
from bdp_sat.problem.schedule import schedule_to_document

#: A peer's model above this size would fill the memory before the limit is up.
PEER_CLAUSES = 100_000_000
#: So many seconds after its limit, a bdp-sat program is taken to hang.
GRACE = 120


def measure(case: Case, tool: str, limit: float, program: Path | None) -> Outcome:
    """`program` is the tool's bdp-sat, or None for a peer. One failure must not end the run."""
    try:
        with TemporaryDirectory() as scratch:
            path = Path(scratch, "instance.json")
            _write_instance(case.instance, path)
            if program is not None:
                outcome = _optimize(program, case, path, limit)
            elif case.tier in PLAIN_LIMITS:
                outcome = _search_upwards(tool, case, limit)
            elif case.tier == "b2b":
                outcome = _forum_model(case, path, limit)
            else:
                outcome = _textbook(case, path, limit)
        _require_no_contradiction(case, outcome)
    except subprocess.CalledProcessError as error:
        return Outcome(failure=f"exit code {error.returncode}")
    except (BdpError, json.JSONDecodeError) as error:
        return Outcome(failure=str(error))
    return outcome


def _write_instance(instance: Instance, path: Path) -> None:
    """A previous plan goes into a file of its own, which `held` names."""
    document = instance.to_document()
    if instance.previous:
        plan = schedule_to_document(instance, instance.previous.schedule, numbered=True)
        path.with_name("previous.json").write_text(json.dumps({"schedule": plan}))
        document["held"] = {"file": "previous.json", "dinners": len(instance.conditions.held)}
    path.write_text(json.dumps(document))


def _optimize(program: Path, case: Case, path: Path, limit: float) -> Outcome:
    is_plain = case.instance.is_plain and not case.instance.previous
    question = flags(case.instance) if is_plain else [str(path)]
    if case.dinners is not None:
        question += ["--dinners", str(case.dinners)]
    command = [program, "optimize", *question, "--time-limit", limit, "--format", "json"]
    run = run_command(command, limit + GRACE)
    if run.stopped:
        raise BdpError(f"no answer {GRACE} s after the limit")
    result = json.loads(run.output)
    if case.dinners is None:
        lower, upper = result["lower_bound"], result["dinners"]
    elif case.tier == "b2b":
        if result["missed"]:
            raise BdpError("its plan misses meetings")
        lower, upper = result["breaks_lower_bound"], result["breaks"]
    elif "missed_weight" in result:
        lower, upper = result["missed_weight_lower_bound"], result["missed_weight"]
    else:
        lower, upper = result["missed_lower_bound"], len(result["missed"])
    repeats, changed = result.get("repeats", 0), len(result.get("changed", ()))
    return Outcome(lower, upper, run.seconds, run.total_megabytes, repeats, changed=changed)


def _search_upwards(peer: str, case: Case, limit: float) -> Outcome:
    lower, upper = case.known["paper_lower"], case.known["paper_upper"]
    size = estimate_clauses(FormulaSpec(case.instance, lower, "tables", symmetry=False))
    if lower == upper or size > PEER_CLAUSES:
        return Outcome(lower, upper)
    numbers = (*case.instance.parameters, lower, upper)
    run = run_command([sys.executable, HERE / "peer.py", peer, *numbers], limit)
    for line in _whole_lines(run.output):
        lower, upper = map(int, line.split())
    return Outcome(lower, upper, run.seconds, run.total_megabytes)


def _textbook(case: Case, path: Path, limit: float) -> Outcome:
    fixed = case.dinners is not None
    question = [case.dinners, "--allow-missed"] if fixed else [case.known["best_upper"]]
    run = run_command([sys.executable, HERE / "textbook.py", path, *question], limit)
    lines = _whole_lines(run.output)
    if not lines and not run.stopped:
        raise BdpError("it refutes a plan that is known to exist")
    if not lines:
        return Outcome(seconds=run.seconds, megabytes=run.total_megabytes)
    found = json.loads(lines[-1])
    plan = [[Table(*map(tuple, table)) for table in dinner] for dinner in found["plan"]]
    require_valid(case.instance, plan, allow_missed=fixed)
    if fixed:
        lower, upper = (
            found["missed_lower_bound"],
            weight_of(case.instance, missed_meetings(case.instance, plan)),
        )
    else:
        lower, upper = case.known["best_lower"], len(plan)
    return Outcome(lower, upper, run.seconds, run.total_megabytes)


def _forum_model(case: Case, path: Path, limit: float) -> Outcome:
    run = run_command([sys.executable, HERE / "forum_model.py", path, case.dinners], limit)
    if not (lines := _whole_lines(run.output)):
        return Outcome(seconds=run.seconds, megabytes=run.total_megabytes)
    found = json.loads(lines[-1])
    plan = [[Table(*map(tuple, table)) for table in dinner] for dinner in found["plan"]]
    require_valid(case.instance, plan)
    breaks = count_breaks(case.instance, plan)
    return Outcome(found["breaks_lower_bound"], breaks, run.seconds, run.total_megabytes)


def _whole_lines(output: bytes) -> list[bytes]:
    return output.split(b"\n")[:-1]


def _require_no_contradiction(case: Case, outcome: Outcome) -> None:
    lower, upper = outcome.lower, outcome.upper
    if upper is None:
        return
    if upper < case.known.get("best_lower", 0) or lower > case.known.get("best_upper", upper):
        raise BdpError(f"{lower} to {upper} contradicts the table")
