"""`bdp-sat encode`."""

from typing import Any

import click

from ..encoder.dimacs import write_dimacs
from ..encoder.spec import FormulaSpec
from ..problem.files import write_whole
from ..problem.instance import Instance
from .formula_options import formula_options
from .instance_options import instance_options
from .options import COUNT, example, once
from .pipes import standard_output


@click.command("encode", epilog=example("encode dinners.yaml --dinners 3 -o f.cnf.xz"))
@instance_options
@formula_options
@click.option(
    "--maxsat", is_flag=True, help="Write WCNF for a MaxSAT solver: each meeting is a soft clause."
)
@once("--cubes", type=COUNT, help="Split it into this many cubes, and write iCNF.")
@once("-o", "--output", type=click.Path(), help="Write to this file; .gz and .xz compress.")
def command(
    instance: Instance, output: str | None, max_clauses: int, cubes: int | None, **options: Any
) -> None:
    """Write the formula for a number of dinners as DIMACS CNF.

    It is satisfiable exactly when that many dinners, or fewer, are enough.
    With --maxsat, its least cost is the fewest meetings that they must miss.
    """
    spec = FormulaSpec(instance, **options)
    with standard_output() if output is None or output == "-" else write_whole(output) as stream:
        if cubes is None:
            write_dimacs(spec, stream, max_clauses=max_clauses)
        else:
            from ..cubes.icnf import write_cubes

            write_cubes(spec, stream, cubes, max_clauses=max_clauses)
