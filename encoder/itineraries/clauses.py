"""All cases as one formula, for a solver that is not handed them one by one."""

from collections.abc import Container, Iterator
from itertools import accumulate

from bdp_sat.cards.builder import Clause, FormulaBuilder
from bdp_sat.encoder.encoding import Encoding
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.schedule import Dinner, Table

from .cases import cases
from .one_case import encode_case
from .size import clauses_in_a_case, estimate
from .variables import CaseSpec, CaseVariables, Itinerary


def case_specs(spec: FormulaSpec) -> list[CaseSpec]:
    return [CaseSpec.of(spec, case) for case in cases(spec.seated, spec.dinners)]


def _starts(parts: list[CaseSpec]) -> list[int]:
    """How many variables come before each case's itineraries, and before the helpers."""
    counts = (len(CaseVariables(part).itineraries) for part in parts)
    return list(accumulate(counts, initial=len(parts)))


def encode_itineraries(spec: FormulaSpec, formula: FormulaBuilder) -> None:
    if isinstance(spec, CaseSpec):
        encode_case(spec, formula)
        return
    parts = case_specs(spec)
    starts = _starts(parts)
    selectors = formula.new_variables(starts[-1])[: len(parts)]
    formula.exactly(selectors, 1)
    for selector, part in zip(selectors, parts, strict=True):
        _add_if(selector, part, range(starts[selector - 1] + 1, starts[selector] + 1), formula)


def _add_if(selector: int, part: CaseSpec, itineraries: range, formula: FormulaBuilder) -> None:
    """A clause with a negative literal needs no guard: it holds if the case's are all false."""
    clauses: list[Clause] = []
    encode_case(part, alone := FormulaBuilder(clauses.extend, part.cards))
    names = [0, *itineraries, *formula.new_variables(alone.variables - len(itineraries))]
    formula.add((selector, -variable) for variable in names[1:])
    names += [-variable for variable in names[:0:-1]]  # so that names[-v] == -names[v]
    renamed = (tuple(map(names.__getitem__, clause)) for clause in clauses)
    formula.add(clause if min(clause) < 0 else (*clause, -selector) for clause in renamed)


def _chosen(spec: FormulaSpec, true: Container[int]) -> list[Itinerary]:
    parts = [spec] if isinstance(spec, CaseSpec) else case_specs(spec)
    starts = [0] if isinstance(spec, CaseSpec) else _starts(parts)
    return [
        itinerary
        for part, start in zip(parts, starts, strict=False)
        for variable, itinerary in CaseVariables(part).itineraries.items()
        if start + variable in true
    ]


def _dinners(spec: FormulaSpec, true: Container[int]) -> Iterator[Dinner]:
    chosen = _chosen(spec, true)
    for d in range(spec.dinners):
        yield [
            Table(suppliers, (k,))
            for k in range(spec.seated.customers)
            if (suppliers := tuple(i for i, own in enumerate(chosen) if own[k] == d))
        ]


def _legend(spec: FormulaSpec) -> Iterator[str]:
    yield "a case lists the customers of each dinner; an itinerary gives each customer a dinner"
    yield "a case's itineraries are those with all dinners different, in lexicographic order"
    if spec.seated.customers == 1:
        yield f"with one customer, each is listed {spec.seated.max_suppliers_per_table} times"
    yield "supplier i has the i-th itinerary that is true"
    if isinstance(spec, CaseSpec):
        yield f"the case is {_spelt(spec)}, and its itineraries start at 1"
        return
    parts = case_specs(spec)
    for selector, (part, start) in enumerate(zip(parts, _starts(parts), strict=False), 1):
        yield f"{selector}: the case is {_spelt(part)}, and its itineraries start at {start + 1}"


def _spelt(part: CaseSpec) -> str:
    return " / ".join(" ".join(map(str, present)) for present in part.case)


def sizes_and_pairs(spec: FormulaSpec) -> range:
    """What to split a case on. The formula of all cases has only selectors and itineraries."""
    if not isinstance(spec, CaseSpec):
        return range(1, _starts(case_specs(spec))[-1] + 1)
    variables = CaseVariables(spec)
    return range(len(variables.itineraries) + 1, variables.count + 1)


VERSIONS = {
    1: Encoding(
        clauses=encode_itineraries,
        estimate=estimate,
        legend=_legend,
        dinners=_dinners,
        estimate_case=clauses_in_a_case,
    )
}
