"""The entry point: finds the command, and turns every failure into one line and an exit code."""

import gc
import sys
from importlib import import_module
from typing import NoReturn

import click

from bdp_sat.errors import BdpError
from bdp_sat.reading.values import quoted, suggestion
from bdp_sat.system.files.standard import discard_output, prepare_standard_streams
from bdp_sat.views.text.escapes import printable

from .options.basics import EXIT_INTERRUPTED, example

# Each is `command` in the module of its name, imported only when it is needed.
COMMANDS = (
    "init",
    "optimize",
    "show",
    "verify",
    "bounds",
    "audit",
    "encode",
    "solve",
    "decode",
    "sweep",
    "report",
    "family",
)


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__package__}.commands.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not args[0].startswith("-") and not ctx.resilient_parsing:
            raise click.UsageError(f"no command {quoted(args[0])}{suggestion(args[0], COMMANDS)}")
        return super().resolve_command(ctx, args)


@click.group(
    cls=_LazyGroup,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=example("optimize -t 2 -s 5 -c 6 --sigma 2 --gamma 3"),
)
@click.version_option(package_name="bdp-sat", prog_name="bdp-sat")
def cli() -> None:
    """Seat suppliers and customers so that all meet in the fewest dinners."""


def main() -> NoReturn:
    prepare_standard_streams()
    try:
        code = cli.main(prog_name="bdp-sat", standalone_mode=False)
        sys.stdout.flush()
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        code = error.exit_code
    except click.ClickException as error:
        code = _fail(error.format_message(), 2)
    except BdpError as error:
        code = _fail(str(error), error.exit_code)
    except (click.Abort, KeyboardInterrupt):
        code = EXIT_INTERRUPTED
    except OSError as error:  # such as a full disk behind standard output
        discard_output()
        code = _fail(f"{error.filename or 'input or output failed'}: {error.strerror}", 2)
    except MemoryError:
        code = _fail("out of memory", 3)
    gc.freeze()  # the collections at exit would be a tenth of a short run
    sys.exit(code or 0)


def _fail(message: str, code: int) -> int:
    try:
        click.echo(f"bdp-sat: error: {printable(' '.join(message.splitlines()))}", err=True)
    except OSError:  # the exit code is all that is left to say it with
        discard_output(sys.stderr)
    return code
