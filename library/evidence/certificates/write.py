"""Writing a certificate, whole or not at all."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from bdp_sat.bounds.counting import bound_witness
from bdp_sat.bounds.events.missed import missed_witness
from bdp_sat.encoder.dimacs import write_dimacs
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.evidence.referee.confirm import confirm_bound, confirm_missed
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import GoalBound, Refutation, Result
from bdp_sat.sat.proofs.forms import open_proof, suffix
from bdp_sat.system.files.streams import check_folder
from bdp_sat.system.processes.signals import unwinding_on_termination
from bdp_sat.views.data import json_text

from . import layout
from .cases import remove_case_folder, write_case_folder
from .checkers import text_digest
from .cubes import remove_cube_folder, write_cube_folder
from .goals import WEIGHT, Goal, Standing, count_holds, goals_of, rules_out
from .stored import with_witness

_NO_PROOF = "the result has no proof: it needs optimize(..., keep_proof=True)"


def check_certificate_folder(folder: str | Path) -> None:
    """Fail now if a certificate could not be written there, or would replace other files."""
    check_folder(folder)
    taken = [name for name in layout.ALL_FILES if Path(folder, name).exists()]
    try:
        if not taken or "lower_bound_reason" in layout.read_claim(Path(folder)):
            return
    except InputError:
        pass
    raise InputError(f"cannot write {folder}: it holds {taken[0]}, but no certificate to replace")


def write_certificate(result: Result, folder: str | Path) -> None:
    """`result` comes from `optimize(..., keep_proof=True)`. An earlier certificate is replaced."""
    if result.schedule is None:
        raise InputError("a result with no schedule has no certificate")
    check_certificate_folder(folder)
    target = Path(os.path.realpath(folder))
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        beside = target if target.is_dir() else target.parent
        with (
            unwinding_on_termination(),
            TemporaryDirectory(prefix=".certificate-", dir=beside) as scratch,
        ):
            staged = Path(scratch, "staged")
            staged.mkdir()
            _write_files(result, staged)
            _move_in(staged, target)
    except OSError as error:
        raise InputError(f"cannot write {folder}: {error.strerror}") from None


def _move_in(staged: Path, target: Path) -> None:
    if not target.exists():
        staged.rename(target)
        return
    for name in layout.ALL_FILES:  # the claim comes last
        if (target / name).is_dir() and name.endswith(".cubes"):
            remove_cube_folder(target / name)
        if (target / name).is_dir() and name.endswith(".cases"):
            remove_case_folder(target / name)
        if (staged / name).exists():
            (staged / name).replace(target / name)
        else:
            (target / name).unlink(missing_ok=True)


def _write_files(result: Result, folder: Path) -> None:
    document = result.to_document()
    number = layout.format_of(result.instance, result.allows_missed)
    plain = number == layout.CERTIFICATE_FORMAT
    claim = {
        "format": number,
        "instance": layout.numbers(result.instance) if plain else document["instance"],
        **{
            key: document[key] for key in ("status", "dinners", "lower_bound", "lower_bound_reason")
        },
        **_write_dinners_evidence(result, folder),
        **(_write_missed_evidence(result, folder) if result.allows_missed else {}),
    }
    if number == layout.GOALS_CERTIFICATE_FORMAT:
        for goal in goals_of(result.instance, result.allows_missed):
            keys = (goal.key, f"{goal.key}_lower_bound", f"{goal.key}_lower_bound_reason")
            claim |= {key: document[key] for key in keys} | _write_goal_evidence(
                result, goal, folder
            )
    for name, content in (
        (layout.INSTANCE, document["instance"]),
        (layout.SCHEDULE, {"schedule": document["schedule"]}),
        (layout.CLAIM, claim),
    ):
        (folder / name).write_bytes(json_text(content).encode())


def _write_dinners_evidence(result: Result, folder: Path) -> dict[str, Any]:
    """Write what the lower bound rests on, and return what the claim says about it."""
    instance, reason = result.instance, result.lower_bound_reason
    claim: dict[str, Any] = {}
    if result.neighbour is not None:
        instance, reason = result.neighbour, result.neighbour_reason or ""
        claim.update(neighbour=instance.to_document(), neighbour_reason=reason)
    if reason == "unsat":
        kept = result.refutation, result.missed_refutation, result.weight_bound.refutation
        for proved in filter(None, kept):
            spec = _spec_of(instance, proved)
            if spec.dinners + 1 == result.lower_bound and not spec.limits_other_goals:
                return claim | _write_refutation(spec, proved, folder, layout.FEWER_DINNERS)
        raise InputError(_NO_PROOF)
    # A counting bound may have come from a file, by way of `load_result` or a hint.
    witness = bound_witness(instance, reason, result.lower_bound)
    if result.lower_bound and not confirm_bound(instance, reason, result.lower_bound, witness):
        raise InputError(
            f"{reason} does not show that {instance} needs {result.lower_bound} dinners"
        )
    return claim if witness is None else claim | {"multipliers": witness}


def _write_missed_evidence(result: Result, folder: Path) -> dict[str, Any]:
    dinners, least = result.asked_dinners or 0, result.missed_lower_bound
    claim = {
        "asked_dinners": dinners,
        "missed": len(result.missed),
        "missed_lower_bound": least,
        "missed_lower_bound_reason": (reason := result.missed_lower_bound_reason),
    }
    if not least or (least == 1 and dinners < result.lower_bound):
        return claim
    if reason == "unsat":
        bound = GoalBound(least, reason, result.missed_refutation)
        return claim | _write_refuted(result, WEIGHT, bound, folder, layout.FEWER_MISSED)
    witness = missed_witness(result.instance, dinners, reason or "")
    if not confirm_missed(result.instance, dinners, reason, least, witness):
        raise InputError(f"{reason} does not show that {least} meetings are missed")
    return claim if witness is None else claim | {"missed_multipliers": witness}


def _write_goal_evidence(result: Result, goal: Goal, folder: Path) -> dict[str, Any]:
    bound: GoalBound = getattr(result, goal.field)
    if bound.value <= ((result.missed_lower_bound or 0) if goal == WEIGHT else 0):
        return {}
    if bound.reason == "unsat":
        return _write_refuted(result, goal, bound, folder, layout.LESS_OF[goal.key])
    bound = with_witness(result, bound)
    if not count_holds(goal, Standing.of(result), bound):
        raise InputError(f"{bound.reason} does not show the bound {bound.value} on {goal.noun}")
    return {} if bound.witness is None else {f"{goal.key}_multipliers": bound.witness}


def _write_refuted(
    result: Result, goal: Goal, bound: GoalBound, folder: Path, files: layout.RefutationFiles
) -> dict[str, Any]:
    if bound.refutation is None:
        raise InputError(_NO_PROOF)
    spec = _spec_of(result.instance, bound.refutation)
    if not rules_out(spec, goal, Standing.of(result), bound.value):
        raise InputError(f"the result's proof is about another limit on {goal.noun}")
    return _write_refutation(spec, bound.refutation, folder, files)


def _spec_of(instance: Instance, proved: Refutation) -> FormulaSpec:
    options = (proved.dinners, proved.encoding, proved.cards, proved.symmetry)
    limits = {key: getattr(proved, key) for key in ("max_missed", "max_unmet", "max_breaks")}
    return FormulaSpec(instance, *options, slack=proved.slack, **limits)


def _write_refutation(
    spec: FormulaSpec, proved: Refutation, folder: Path, files: layout.RefutationFiles
) -> dict[str, Any]:
    claim: dict[str, Any] = {files.key: layout.formula_options(spec)}
    if proved.cases is not None:
        return claim | {files.cases: write_case_folder(spec, proved.cases, folder / files.cases)}
    if proved.cubes:
        claim[files.cubes] = write_cube_folder(proved.proof, proved.cubes, folder / files.cubes)
    else:
        (folder / (files.proof + suffix(proved.proof))).write_bytes(proved.proof)
        claim[files.digest] = text_digest(open_proof(proved.proof))
    with open(folder / files.formula, "wb") as stream:
        write_dimacs(spec, stream, max_clauses=estimate_clauses(spec))
    return claim
