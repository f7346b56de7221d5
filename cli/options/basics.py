"""Building blocks for options: each takes one value, and says plainly what is wrong with it."""

import math
from collections.abc import Callable
from typing import Any

import click

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

EXIT_INTERRUPTED = 130


def example(arguments: str, before: str = "") -> str:
    """The end of a command's help."""
    return f"\b\nExample:\n  {before}bdp-sat {arguments}"


def stack(*decorators: Decorator) -> Decorator:
    """Several decorators as one, in the order in which `--help` lists them."""

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def once(*names: str, default: Any = None, **settings: Any) -> Decorator:
    """`click.option`, except that giving it twice is an error and not a silent override."""

    def single(ctx: click.Context, option: click.Parameter, values: tuple[Any, ...]) -> Any:
        if len(values) > 1:
            raise click.UsageError(f"{option.get_error_hint(ctx)} is given more than once")
        return values[0] if values else None

    if default is not None:
        settings.update(default=[default], show_default=True)
    return click.option(*names, multiple=True, callback=single, **settings)


class _WholeNumber(click.ParamType[int]):
    name = "N"

    def __init__(self, least: int) -> None:
        self._least = least

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> int:
        text = str(value).strip()
        if not (text.isascii() and text.isdigit()) or len(text) > 18 or int(text) < self._least:
            limit = "has more than 18 digits" if text.isdigit() and len(text) > 18 else None
            problem = limit or f"is not a whole number of at least {self._least}"
            self.fail(f"{value!r} {problem}", param, ctx)
        return int(text)


class _Seconds(click.ParamType[float | None]):
    name = "SECONDS"

    def __init__(self, endless: bool) -> None:
        self._endless = endless

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float | None:
        if self._endless and str(value).strip().lower() == "none":
            return None
        try:
            seconds = float(value)
        except ValueError:
            seconds = math.nan
        if not 0 <= seconds < math.inf:
            endless = ", or 'none'" * self._endless
            self.fail(f"{value!r} is not a number of seconds from 0 up{endless}", param, ctx)
        return int(seconds) if seconds.is_integer() else seconds


COUNT = _WholeNumber(1)
SEED = FROM_ZERO = _WholeNumber(0)
SECONDS = _Seconds(endless=True)
FINITE_SECONDS = _Seconds(endless=False)
