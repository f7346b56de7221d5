"""Which solver to use. Choosing one loads none, so a run that needs no search starts quickly."""

from typing import TYPE_CHECKING

from bdp_sat.errors import InputError
from bdp_sat.system.abilities import has_kissat

if TYPE_CHECKING:
    from bdp_sat.system.processes.programs import Program

DEFAULT_SOLVER = "cadical"
#: Each bundled solver, and its name in python-sat.
SOLVERS = {"cadical": "cadical195", "glucose": "glucose42", "kissat": "kissat404"}


def choose_solver(solver: str, solver_cmd: str | None) -> "str | Program":
    """The name of a bundled solver, or an outside program."""
    if solver not in SOLVERS:
        raise InputError(f"unknown solver {solver!r}; choose from {', '.join(SOLVERS)}")
    if solver == "kissat" and not has_kissat():
        raise InputError("the bundled Kissat does not run on Windows: use cadical or --solver-cmd")
    if solver_cmd is None:
        return solver
    from bdp_sat.system.processes.programs import Program

    return Program.parse(solver_cmd, "solver")
