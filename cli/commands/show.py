"""`bdp-sat show`."""

from dataclasses import replace
from pathlib import Path

import click

from bdp_sat.cli.options.basics import example, once
from bdp_sat.cli.options.instance import flagged_words, optional_instance_options, read_plan
from bdp_sat.cli.output import Output, protect_inputs, result_options, say
from bdp_sat.designs.construct import require_schedulable
from bdp_sat.errors import InputError
from bdp_sat.evidence.certificates.stored import confirm_stored
from bdp_sat.problem.checker.check import missed_meetings
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.problem.schedule import Schedule
from bdp_sat.reading.plans.results import load_result
from bdp_sat.search.given import judge_given
from bdp_sat.system.files.streams import input_name
from bdp_sat.views.wording.words import count, listed

_NO_RESULTS = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".yaml", ".yml")


@click.command("show", epilog=example("show dinners.yaml plan.xlsx -o plan.html"))
@optional_instance_options
@click.argument("plan", type=click.Path())
@click.option("--allow-missed", is_flag=True, help="Accept an edited plan that misses meetings.")
@once("--each", type=click.Path(), metavar="DIR", help="Write each guest's page and calendar here.")
@result_options
def command(
    instance: Instance | None, plan: str, allow_missed: bool, each: str | None, output: Output
) -> None:
    """Show a saved result or an edited plan, with no search.

    Alone, PLAN is a result in JSON. After its instance, it is a plan in CSV, XLSX or JSON, which
    is shown only if it obeys every rule.
    """
    if each is not None and output.path is None:
        _refuse_idle_options(output)
    if instance is None:
        result = _saved(plan)
    else:
        result = judge_given(instance, _checked(instance, plan, allow_missed))
    if each is not None:
        _write_each(result, each, changed="changed" in (output.parts or ()))
    if each is None or output.path is not None:
        output.write_again(result)


def _refuse_idle_options(output: Output) -> None:
    slips = output.parts in (None, ("guests",), ("changed",))
    if not slips or output.format != "text" or output.audience == "organiser":
        raise InputError("--each writes each guest's own files; add -o FILE for another view too")


def _write_each(result: Result, folder: str, changed: bool) -> None:
    from bdp_sat.views.personal.files import write_guest_files

    written = write_guest_files(result, folder, changed=changed)
    calendars = sum(path.suffix == ".ics" for path in written)
    pages = count(len(written) - calendars, "page")
    say(f"Wrote {pages} and {count(calendars, 'calendar')} to {folder}.")
    if not (result.instance.timetable and result.instance.timetable.has_days):
        say("Calendars need a timetable with days.")
    found = {path for path in Path(folder).iterdir() if path.suffix in (".html", ".ics")}
    if not changed and (older := sorted(path.name for path in found - set(written))):
        say(f"Left there from before, and no part of this plan: {listed(older, 5)}.")


def _saved(path: str) -> Result:
    protect_inputs([path])
    try:
        saved = load_result(path)
    except InputError:
        if Path(path).suffix.lower() not in _NO_RESULTS or not Path(path).is_file():
            raise
        wanted = "give an instance and its plan, as in `show INSTANCE PLAN`"
        raise InputError(f"{path} is not a result in JSON: {wanted}") from None
    result = confirm_stored(saved)
    words = flagged_words(result.instance.words, result.instance.one_role)
    if words == result.instance.words:
        return result
    return replace(result, instance=replace(result.instance, words=words))


def _checked(instance: Instance, path: str, allow_missed: bool) -> Schedule:
    require_schedulable(instance)
    read, source = read_plan(instance, path), input_name(path)
    if broken := read.violations(instance, allow_missed=True):
        more = f" ({len(broken) - 1} more: `verify` names them)" * (len(broken) > 1)
        raise InputError(f"{source} breaks a rule: {broken[0].message}{more}")
    if not allow_missed and (first := read.first_violation(instance)):
        missed = count(len(missed_meetings(instance, read.schedule)), "meeting")
        raise InputError(
            f"{source} misses {missed}: {first.message}; add --allow-missed if that is meant"
        )
    return read.schedule
