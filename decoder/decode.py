"""A CNF, iCNF or WCNF file and a solver's output, to a checked result."""

from collections import deque
from collections.abc import Set
from dataclasses import replace
from itertools import islice
from pathlib import Path

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError, SolverError
from bdp_sat.problem.checker.goals import score
from bdp_sat.problem.result import Result
from bdp_sat.problem.schedule import Schedule
from bdp_sat.system.files.streams import input_name, open_input
from bdp_sat.system.files.text import read_text

from .answers import Answer, checked_schedule, require_satisfied, result_of
from .cnf import CnfFile
from .maxsat_output import MaxSatClaim, parse_maxsat_output
from .output import Claim, parse_output

_MAX_OUTPUT_BYTES = 2**30


def decode(cnf: str | Path, output: str | Path = "-") -> Result:
    """Either path may be `-` for standard input, and either file may be compressed."""
    if cnf == output == "-":
        raise InputError("the CNF and the solver's output cannot both come from standard input")
    with open_input(cnf) as stream:
        formula = CnfFile(stream, input_name(cnf))
        source, text = input_name(output), read_text(output, _MAX_OUTPUT_BYTES, lenient=True)
        if formula.spec.maxsat:
            return _decode_maxsat(formula, parse_maxsat_output(text, source), source)
        return _decode_sat(formula, parse_output(text, source), source)


def _decode_sat(formula: CnfFile, claim: Claim, source: str) -> Result:
    if not claim.satisfiable:
        return result_of(formula.spec, _without_model(formula, claim.satisfiable))
    if formula.is_split:
        _require_model(formula, claim.model, source)
    else:
        _require_own_variables(formula, claim.model, source)
        require_satisfied(formula.clauses(), claim.model, source)
    schedule = checked_schedule(formula.spec, claim.model, source)
    return result_of(formula.spec, Answer(True, schedule))


def _decode_maxsat(formula: CnfFile, claim: MaxSatClaim, source: str) -> Result:
    if claim.model is None:
        answer = _without_model(formula, False if claim.status == "UNSATISFIABLE" else None)
        is_refuted = answer.satisfiable is False and answer.restriction is None
        if is_refuted and not formula.spec.limits_other_goals:
            raise SolverError(f"{source} says unsatisfiable, but missing every meeting is a model")
        return result_of(formula.spec, answer)
    _require_model(formula, claim.model, source, claim.bits)
    cost = sum(weight for weight, clause in formula.soft if claim.model.isdisjoint(clause))
    edit = formula.edit()
    if claim.cost is not None and claim.cost < cost:
        if edit:
            raise InputError(f"{edit}, and {source} gives the cost {claim.cost}, not {cost}")
        raise SolverError(f"{source} gives the cost {claim.cost}, but its model costs {cost}")
    schedule = checked_schedule(formula.spec, claim.model, source)
    result = result_of(formula.spec, Answer(True, schedule))
    if edit:
        note = f"{edit}, so the solver's cost says nothing about the instance."
    elif formula.spec.is_general and (paid := _cost(formula.spec, schedule)) > cost:
        raise SolverError(f"{source} holds an incomplete model: it costs {cost}, its plan {paid}")
    elif not formula.spec.is_general and len(result.missed) != cost:
        raise SolverError(
            f"{source} holds an incomplete model: it costs {cost}, "
            f"but its plan misses {len(result.missed)} meetings"
        )
    elif claim.cost not in (None, cost):  # it was stopped between a model and its cost
        note = f"The solver gives the cost {claim.cost}, but its model costs only {cost}."
    elif claim.status == "OPTIMUM FOUND" and result.status != "optimal":
        better = "is better" if formula.spec.is_general else "misses fewer meetings"
        note = f"That no plan {better} is the solver's claim: no proof was checked."
    else:
        return result
    return replace(result, notes=(*result.notes, note))


def _cost(spec: FormulaSpec, schedule: Schedule) -> int:
    """A model may pay more than its plan does, as a soft clause may be false without need."""
    found = score(spec.instance, schedule, spec.dinners)
    return sum(price * getattr(found, goal) for goal, price in spec.prices._asdict().items())


def _require_model(formula: CnfFile, model: Set[int], source: str, bits: int | None = None) -> None:
    """A wrong length is named before a broken clause, though only the file's end tells it."""
    false = {-literal for literal in model}
    clauses = formula.remembered_clauses()
    broken = list(islice(filter(false.issuperset, clauses), 1))
    deque(clauses, maxlen=0)
    _require_own_variables(formula, model, source)
    if bits is not None and bits < formula.variables:
        raise InputError(
            f"{source} is cut short, or holds a model of another formula: it has "
            f"{bits:,} values, and {formula.source} has {formula.variables:,} variables"
        )
    require_satisfied(broken, model, source)


def _without_model(formula: CnfFile, satisfiable: bool | None) -> Answer:
    deque(formula.remembered_clauses(), maxlen=0)  # which also shows that the file is whole
    edit = formula.edit() if satisfiable is False else None
    restriction = edit and f"{edit}, so UNSAT proves nothing about the instance"
    return Answer(satisfiable, restriction=restriction)


def _require_own_variables(formula: CnfFile, model: Set[int], source: str) -> None:
    if (highest := max(map(abs, model), default=0)) > formula.variables:
        raise InputError(
            f"{source} holds a model of another formula: it sets variable {highest}, "
            f"but {formula.source} has only {formula.variables}"
        )
