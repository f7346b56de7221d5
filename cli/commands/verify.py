"""`bdp-sat verify`."""

from dataclasses import asdict

import click

from bdp_sat.cli.options.basics import example
from bdp_sat.cli.options.instance import instance_options, read_plan
from bdp_sat.cli.output import Output, output_options
from bdp_sat.designs.construct import require_schedulable
from bdp_sat.problem.checker.check import held_notes, missed_meetings
from bdp_sat.problem.declined import declined_notes
from bdp_sat.problem.instance import Instance
from bdp_sat.views.data import json_text
from bdp_sat.views.text.escapes import printable
from bdp_sat.views.wording.words import count


@click.command("verify", epilog=example("verify dinners.yaml plan.csv"))
@instance_options
@click.argument("schedule", type=click.Path())
@click.option("--allow-missed", is_flag=True, help="Only count the meetings that are missed.")
@output_options("text", "json")
def command(instance: Instance, schedule: str, allow_missed: bool, output: Output) -> int:
    """Check a schedule, and name every rule that it breaks.

    SCHEDULE is JSON, CSV or a workbook. The exit code is 0 if it is valid and 1 if not.
    """
    require_schedulable(instance)
    read = read_plan(instance, schedule)
    broken, notes = read.violations(instance, allow_missed), held_notes(instance)
    # A plain plan loses nothing by closing up an empty dinner. With conditions, its number counts.
    dinners = sum(map(bool, read.schedule)) if instance.is_plain else len(read.schedule)
    missed = len(missed_meetings(instance, read.schedule)) if allow_missed else None
    has_broken_rules = bool(notes)
    notes += declined_notes(instance, read.schedule)
    if output.format == "json":
        found = [asdict(violation) for violation in broken]
        report = {"valid": not broken, "dinners": dinners, "violations": found}
        extras = {"missed": missed, "notes": notes or None}
        output.write(json_text(report | {k: v for k, v in extras.items() if v is not None}))
    else:
        lines = [violation.message for violation in broken] + [f"Note: {note}" for note in notes]
        verdict = _verdict(
            len(broken), instance.words.count(dinners, "dinner"), missed, has_broken_rules
        )
        output.write("\n".join([verdict, *map(printable, lines)]) + "\n")
    return int(bool(broken))


def _verdict(problems: int, length: str, missed: int | None, has_notes: bool) -> str:
    misses = "" if missed is None else f" It misses {count(missed, 'meeting')}."
    if problems:
        return click.style(f"Invalid: {count(problems, 'problem')}.", fg="red", bold=True) + misses
    rules = "every other rule" if missed or has_notes else "every rule"
    valid = click.style("Valid", fg="green", bold=True)
    return f"{valid}: the schedule obeys {rules} in {length}.{misses}"
