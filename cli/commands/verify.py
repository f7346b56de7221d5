"""`bdp-sat verify`."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import click

from bdp_sat.cli.options.basics import COUNT, example, once
from bdp_sat.cli.options.instance import instance_options, read_plan
from bdp_sat.cli.output import Output, output_options
from bdp_sat.designs.construct import require_schedulable
from bdp_sat.problem.checker.check import Violation, held_notes, missed_meetings
from bdp_sat.problem.checker.goals import Shortfall, score, shortfalls
from bdp_sat.problem.declined import declined_notes
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.schedule import Schedule
from bdp_sat.views.data import json_text
from bdp_sat.views.text.escapes import printable
from bdp_sat.views.wording.words import count


@click.command("verify", epilog=example("verify dinners.yaml plan.csv"))
@instance_options
@click.argument("schedule", type=click.Path())
@click.option("--allow-missed", is_flag=True, help="Only count the meetings that are missed.")
@once("--dinners", type=COUNT, help="Judge it as a plan of this many, which may miss meetings.")
@output_options("text", "json")
def command(
    instance: Instance, schedule: str, allow_missed: bool, dinners: int | None, output: Output
) -> int:
    """Check a schedule, and name every rule that it breaks.

    SCHEDULE is JSON, CSV or a workbook. The exit code is 0 if it is valid and 1 if not.
    """
    require_schedulable(instance)
    read = read_plan(instance, schedule)
    allow_missed, fixed = allow_missed or dinners is not None, instance.fixed_dinners(dinners)
    broken, notes = read.violations(instance, allow_missed), held_notes(instance)
    # A plain plan loses nothing by closing up an empty dinner. Otherwise its number counts.
    closes_up = instance.is_plain and not instance.timetable
    dinners = sum(map(bool, read.schedule)) if closes_up else len(read.schedule)
    if fixed is not None and dinners > fixed:
        length = instance.words.count(dinners, "dinner")
        broken.append(Violation("too_many_dinners", f"it has {length}, but there are only {fixed}"))
    missed = len(missed_meetings(instance, read.schedule)) if allow_missed else None
    goals = _goals(instance, read.schedule, fixed, allow_missed)
    short = shortfalls(instance, read.schedule, fixed)
    has_broken_rules = bool(notes)
    notes += declined_notes(instance, read.schedule)
    if output.format == "json":
        found = [asdict(violation) for violation in broken]
        report = {"valid": not broken, "dinners": dinners, "violations": found}
        extras = {"missed": missed, **goals, "notes": notes or None}
        if "unmet" in goals:
            extras["shortfalls"] = [one.to_document(instance) for one in short]
        output.write(json_text(report | {k: v for k, v in extras.items() if v is not None}))
    else:
        lines = [violation.message for violation in broken]
        lines += [*_goal_lines(instance, goals, short), *(f"Note: {note}" for note in notes)]
        verdict = _verdict(
            len(broken), instance.words.count(dinners, "dinner"), missed, has_broken_rules
        )
        output.write("\n".join([verdict, *map(printable, lines)]) + "\n")
    return int(bool(broken))


def _goals(
    instance: Instance, schedule: Schedule, dinners: int | None, allow_missed: bool
) -> dict[str, Any]:
    """The values of those that the instance has, beyond the dinners and the missed meetings."""
    conditions = instance.conditions
    applies = {
        "unmet": conditions.has_lower_numbers,
        "missed_weight": allow_missed and instance.format_3_keys,
        "breaks": conditions.minimize,
    }
    found = score(instance, schedule, dinners) if instance.format_3_keys else None
    return {goal: getattr(found, goal) for goal in applies if applies[goal]}


def _goal_lines(instance: Instance, goals: dict[str, Any], short: list[Shortfall]) -> Iterator[str]:
    dinner = instance.words.one("dinner")
    if "unmet" in goals:
        yield f"Unmet seats: {goals['unmet']}"
    for guest, place, has, least in short:
        who = instance.call(guest) if guest else "{} {}, table {}".format(dinner, *place or ())
        yield f"  {who} has {count(has, 'seat' if guest else 'guest')}, and should have {least}"
    if "missed_weight" in goals and instance.conditions.weights:
        yield f"Missed weight: {goals['missed_weight']}"
    if "breaks" in goals:
        yield f"Breaks: {goals['breaks']}"


def _verdict(problems: int, length: str, missed: int | None, has_notes: bool) -> str:
    misses = "" if missed is None else f" It misses {count(missed, 'meeting')}."
    if problems:
        return click.style(f"Invalid: {count(problems, 'problem')}.", fg="red", bold=True) + misses
    rules = "every other rule" if missed or has_notes else "every rule"
    valid = click.style("Valid", fg="green", bold=True)
    return f"{valid}: the schedule obeys {rules} in {length}.{misses}"
