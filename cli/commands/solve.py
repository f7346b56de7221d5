"""`bdp-sat solve`."""

from contextlib import nullcontext
from dataclasses import fields, replace
from typing import Any

import click
from click.core import ParameterSource

from bdp_sat.cli.options.basics import COUNT, SECONDS, example, once
from bdp_sat.cli.options.cubes import cube_options
from bdp_sat.cli.options.formula import formula_options
from bdp_sat.cli.options.instance import instance_options
from bdp_sat.cli.options.search import solver_options
from bdp_sat.cli.output import Output, result_options
from bdp_sat.cli.progress import search_line
from bdp_sat.encoder.size import estimate_clauses
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import UnsavedError
from bdp_sat.sat.cubes.solve import solve


@click.command("solve", epilog=example("solve dinners.yaml --dinners 3"))
@instance_options
@formula_options
@solver_options
@once("--time-limit", type=SECONDS, help="Seconds until the answer is unknown. Default: none.")
@once("--proof", type=click.Path(), metavar="FILE", help="After UNSAT, write DRAT, or FILE.lrat.")
@once("--jobs", type=COUNT, help="Split it into cubes for this many processes. Default: 1.")
@cube_options
@result_options
def command(instance: Instance, output: Output, **options: Any) -> int:
    """Decide whether a number of dinners is enough.

    The exit code is 10 for yes, 20 for no and 0 for unknown.
    """
    formula = {f.name: options.pop(f.name) for f in fields(FormulaSpec) if f.name in options}
    spec = _suited(FormulaSpec(instance, **formula), options)
    split = (options["jobs"] or 1) > 1 or options["scheduler"] or options["journal"]
    try:
        with search_line(None, options["time_limit"]) if split else nullcontext() as line:
            show = line.count_cubes if line else None
            result = solve(spec, on_cubes=show, **options)
    except UnsavedError as error:
        output.write_result(error.result)
        raise
    return output.write_answer(result)


def _suited(spec: FormulaSpec, options: dict[str, Any]) -> FormulaSpec:
    """`itineraries` where it is likely to win, unless a file or a program expects the default."""
    from bdp_sat.encoder.itineraries.fit import itineraries_spec

    named = click.get_current_context().get_parameter_source("encoding") != ParameterSource.DEFAULT
    expected = any(options[key] for key in ("proof", "journal", "solver_cmd"))
    if named or expected or spec.is_event or spec.rotation:
        return spec
    by_cases = itineraries_spec(spec.instance, spec.dinners, spec.grouped)
    if by_cases is None or estimate_clauses(by_cases) > options["max_clauses"]:
        return spec
    return replace(by_cases, cards=spec.cards, symmetry=spec.symmetry)
