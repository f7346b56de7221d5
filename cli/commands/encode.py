"""`bdp-sat encode`."""

from typing import Any

import click

from bdp_sat.cli.options.basics import COUNT, example, once
from bdp_sat.cli.options.formula import formula_options
from bdp_sat.cli.options.instance import instance_options
from bdp_sat.cli.suffixes import refuse_other_formats
from bdp_sat.encoder.dimacs import write_dimacs
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import Instance
from bdp_sat.system.files.standard import standard_output
from bdp_sat.system.files.streams import write_whole


@click.command("encode", epilog=example("encode dinners.yaml --dinners 3 -o f.cnf.xz"))
@instance_options
@formula_options
@click.option(
    "--maxsat",
    is_flag=True,
    help="Write WCNF for a MaxSAT solver: meetings are weighted soft clauses.",
)
@click.option(
    "--old-wcnf", is_flag=True, help="The same with a line 'p wcnf', for clasp, Sat4j and Z3."
)
@once("--cubes", type=COUNT, help="Split it into this many cubes, and write iCNF.")
@once("-o", "--output", type=click.Path(), help="Write to this file; .gz and .xz compress.")
def command(
    instance: Instance,
    output: str | None,
    max_clauses: int,
    cubes: int | None,
    old_wcnf: bool,
    **options: Any,
) -> None:
    """Write the formula for a number of dinners as DIMACS CNF.

    It is satisfiable exactly when that many dinners, or fewer, are enough.
    With --maxsat, its cheapest model is the best plan of that length.
    """
    refuse_other_formats(output, ("cnf", "wcnf", "icnf", "dimacs"), "a formula is DIMACS text")
    options["maxsat"] |= old_wcnf
    spec = FormulaSpec(instance, **options)
    with standard_output() if output is None or output == "-" else write_whole(output) as stream:
        if cubes is None:
            write_dimacs(spec, stream, max_clauses=max_clauses, old_wcnf=old_wcnf)
        else:
            from bdp_sat.sat.cubes.icnf import write_cubes

            write_cubes(spec, stream, cubes, max_clauses=max_clauses)
