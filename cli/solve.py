"""`bdp-sat solve`."""

from contextlib import nullcontext
from dataclasses import fields
from typing import Any

import click

from ..cubes.solve import solve
from ..encoder.spec import FormulaSpec
from ..problem.files import UnsavedError
from ..problem.instance import Instance
from .cube_options import cube_options
from .formula_options import formula_options
from .instance_options import instance_options
from .options import COUNT, SECONDS, example, once
from .output import Output, result_options
from .progress import search_line
from .search_options import solver_options


@click.command("solve", epilog=example("solve dinners.yaml --dinners 3"))
@instance_options
@formula_options
@solver_options
@once("--time-limit", type=SECONDS, help="Seconds until the answer is unknown. Default: none.")
@once("--proof", type=click.Path(), metavar="FILE", help="After UNSAT, write a DRAT proof here.")
@once("--jobs", type=COUNT, help="Split it into cubes for this many processes. Default: 1.")
@cube_options
@result_options
def command(instance: Instance, output: Output, **options: Any) -> int:
    """Decide whether a number of dinners is enough.

    The exit code is 10 for yes, 20 for no and 0 for unknown.
    """
    formula = {f.name: options.pop(f.name) for f in fields(FormulaSpec) if f.name in options}
    split = (options["jobs"] or 1) > 1 or options["scheduler"] or options["journal"]
    try:
        with search_line(None, options["time_limit"]) if split else nullcontext() as line:
            show = line.count_cubes if line else None
            result = solve(FormulaSpec(instance, **formula), on_cubes=show, **options)
    except UnsavedError as error:
        output.write_result(error.result)
        raise
    return output.write_answer(result)
