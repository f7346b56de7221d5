"""The choices that a search is run with."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.problem.instance import Instance
from bdp_sat.search import tuning

if TYPE_CHECKING:
    from bdp_sat.system.processes.programs import Program

METHODS = ("auto", "sat")


@dataclass(frozen=True)
class Settings:
    method: str
    seed: int
    solver: "str | Program"
    #: None leaves the choice to the engine.
    encoding: str | None
    cards: str
    symmetry: bool
    max_clauses: int
    keep_proof: bool
    slack: bool = True
    #: The names that were chosen; None for all.
    engines: tuple[str, ...] | None = None

    def runs(self, engine: str) -> bool:
        if self.method == "sat":
            return engine == "sat"
        return self.engines is None or engine in self.engines

    @property
    def clause_limit(self) -> int:
        alone = self.method == "sat"
        return self.max_clauses if alone else min(self.max_clauses, tuning.PORTFOLIO_CLAUSES)

    def exact_spec(
        self, instance: Instance, dinners: int, preferred: str = "matrix"
    ) -> FormulaSpec:
        encoding = self.encoding or preferred
        return FormulaSpec(instance, dinners, encoding, self.cards, self.symmetry, slack=self.slack)
