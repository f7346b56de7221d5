"""`bdp-sat optimize`."""

from typing import Any

import click

from bdp_sat.cli.options.basics import COUNT, EXIT_INTERRUPTED, FINITE_SECONDS, example, once
from bdp_sat.cli.options.cubes import cube_options
from bdp_sat.cli.options.instance import instance_options
from bdp_sat.cli.options.search import search_options
from bdp_sat.cli.output import Output, result_options
from bdp_sat.cli.progress import search_line
from bdp_sat.problem.instance import Instance
from bdp_sat.search.optimize import optimize
from bdp_sat.system.processes.signals import ignore_ctrl_c


@click.command("optimize", epilog=example("optimize dinners.yaml -o plan.html"))
@instance_options
@result_options
@once("--dinners", type=COUNT, help="Use at most this many, and miss the fewest meetings.")
@once(
    "--polish",
    type=FINITE_SECONDS,
    help="Seconds of work on comfort. Default: a few where guests have names, and else 0.",
)
@once(
    "--max-changes",
    type=click.IntRange(min=0),
    metavar="N",
    help="When replanning, move at most N guests who could stay. It may cost meetings.",
)
@once("--certificate", type=click.Path(), metavar="DIR", help="Write what `audit` checks here.")
@cube_options
@search_options("Seconds to search.")
def command(instance: Instance, output: Output, certificate: str | None, **options: Any) -> int:
    """Find the shortest schedule, and prove that none is shorter.

    With --dinners, find the plan of that length that misses the fewest meetings.
    At the time limit, or on Ctrl-C, it prints the best schedule so far and what is left open.
    """
    if certificate is not None:
        from bdp_sat.evidence.certificates.write import check_certificate_folder, write_certificate

        check_certificate_folder(certificate)
    options["dinners"] = instance.fixed_dinners(options["dinners"])
    counted = instance.words.many("dinner")
    if options["dinners"] or options["max_changes"] is not None:
        counted = "missed weight" if instance.conditions.weights else "missed meetings"
    with search_line(counted, options["time_limit"]) as line:
        if line is not None:
            options.update(on_progress=line.update, on_cubes=line.count_cubes)
        result = optimize(instance, keep_proof=certificate is not None, **options)
    if result.interrupted:  # an impatient second Ctrl-C must not cost the schedule
        ignore_ctrl_c()
    try:
        if certificate is not None:
            write_certificate(result, certificate)
    finally:
        output.write_result(result)
    return EXIT_INTERRUPTED if result.interrupted else 0
