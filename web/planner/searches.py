"""What takes time. It runs in the solver's worker, which the page may end at any moment."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from bdp_sat import Result, optimize, render_result

from .events import Event, read_event, read_options
from .files import Files
from .plans import certificate

Report = Callable[[object], None]


def warm_up() -> None:
    for module in ("pysat.solvers", "bdp_sat.search.portfolio.run"):
        import_module(module)


def plan(event: Event, files: Files, options: dict[str, Any], report: Report) -> dict[str, Any]:
    def stored(result: Result) -> dict[str, Any]:
        return {"document": render_result(result, "json"), "certificate": None}

    result = optimize(
        read_event(event, files),
        keep_proof=True,
        on_plan=lambda better: report(stored(better)),
        **read_options(options),
    )
    report(found := stored(result))
    # A result's document holds no proof, so the certificate is written while the proof is here.
    return found | {"certificate": result.schedule and certificate(result)}
