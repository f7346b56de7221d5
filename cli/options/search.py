"""The options that choose a solver or steer a search."""

import click

from bdp_sat.sat.solvers.choice import DEFAULT_SOLVER, SOLVERS
from bdp_sat.search.engines.settings import METHODS
from bdp_sat.search.optimize import DEFAULT_TIME_LIMIT

from .basics import COUNT, SECONDS, SEED, Decorator, once, stack
from .formula import search_encoding_options, slack_option

solver_options = stack(
    once(
        "--solver",
        type=click.Choice(list(SOLVERS)),
        default=DEFAULT_SOLVER,
        help="The bundled SAT solver.",
    ),
    once(
        "--solver-cmd",
        metavar="'CMD {cnf}'",
        help="Your own solver instead, run without a shell. {cnf} is the formula; it may write "
        "a DRAT proof to {proof} and its result to {out}.",
    ),
)


def search_options(time_limit_help: str) -> Decorator:
    """Passes the keyword arguments of `optimize`."""
    return stack(
        once(
            "--time-limit",
            type=SECONDS,
            default=DEFAULT_TIME_LIMIT,
            help=f"{time_limit_help} 0: bounds and constructions only. none: no limit.",
        ),
        once("--jobs", type=COUNT, help="Processes to use. Default: one for each core."),
        once("--seed", type=SEED, default=0, help="With --jobs 1, a seed repeats a run."),
        once(
            "--method",
            type=click.Choice(METHODS),
            default=METHODS[0],
            help="auto: every engine. sat: binary search on the exact formula alone.",
        ),
        once(
            "--engines",
            metavar="NAME,...",
            help="Search only with these, such as local_search,sat; -NAME leaves one out. "
            "Default: all that suit.",
        ),
        solver_options,
        search_encoding_options,
        slack_option,
    )
