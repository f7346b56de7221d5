"""`bdp-sat audit`."""

from dataclasses import asdict
from typing import Any

import click

from bdp_sat.cli.options.basics import SECONDS, example, once
from bdp_sat.cli.options.instance import print_notes
from bdp_sat.cli.output import Output, output_options, protect_inputs
from bdp_sat.cli.progress import progress_bar
from bdp_sat.evidence.certificates.audit import audit
from bdp_sat.reading.instance.load import read_instance
from bdp_sat.sat.proofs.check import CHECKERS
from bdp_sat.views.data import json_text
from bdp_sat.views.text.escapes import printable


@click.command("audit", epilog=example("audit proof/ --checker-cmd 'cake_lpr {cnf} {proof}'"))
@click.argument("folder", type=click.Path(), metavar="DIR")
@once(
    "--instance",
    "own",
    type=click.Path(),
    metavar="FILE",
    help="Your instance file. The certificate must be about that event.",
)
@once(
    "--checker",
    type=click.Choice(list(CHECKERS)),
    help="A checker that ignores LRAT's hints, and is slower. drup is formally verified.",
)
@once(
    "--checker-cmd",
    metavar="'CMD {cnf} {proof}'",
    help="Your own checker of DRAT or LRAT, which must print 's VERIFIED'.",
)
@once("--time-limit", type=SECONDS, help="Seconds for the checker. Default: none.")
@output_options("text", "json")
def command(folder: str, own: str | None, output: Output, **options: Any) -> int:
    """Check a certificate from `optimize`, with no search.

    The exit code is 0 if it holds and 1 if not.
    """
    if own is not None:
        options["instance"], inputs = read_instance(own, None, {})
        protect_inputs(inputs.files)
        print_notes(inputs.notes)
    with progress_bar("Checking the proof") as advance:
        report = audit(folder, on_progress=advance, **options)
    if output.format == "json":
        output.write(json_text({"holds": report.holds, **asdict(report)}))
        return int(not report.holds)
    lines = [f"note: {line}" for line in report.notes]
    lines += [f"condition: {line}" for line in report.conditions]
    lines += [f"checked: {line}" for line in report.checked]
    if report.failure is None:
        lines += [f"trusted: {line}" for line in report.trusted]
        holds = click.style("The certificate holds", fg="green", bold=True)
        verdict = f"{holds}: {printable(report.claim or '')}."
    else:
        failed = click.style("The certificate does not hold", fg="red", bold=True)
        verdict = f"{failed}: {printable(report.failure)}."
    output.write("\n".join([*map(printable, lines), verdict]) + "\n")
    return int(not report.holds)
