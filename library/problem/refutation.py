"""What stands behind a lower bound."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple


class CubeProof(NamedTuple):
    """Refutes a formula in which these literals are set."""

    cube: tuple[int, ...]
    proof: bytes


class CaseProof(NamedTuple):
    """Refutes one case of the itineraries encoding, whole or cube by cube."""

    case: tuple[tuple[int, ...], ...]
    proof: bytes
    cubes: tuple[CubeProof, ...] = ()


@dataclass(frozen=True)
class Refutation:
    """A gzipped text proof that the exact formula with these options has no model."""

    dinners: int
    encoding: str
    cards: str
    symmetry: bool
    proof: bytes = field(repr=False)
    #: A weight, where requests have weights.
    max_missed: int = 0
    slack: bool = True
    #: If the formula was split. `proof` then shows that the cubes cover every assignment.
    cubes: tuple[CubeProof, ...] = field(default=(), repr=False)
    #: None sets no limit.
    max_unmet: int | None = None
    max_breaks: int | None = None
    #: If the itineraries encoding was refuted case by case. `proof` is then empty.
    cases: tuple[CaseProof, ...] | None = field(default=None, repr=False)


@dataclass(frozen=True)
class GoalBound:
    """A lower bound on `unmet`, the missed weight or the breaks."""

    value: int
    #: The name of a counting bound, `unsat`, or `none` for 0.
    reason: str
    #: The proof behind `unsat`, when it was asked for.
    refutation: Refutation | None = field(default=None, compare=False)
    #: The prices behind `flow`. A result's file does not keep them.
    witness: Any = field(default=None, compare=False, repr=False)
