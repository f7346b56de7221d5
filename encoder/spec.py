"""Everything that determines a formula."""

from dataclasses import dataclass

from bdp_sat.cards.cardinality import AUTO, CARD_ENCODINGS
from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.values import check_limit
from bdp_sat.problem.instance import Instance

from .catalogue import (
    DEFAULT_ENCODING,
    ENCODINGS,
    Feature,
    newest_version,
    require_known,
    require_room_in_a_case,
    supports,
)
from .prices import Prices
from .rotation import Rotation

__all__ = ["ENCODINGS", "FormulaSpec"]


@dataclass(frozen=True)
class FormulaSpec:
    """A formula that is satisfiable exactly when `dinners` or fewer are enough.

    `grouped` and `rotation` restrict it: a model is still a schedule, but UNSAT proves nothing.
    """

    instance: Instance
    dinners: int
    encoding: str = DEFAULT_ENCODING
    cards: str = AUTO
    symmetry: bool = True
    grouped: bool = False
    rotation: Rotation | None = None
    #: None stands for the encoding's newest.
    version: int | None = None
    #: How many of the required meetings a model may miss; their weight, where they have any.
    max_missed: int = 0
    #: The clauses are the hard ones of a MaxSAT problem, in which any meeting may be missed.
    maxsat: bool = False
    #: Slack constraints, in an encoding that has them.
    slack: bool = True
    #: Limits on the other goals. With None a goal is left open, or is soft under `maxsat`.
    max_unmet: int | None = None
    max_breaks: int | None = None
    #: Of the guests in the instance's previous plan.
    max_changed: int | None = None

    def __post_init__(self) -> None:
        for key, least in (("dinners", 1), ("max_missed", 0)):
            if type(value := getattr(self, key)) is not int or value < least:
                raise InputError(f"{key} must be a whole number of at least {least}, not {value!r}")
        self._check_goal_limits()
        if self.cards not in CARD_ENCODINGS:
            known = ", ".join(CARD_ENCODINGS)
            raise InputError(f"unknown cardinality encoding {self.cards!r}; choose from {known}")
        newest = newest_version(self.encoding)
        if self.version is None:
            object.__setattr__(self, "version", newest)
        elif type(self.version) is not int:
            raise InputError(f"version must be a whole number, not {self.version!r}")
        else:
            require_known(self.encoding, self.version)
        self._require_supported()
        if not self.supports("slack"):
            object.__setattr__(self, "slack", True)  # so that one formula has one spec
        if self.supports("cases"):
            _, _, customers, _, gamma = self.seated.parameters
            require_room_in_a_case(self.encoding, customers, gamma)
        if self.rotation is not None:
            # Lexicographic order and a rotation would exclude each other's schedules.
            object.__setattr__(self, "symmetry", False)
            object.__setattr__(self, "rotation", self.rotation.fitted(*self.shape))

    def _check_goal_limits(self) -> None:
        instance = self.instance
        for key, applies, needs in (
            (
                "max_unmet",
                instance.conditions.has_lower_numbers,
                "a lower number in attend or seats",
            ),
            ("max_breaks", instance.conditions.minimize, "minimize: breaks"),
            ("max_changed", instance.previous, "a previous plan"),
        ):
            check_limit(key, getattr(self, key), least=0)
            if getattr(self, key) is not None and not applies:
                raise InputError(f"{key} needs {needs}")
        if self.max_changed is not None:  # the previous plan tells all guests and tables apart
            object.__setattr__(self, "symmetry", False)

    def _require_supported(self) -> None:
        asked: dict[Feature, bool] = {
            "conditions": not self.instance.is_plain,
            "missed meetings": self.may_miss,
            "changed guests": self.max_changed is not None,
            "fixed groups": self.grouped,
            "a rotation": self.rotation is not None,
        }
        for feature in filter(asked.get, asked):
            if not self.supports(feature):
                able = [name for name in ENCODINGS if supports(name, feature)]
                keys = ", ".join(self.instance.format_3_keys * (feature == "conditions"))
                what = f"{feature} ({keys})" if keys else feature
                raise InputError(
                    f"the {self.encoding} encoding cannot express {what}: "
                    f"that needs the {' or '.join(able)} encoding"
                )
        if self.grouped or self.rotation is not None:
            restriction = "fixed groups" if self.grouped else "a rotation"
            self.instance.require_plain(f"a formula with {restriction}")
            if self.may_miss:
                raise InputError(f"a formula with {restriction} cannot let meetings be missed")
        if self.maxsat and self.max_missed:
            raise InputError("maxsat lets any meeting be missed, so it takes no max_missed")
        if self.maxsat and self.dinners < (held := len(self.instance.conditions.held)):
            raise InputError(f"{held} dinners have been held, so no plan has only {self.dinners}")

    def supports(self, feature: Feature) -> bool:
        return supports(self.encoding, feature, self.version)

    @property
    def is_event(self) -> bool:
        """Whether it goes beyond the paper's problem."""
        return self.may_miss or self.max_changed is not None or not self.instance.is_plain

    @property
    def is_general(self) -> bool:
        """Whether it goes beyond the conditions of format 2 as well."""
        return self.max_changed is not None or bool(self.instance.format_3_keys)

    @property
    def counts_unmet(self) -> bool:
        soft = self.maxsat and self.instance.conditions.has_lower_numbers
        return soft or self.max_unmet is not None

    @property
    def counts_breaks(self) -> bool:
        soft = self.maxsat and self.instance.conditions.minimize == "breaks"
        return soft or self.max_breaks is not None

    @property
    def limits_other_goals(self) -> bool:
        """If so, UNSAT does not show that dinners are too few, or that meetings must be missed."""
        return (self.max_unmet, self.max_breaks, self.max_changed) != (None, None, None)

    def limits_in_words(self) -> str:
        missed = "missed weight" if self.instance.conditions.weights else "missed meetings"
        limits = {
            "unmet seats": self.max_unmet,
            missed: None if self.maxsat else self.max_missed,
            "changed guests": self.max_changed,
            "breaks": self.max_breaks,
        }
        return ", ".join(f"{goal} at most {n}" for goal, n in limits.items() if n is not None)

    @property
    def prices(self) -> Prices:
        """Under `maxsat`."""
        unmet = self.counts_unmet and self.max_unmet is None
        breaks = self.counts_breaks and self.max_breaks is None
        return Prices.of(self.instance, self.dinners, unmet, breaks)

    @property
    def planned(self) -> int:
        """How many of the dinners come after the held ones."""
        return max(self.dinners - len(self.instance.conditions.held), 0)

    @property
    def may_miss(self) -> bool:
        return self.maxsat or self.max_missed > 0

    @property
    def seated(self) -> Instance:
        """The five numbers that the clauses speak of: with `grouped`, a group is one customer."""
        t, s, c, sigma, gamma = self.instance.parameters
        if self.grouped:
            c, gamma = self.instance.groups, 1
        return Instance(min(t, s, c), s, c, min(sigma, s), min(gamma, c))

    @property
    def shape(self) -> tuple[int, int, int]:
        """How many suppliers, customers (or groups) and dinners the variables range over."""
        return self.instance.suppliers, self.seated.customers, self.planned

    @property
    def method(self) -> str:
        """What `found_by` calls a schedule that comes from this formula."""
        return "sat_rotation" if self.rotation else "sat_grouped" if self.grouped else "sat"

    @property
    def restriction(self) -> str | None:
        """Why UNSAT would prove nothing about the instance; None for an exact formula."""
        limits = []
        if self.grouped:
            limits.append("keep customers in fixed groups")
        if self.rotation is not None:
            limits.append(f"are fixed by a rotation of order {self.rotation.order}")
        if not limits:
            return None
        return (
            f"the formula only allows schedules that {' and '.join(limits)}, "
            "so UNSAT proves nothing about the instance"
        )
