"""`--format`, `-o`, `--by`, `--parts` and `--for`: where an answer goes, and in which form."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any

import click

from bdp_sat.errors import InputError
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Result
from bdp_sat.system.files.standard import is_terminal, standard_output
from bdp_sat.system.files.streams import check_writable, write_whole
from bdp_sat.views.content.parts import AUDIENCES, NOT_REPLANNED, chosen_parts
from bdp_sat.views.render import FORMATS, FORMATS_WITH_PARTS, ORDERS, check_audience, render_result
from bdp_sat.views.text.escapes import printable
from bdp_sat.views.text.wrapping import wrap
from bdp_sat.views.wording.sentences import finding, headline, remarks

from .options.basics import EXIT_INTERRUPTED, Decorator, once, stack
from .suffixes import refuse_other_formats, suffix_of

_RESULT_FORMATS = (*FORMATS, "xlsx")
_SUFFIXES = {"txt": "text", "htm": "html", **{name: name for name in _RESULT_FORMATS}}


@dataclass(frozen=True)
class Output:
    format: str
    path: str | None = None
    by: str = "dinner"
    parts: tuple[str, ...] | None = None
    #: The column at which text wraps.
    width: int | None = None
    audience: str | None = None

    def write(self, text: str) -> None:
        """Text may hold colours. They are kept only for a terminal, and only without NO_COLOR."""
        terminal = self.path is None and is_terminal(sys.stdout)
        plain = not terminal or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        if self.format == "text":
            text = self._wrapped(click.unstyle(text) if plain else text)
        elif self.format == "csv" and terminal:
            text = "\n".join(map(printable, text.removeprefix("\ufeff").split("\r\n")))
        encoding = sys.stdout.encoding if self.format == "text" and self.path is None else "utf-8"
        self._write_bytes(text.encode(encoding, "backslashreplace"))

    def write_result(self, result: Result) -> None:
        """The work of a search is never lost: what cannot be saved goes to standard output."""
        try:
            self.write_again(result)
        except InputError as error:
            if self.path is None and self.format != "xlsx":
                raise
            form = "json" if self.format == "xlsx" else self.format
            parts = self.parts if form in FORMATS_WITH_PARTS else None
            replace(self, format=form, path=None, parts=parts).write_again(result)
            instead = "instead" if form == self.format else "as JSON, which `show` reads"
            raise InputError(f"{error}; the result went to standard output {instead}") from error

    def write_again(self, result: Result) -> None:
        """Write a result that is safe in a file already."""
        if self.format == "xlsx":
            from bdp_sat.views.sheets.workbook import workbook_bytes

            self._write_bytes(workbook_bytes(result, self.parts, self.by))
        else:
            choices: dict[str, Any] = {"by": self.by, "parts": self.parts, "width": self.width}
            choices.update(colour=True, audience=self.audience)
            self.write(render_result(result, self.format, **choices))
        if self.format == "csv" and result.schedule is None:  # the empty table says nothing
            say(" ".join([f"{headline(result)}.", *remarks(result)]))
        elif self.path is not None:
            say(f"Wrote {self.path}: {finding(result)}.")

    def write_answer(self, result: Result) -> int:
        """Write the answer about one formula, and return the SAT competition's exit code."""
        self.write_result(result)
        if result.interrupted:
            return EXIT_INTERRUPTED
        return 10 if result.schedule is not None else 20 if result.unsatisfiable else 0

    def _write_bytes(self, data: bytes) -> None:
        with standard_output() if self.path is None else write_whole(self.path) as stream:
            stream.write(data)

    def _wrapped(self, text: str) -> str:
        if self.width is None:
            return text
        lines = ((line, len(line) - len(line.lstrip(" "))) for line in text.split("\n"))
        return "\n".join(
            piece for line, indent in lines for piece in wrap(line, self.width, " " * (indent + 2))
        )


def output_options(*formats: str) -> Decorator:
    """Add `--format` (the first is the default) and `-o`; pass `output`."""

    def decorate(command: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(command)
        def with_output(format: str | None, output: str | None, **options: Any) -> Any:
            path = None if output == "-" else output
            check_writable("-" if path is None else path)
            chosen = format or _format_of(path or "", formats)
            if chosen == "xlsx" and path is None and sys.stdout.isatty():
                raise InputError("a workbook cannot be shown in a terminal: add -o plan.xlsx")
            by, audience = options.pop("by", "dinner"), options.pop("audience", None)
            check_audience(audience, chosen)
            parts = _parts(options.pop("parts", None), chosen, audience)
            if parts and "changed" in parts and (instance := options.get("instance")):
                _require_replanning(instance)
            width = _terminal_width() if path is None else None
            return command(output=Output(chosen, path, by, parts, width, audience), **options)

        return stack(
            once(
                "--format",
                type=click.Choice(formats, case_sensitive=False),
                help=f"Default: by the suffix of -o, or else {formats[0]}.",
            ),
            once("-o", "--output", type=click.Path(), metavar="FILE", help="Write to this file."),
        )(with_output)

    return decorate


result_options = stack(
    once("--by", type=click.Choice(ORDERS), default=ORDERS[0], help="The order of the plan."),
    once(
        "--parts",
        metavar="LIST",
        help="What a page, workbook or text holds: any of dinners,guests,grid,cards, or all. "
        "After a replan, changed is the slips to hand out again.",
    ),
    once(
        "--for",
        "audience",
        type=click.Choice(AUDIENCES),
        help="Guests see nothing private. Default: guests for a page of slips or cards alone.",
    ),
    output_options(*_RESULT_FORMATS),
)


def protect_inputs(paths: Sequence[str | None]) -> None:
    """Refuse to write over a file that the command reads."""
    parameters = click.get_current_context().params
    for target in filter(None, map(parameters.get, ("output", "proof"))):
        for path in filter(None, paths):
            if os.path.isfile(target) and os.path.isfile(path) and os.path.samefile(path, target):
                raise InputError(f"cannot write {target}: it is an input of this command")


def _format_of(path: str, formats: tuple[str, ...]) -> str:
    suffix = suffix_of(path)
    if _SUFFIXES.get(suffix) in formats:
        return _SUFFIXES[suffix]
    known = f"the formats here are {', '.join(formats)}"
    if suffix in _SUFFIXES:
        raise InputError(f"cannot write {path}: {known}")
    calendars = "; `show --each DIR` writes calendars" * (suffix == "ics" and "xlsx" in formats)
    refuse_other_formats(path, (), known + calendars)
    return formats[0]


def _require_replanning(instance: Instance) -> None:
    """Before the search, and not after it."""
    if instance.previous is None:
        raise InputError(f"--parts: {NOT_REPLANNED}")


def _parts(given: str | None, format: str, audience: str | None) -> tuple[str, ...] | None:
    if given is None:
        return None
    if format not in FORMATS_WITH_PARTS:
        takers = ", ".join(FORMATS_WITH_PARTS)
        raise InputError(f"--parts is for the formats {takers}: {format} holds the whole plan")
    try:
        return chosen_parts(given, audience)
    except InputError as error:
        raise InputError(f"--parts: {error}") from None


def _terminal_width() -> int | None:
    """A pipe gets whole lines, whatever COLUMNS says: programs set it without being asked."""
    if not is_terminal(sys.stdout):
        return None
    widths = [os.get_terminal_size(sys.stdout.fileno()).columns]
    with suppress(KeyError, ValueError):
        widths.append(int(os.environ["COLUMNS"]))
    return min((width for width in widths if width > 0), default=None)


def say(line: str) -> None:
    with suppress(OSError):  # the answer is written, whatever became of standard error
        click.echo(printable(line), err=True)
