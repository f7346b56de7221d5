"""The INSTANCE argument, and the flags that stand in for it or override it."""

from collections.abc import Callable, Iterable
from functools import partial, wraps
from typing import TYPE_CHECKING, Any

import click

from bdp_sat.cli.output import protect_inputs
from bdp_sat.problem.guests import Words
from bdp_sat.problem.instance import PARAMETERS, Instance
from bdp_sat.reading.guests.roles import WORDS_EXAMPLE
from bdp_sat.reading.inputs import GUESSED_ENCODING, Inputs
from bdp_sat.reading.instance.choices import LIST_CHOICES, Flags
from bdp_sat.reading.instance.load import read_instance
from bdp_sat.views.text.escapes import printable

from .basics import COUNT, once, stack

if TYPE_CHECKING:
    from bdp_sat.reading.plans.schedules import ReadSchedule

PARAMETER_FLAGS = (
    (("-t", "--tables"), "Tables at each dinner."),
    (("-s", "--suppliers"), "Number of suppliers."),
    (("-c", "--customers"), "Number of customers."),
    (("--sigma",), "Most suppliers at a table."),
    (("--gamma",), "Most customers at a table."),
)
_FLAGS, _ENCODING = "bdp_sat.flags", "bdp_sat.encoding"  # keys of the context's `meta`

#: Where the guests come from, and how their list is read.
guest_options = stack(
    once("--guests", type=click.Path(), metavar="FILE", help="A guest list: CSV or a workbook."),
    once("--people", metavar="N|FILE", help="One role: a count, or a guest list."),
    once("--sheet", metavar="TITLE", help="The guest list's sheet."),
    once("--name-column", metavar="COLUMN", help="Its column of names, or 'FIRST+LAST'."),
    once("--role-column", metavar="COLUMN", help="Its column of roles."),
    click.option("--only", multiple=True, metavar="COLUMN=VALUE", help="Seat only these rows."),
    click.option("--ignore-column", multiple=True, metavar="COLUMN", help="Do not read this one."),
    once("--input-encoding", metavar="NAME", help="The code page of files that are not UTF-8."),
    click.option("--words", multiple=True, metavar="WORDS", help=f"As in {WORDS_EXAMPLE}."),
)
_parameters = stack(
    # Of any length, so that `verify FLAGS SCHEDULE` gives its one path to SCHEDULE.
    click.argument("instance_paths", nargs=-1, type=click.Path(), metavar="[INSTANCE]"),
    *(
        once(*flags, key, type=COUNT, help=text)
        for key, (flags, text) in zip(PARAMETERS, PARAMETER_FLAGS, strict=True)
    ),
    once("--seats", metavar="N|LEAST..MOST", help="The chairs at a table."),
    guest_options,
)


def _add_options(command: Callable[..., Any], required: bool) -> Callable[..., Any]:
    @wraps(command)
    def with_instance(instance_paths: tuple[str, ...], guests: str | None, **options: Any) -> Any:
        if len(instance_paths) > 1:
            raise click.UsageError(f"unexpected extra argument {instance_paths[1]!r}")
        counts = {key: options.pop(key) for key in PARAMETERS}
        flags, meta = Flags(*map(options.pop, Flags._fields)), click.get_current_context().meta
        meta[_FLAGS], meta[_ENCODING] = flags, flags.encoding()
        if not (instance_paths or any(counts.values()) or flags.people or flags.seats):
            if "schedule" in options:
                raise click.UsageError("give both an INSTANCE and a SCHEDULE")
            if not (required or guests or any(getattr(flags, key) for key in LIST_CHOICES)):
                return command(instance=None, **options)
        instance, inputs = read_instance(next(iter(instance_paths), None), guests, counts, flags)
        meta[_ENCODING] = inputs.encoding
        protect_inputs(inputs.files)
        print_notes(instance.notes)
        return command(instance=instance, **options)

    return _parameters(with_instance)


#: Add INSTANCE (a path or `-`) and the flags; pass `instance`.
instance_options = partial(_add_options, required=True)
#: The same, but `instance` is None if nothing describes one.
optional_instance_options = partial(_add_options, required=False)


def flagged_words(base: Words, one_role: bool = False) -> Words:
    """`base` as `--words` changes it, for an instance that came from elsewhere."""
    flags: Flags = click.get_current_context().meta[_FLAGS]
    return flags.words_over(base, one_role)


def read_plan(instance: Instance, path: str) -> "ReadSchedule":
    """A schedule for the command's instance, in the same code page."""
    from bdp_sat.reading.plans.schedules import read_schedule

    protect_inputs([path])
    inputs = Inputs(click.get_current_context().meta[_ENCODING])
    read = read_schedule(instance, path, inputs)
    # Every name is checked against the guests, so a guessed code page matters only if one fails,
    # or is passed over in a held dinner.
    matters = read.strangers or instance.conditions.held
    print_notes(note for note in inputs.notes if matters or GUESSED_ENCODING not in note)
    return read


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        click.echo(printable(f"Note: {note}"), err=True)
