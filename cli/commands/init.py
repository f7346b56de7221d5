"""`bdp-sat init`."""

import os
from importlib.resources import files
from pathlib import Path

import click

from bdp_sat.cli.examples import descriptions, example_files
from bdp_sat.cli.options.basics import example, once
from bdp_sat.cli.output import Output
from bdp_sat.cli.suffixes import refuse_other_formats, suffix_of
from bdp_sat.errors import InputError
from bdp_sat.system.files.streams import check_writable, write_whole
from bdp_sat.system.processes.command_lines import shell_word


@click.command("init", epilog=example("init --example career-fair"))
@click.argument("file", type=click.Path(), required=False)
@once("-o", "--output", type=click.Path(), metavar="FILE", help="The same as FILE.")
@once("--example", "name", metavar="NAME", help="Write this example, and the lists that it reads.")
@click.option("--list", "listing", is_flag=True, help="List the examples.")
@click.option("--force", is_flag=True, help="Replace files that exist.")
def command(
    file: str | None, output: str | None, name: str | None, listing: bool, force: bool
) -> None:
    """Write a commented instance to start from, or an example.

    It goes to FILE, or else to standard output. An example goes to FILE, or else under its own
    name into this folder.
    """
    if file is not None and output is not None:
        raise InputError("give FILE or -o, not both")
    path = file or output
    if listing:
        if path or name:
            raise InputError("--list only lists the examples: give no FILE or --example with it")
        _list_examples()
    elif name is not None:
        _write_example(example_files(name), path, force)
    else:
        path = None if path == "-" else path
        refuse_other_formats(path, ("yaml", "yml"), "the instance is YAML")
        if path is not None and not force:
            _refuse_to_replace(path)
        Output("text", path).write(
            files("bdp_sat.cli.commands").joinpath("starter.yaml").read_text("utf-8")
        )
        if path is not None:
            click.echo(f"Edit {path}, then run: bdp-sat optimize {shell_word(path)}", err=True)


def _list_examples() -> None:
    described = descriptions()
    width = max(map(len, described))
    Output("text").write("".join(f"{name:{width}}  {text}\n" for name, text in described.items()))


def _write_example(contents: dict[str, bytes], path: str | None, force: bool) -> None:
    own, *others = contents
    if path == "-":
        if others:
            raise InputError(f"{own} comes with {', '.join(others)}: give a file's name, or none")
        Output("text").write(contents[own].decode())
        return
    if path is None or os.path.isdir(path):
        path = os.path.join(path or "", own)
    refuse_other_formats(path, (suffix_of(own), "yml"), f"the example is {own}")
    targets = {path: own} | {os.path.join(os.path.dirname(path), name): name for name in others}
    if len(targets) < len(contents):
        raise InputError(f"cannot write {path}: the example needs that name for a list")
    for target, name in targets.items():
        check_writable(target)
        # Examples share lists, so a file that would not change is not in the way.
        if not (force or (os.path.isfile(target) and Path(target).read_bytes() == contents[name])):
            _refuse_to_replace(target)
    for target, name in targets.items():
        with write_whole(target) as stream:
            stream.write(contents[name])
    step = f" Now run: bdp-sat optimize {shell_word(path)}" if own.endswith(".yaml") else ""
    click.echo(f"Wrote {', '.join(targets)}.{step}", err=True)


def _refuse_to_replace(path: str) -> None:
    if os.path.isfile(path):
        raise InputError(f"{path} already exists; --force replaces it")
