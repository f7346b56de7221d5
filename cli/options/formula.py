"""The options that choose a formula, shared by the commands that build one."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from bdp_sat.cards.cardinality import AUTO, CARD_ENCODINGS
from bdp_sat.encoder.catalogue import DEFAULT_ENCODING, ENCODINGS
from bdp_sat.encoder.rotation import Rotation
from bdp_sat.encoder.size import DEFAULT_MAX_CLAUSES
from bdp_sat.problem.instance import Instance

from .basics import COUNT, FROM_ZERO, Decorator, once, stack


def _encoding_option(default: str | None, help: str) -> Decorator:
    return once("--encoding", type=click.Choice(ENCODINGS), default=default, help=help)


_clause_options = stack(
    once(
        "--cards",
        type=click.Choice(CARD_ENCODINGS),
        default=AUTO,
        metavar="NAME",
        help=f"The cardinality encoding: {', '.join(CARD_ENCODINGS)}.",
    ),
    click.option(
        "--no-symmetry",
        "symmetry",
        flag_value=False,
        default=True,
        help="Leave out symmetry breaking.",
    ),
    once(
        "--max-clauses",
        type=COUNT,
        default=DEFAULT_MAX_CLAUSES,
        help="Build no formula estimated above this size.",
    ),
)

#: Passes `encoding`, `cards`, `symmetry` and `max_clauses`.
encoding_options = stack(
    _encoding_option(DEFAULT_ENCODING, "How the rules become clauses."), _clause_options
)

#: The same for a search, which picks the encoding itself when `encoding` is None.
search_encoding_options = stack(
    _encoding_option(None, "How the rules become clauses. Default: whichever suits the instance."),
    _clause_options,
)

#: Passes `slack`.
slack_option = click.option(
    "--no-slack",
    "slack",
    flag_value=False,
    default=True,
    help="Leave out the slack constraints of the company encoding.",
)


def _dinners_option(command: Callable[..., Any]) -> Callable[..., Any]:
    @once("--dinners", type=COUNT, help="How many dinners may be used. Default: the timetable's.")
    @wraps(command)
    def with_dinners(instance: Instance, dinners: int | None, **options: Any) -> Any:
        if (dinners := instance.fixed_dinners(dinners)) is None:
            raise click.UsageError("Missing option '--dinners'.")
        return command(instance=instance, dinners=dinners, **options)

    return with_dinners


#: Passes `max_clauses`, and the fields of `FormulaSpec` that follow the instance.
formula_options = stack(
    _dinners_option,
    once(
        "--max-missed",
        type=FROM_ZERO,
        default=0,
        help="How many meetings may be missed; their weight, if they have weights.",
    ),
    once("--max-unmet", type=FROM_ZERO, help="A limit on the seats that attend and seats lack."),
    once("--max-breaks", type=FROM_ZERO, help="A limit on the breaks, with minimize: breaks."),
    encoding_options,
    slack_option,
    click.option(
        "--grouped", is_flag=True, help="Keep customers in fixed groups. UNSAT then proves nothing."
    ),
    once(
        "--rotation",
        type=Rotation.parse,
        metavar="Q[:S,C,D]",
        help="Only schedules unchanged by a rotation of order Q that fixes S suppliers, "
        "C customers and D dinners (default: the fewest). UNSAT then proves nothing.",
    ),
)
