"""Making small formulas split, as only hard ones do."""

from bdp_sat import FormulaSpec, Instance
from bdp_sat.sat.cubes.running import solver, tasks

#: Needs 6 dinners, which no counting bound sees.
SIX = Instance(3, 6, 5, 2, 1)
TOO_FEW = FormulaSpec(SIX, 5)


def split_eagerly(patch, conflicts=30):
    """Forked workers inherit this. A cube is then hard after a few conflicts."""
    patch.setattr(tasks, "_SLICE", conflicts)
    patch.setattr(tasks, "FIRST_GO", conflicts)
    patch.setattr(solver, "_PROBE_CONFLICTS", conflicts)
    patch.setattr("bdp_sat.search.tuning.FIRST_PORTFOLIO_TURN", 0)


class Counts(list):
    """An `on_cubes` that keeps what it hears."""

    def __call__(self, refuted, total):
        self.append((refuted, total))

    @property
    def total(self):
        return self[-1][1]
