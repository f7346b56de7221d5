"""`bdp-sat solve`."""

from dataclasses import fields
from typing import Any

import click

from ..encoder.spec import FormulaSpec
from ..problem.files import UnsavedError
from ..problem.instance import Instance
from ..solvers.solve import solve
from .formula_options import formula_options
from .instance_options import instance_options
from .options import SECONDS, example, once
from .output import Output, result_options
from .search_options import solver_options


@click.command("solve", epilog=example("solve dinners.yaml --dinners 3"))
@instance_options
@formula_options
@solver_options
@once("--time-limit", type=SECONDS, help="Seconds until the answer is unknown. Default: none.")
@once("--proof", type=click.Path(), metavar="FILE", help="After UNSAT, write a DRAT proof here.")
@result_options
def command(instance: Instance, output: Output, **options: Any) -> int:
    """Decide whether a number of dinners is enough.

    The exit code is 10 for yes, 20 for no and 0 for unknown.
    """
    formula = {f.name: options.pop(f.name) for f in fields(FormulaSpec) if f.name in options}
    try:
        result = solve(FormulaSpec(instance, **formula), **options)
    except UnsavedError as error:
        output.write_result(error.result)
        raise
    return output.write_answer(result)
