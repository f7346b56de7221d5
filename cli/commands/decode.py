"""`bdp-sat decode`."""

import click

from bdp_sat.cli.options.basics import example
from bdp_sat.cli.output import Output, protect_inputs, result_options
from bdp_sat.decoder.decode import decode


@click.command("decode", epilog=example("decode f.cnf", before="cadical f.cnf | "))
@click.argument("cnf", type=click.Path())
@click.argument("solver_output", type=click.Path(), default="-", metavar="[OUTPUT]")
@result_options
def command(cnf: str, solver_output: str, output: Output) -> int:
    """Turn a SAT or MaxSAT solver's output into a checked schedule.

    CNF is the file that `encode` wrote. OUTPUT is what the solver printed, or its result file;
    by default, standard input. The exit code is 10 for SAT, 20 for UNSAT and 0 for unknown.
    """
    protect_inputs([cnf, solver_output])
    return output.write_answer(decode(cnf, solver_output))
