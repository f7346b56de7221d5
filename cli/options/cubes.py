"""The options of cube-and-conquer, which `solve` and `optimize` share."""

import os
from collections.abc import Callable
from functools import partial, wraps
from typing import Any

import click

from bdp_sat.errors import InputError

from .basics import once


def cube_options(command: Callable[..., Any]) -> Callable[..., Any]:
    """Passes `scheduler`, `journal` and `on_note`."""

    @once("--scheduler", metavar="ADDRESS", help="Solve cubes on this Dask cluster.")
    @once(
        "--journal",
        type=click.Path(),
        metavar="FILE",
        help="Note each cube here, and go on from what it holds.",
    )
    @wraps(command)
    def with_cubes(**options: Any) -> Any:
        if options["journal"] is not None:
            _require_apart(options["journal"])
        return command(on_note=partial(click.echo, err=True), **options)

    return with_cubes


def _require_apart(journal: str) -> None:
    """The file need not exist yet, so paths are compared."""
    parameters = click.get_current_context().params
    for option in ("output", "certificate"):
        other = parameters.get(option)
        if other and os.path.realpath(other) == os.path.realpath(journal):
            raise InputError(f"{journal} cannot be both the journal and the {option}")
