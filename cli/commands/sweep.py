"""`bdp-sat sweep`."""

from functools import partial
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from bdp_sat.cli import rooms
from bdp_sat.cli.options.basics import example, once
from bdp_sat.cli.options.grid import range_options
from bdp_sat.cli.options.instance import guest_options
from bdp_sat.cli.options.search import search_options
from bdp_sat.cli.output import protect_inputs
from bdp_sat.cli.progress import progress_bar
from bdp_sat.cli.suffixes import refuse_other_formats, suffix_of
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import PARAMETERS, Instance
from bdp_sat.problem.result import UnsavedError
from bdp_sat.reading.instance.choices import Flags
from bdp_sat.sweeps.entries import Entry
from bdp_sat.sweeps.grid import grid, parse_values
from bdp_sat.sweeps.journal import line_of
from bdp_sat.sweeps.report import tally
from bdp_sat.sweeps.rooms.compare import ROOM_TIME_LIMIT
from bdp_sat.sweeps.sweep import sweep
from bdp_sat.system.files.standard import standard_output
from bdp_sat.views.text.escapes import printable

_FAILURES_SHOWN = 10
_FOR_EVENTS = ("dinners", "guests", "format", *Flags._fields)


@click.command("sweep", epilog=example("sweep event.yaml --tables 4..6 --dinners 5..7"))
@click.argument("listed", type=click.Path(), required=False, metavar="[EVENT.yaml|INSTANCES.csv]")
@range_options
@once("--seats", type=parse_values, metavar="VALUES", help="The most chairs at a table.")
@once("--dinners", type=parse_values, metavar="VALUES", help="Default: as few as will do.")
@guest_options
@once("-o", "--output", type=click.Path(), metavar="FILE", help="FILE.jsonl keeps the results.")
@once(
    "--format", type=click.Choice(rooms.FORMATS, case_sensitive=False), help="Of an event's table."
)
@once("--certificates", type=click.Path(), metavar="DIR", help="Keep each certificate here.")
@once("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@search_options(f"Seconds for each instance; for an event's rooms {ROOM_TIME_LIMIT} by default.")
def command(listed: str | None, output: str | None, **options: Any) -> int:
    """Compare rooms for an event, or optimise many plain instances.

    VALUES are like 3, 4..12 or 2,3. For an event it prints a table, with a row for each choice of
    tables, seats and dinners.

    INSTANCES.csv has the columns t, s, c, sigma and gamma; flags override them. Plain instances go
    to -o, one result document a line. Run it again to go on, or with a longer limit to retry what
    is open. The exit code is 3 if an instance failed.
    """
    protect_inputs([listed])
    is_event = suffix_of(listed or "") in ("yaml", "yml", "json")
    if listed is not None and not is_event and any(map(options.get, _FOR_EVENTS)):
        flag = next(key for key in _FOR_EVENTS if options[key]).replace("_", "-")
        raise InputError(f"--{flag} is for an event in YAML or JSON, and {listed} is not one")
    if is_event or any(map(options.get, _FOR_EVENTS)):
        source = click.get_current_context().get_parameter_source("time_limit")
        if source is ParameterSource.DEFAULT:
            del options["time_limit"]
        return rooms.compare(listed, output, **options)
    if output is None:
        raise InputError("give -o FILE.jsonl for the results, or --format text for a table")
    instead = "a sweep is JSON, one result a line: name it .jsonl; `report` makes CSV and HTML"
    refuse_other_formats(output, ("jsonl", "ndjson", "json"), instead)
    options = {key: value for key, value in options.items() if key not in _FOR_EVENTS}
    instances = grid({key: options.pop(key) for key in PARAMETERS}, listed)
    entries = sweep_with_progress(instances, output, **options)
    failed = [entry for entry in entries if entry.status == "error"]
    for entry in failed[:_FAILURES_SHOWN]:
        click.echo(printable(f"{entry.instance} failed: {entry.message}"), err=True)
    click.echo(tally(entries), err=True)
    return 3 if failed else 0


def sweep_with_progress(instances: list[Instance], path: str | Path, **options: Any) -> list[Entry]:
    note = partial(click.echo, err=True)
    try:
        with progress_bar("Sweeping") as advance:
            return sweep(instances, path, on_progress=advance, on_note=note, **options)
    except UnsavedError as error:
        with standard_output() as stream:
            stream.write(line_of(error.result))
        raise InputError(f"{error}; the last result went to standard output instead") from None
