"""What a certificate claims, read strictly. Whether it is true is for the audit to find."""

from pathlib import Path
from typing import Any, NamedTuple

from bdp_sat.encoder.catalogue import NewerVersionError
from bdp_sat.errors import InputError
from bdp_sat.problem.conditions.keys import CONDITION_KEYS, FORMAT_3_KEYS
from bdp_sat.problem.instance import PARAMETERS, Instance
from bdp_sat.reading.formats.documents import load_json
from bdp_sat.views.wording.room import describe, describe_conditions
from bdp_sat.views.wording.words import count

from . import layout
from .goals import BREAKS, UNMET, WEIGHT, Goal, Standing, goals_of

_INSTANCE_KEYS = {*PARAMETERS, *CONDITION_KEYS, *FORMAT_3_KEYS, "name", "words", "timetable"}
_TABLE_KEYS = {"table", "suppliers", "customers", "people"}


class Document(dict[str, Any]):
    """It remembers which keys were read: a reader would take any other for checked too."""

    def __init__(self, content: dict[str, Any]) -> None:
        super().__init__(content)
        self._read = {"format"}

    def __getitem__(self, key: str) -> Any:
        self._read.add(key)
        return super().__getitem__(key)

    def get(self, key: str, default: Any = None) -> Any:
        self._read.add(key)
        return super().get(key, default)

    def require_all_read(self) -> None:
        for key in sorted(self.keys() - self._read):
            raise InputError(f"{layout.CLAIM}: the key {key[:40]!r} is unknown, or has no use here")


class Interval(NamedTuple):
    """No plan is below `least`, and the certificate's own has `planned`."""

    least: int
    planned: int

    @property
    def is_closed(self) -> bool:
        return self.least == self.planned

    def __str__(self) -> str:
        return f"exactly {self.least}" if self.is_closed else "between {} and {}".format(*self)


class Claim(NamedTuple):
    instance: Instance
    dinners: int
    #: Of a complete plan.
    lower_bound: int
    #: Where the number of dinners is fixed: that number, and the missed meetings.
    asked: int | None
    missed: Interval | None
    goals: dict[Goal, Interval]
    #: The whole of it, with the reasons and their evidence.
    document: Document

    @property
    def standing(self) -> Standing:
        unmet, weight = self.goals.get(UNMET), self.goals.get(WEIGHT, self.missed)
        dinners = self.dinners if self.asked is None else self.asked
        planned = (one.planned if one else 0 for one in (unmet, weight))
        return Standing(self.instance, dinners, self.asked is not None, *planned)

    @property
    def is_optimal(self) -> bool:
        if self.missed is None:
            claimed = [Interval(self.lower_bound, self.dinners), self.goals.get(BREAKS)]
        else:
            claimed = [*self.goals.values()] or [self.missed]
        return all(one.is_closed for one in claimed if one)

    def __str__(self) -> str:
        intervals: list[tuple[Goal | None, Interval | None]] = [*self.goals.items()]
        if self.missed is None:
            intervals.insert(0, (None, Interval(self.lower_bound, self.dinners)))
        about = f" for {self.instance}" + f" in {count(self.asked or 0, 'dinner')}" * bool(
            self.missed
        )
        text = "; with no more than that, ".join(
            self._fewest(goal, about * (not place), interval)
            for place, (goal, interval) in enumerate(intervals or [(WEIGHT, self.missed)])
        )
        if self.missed is not None:
            text += f", and a complete plan needs at least {self.lower_bound}"
        conditions = self.instance.conditions
        room = describe(self.instance) if conditions.tables or conditions.seats else None
        return ". ".join(filter(None, [text, room, describe_conditions(self.instance)]))

    def _fewest(self, goal: Goal | None, about: str, interval: Interval | None) -> str:
        if goal == WEIGHT and self.instance.conditions.weights:
            return f"the least missed weight{about} is {interval}"
        noun = "dinners" if goal is None else "missed meetings" if goal == WEIGHT else goal.noun
        return f"the fewest {noun}{about} are {interval}"


def load_claim(folder: Path) -> Claim:
    document = Document(layout.read_claim(folder))
    instance = _stored_instance(folder, document)
    dinners, lower = _whole(document, "dinners"), _whole(document, "lower_bound")
    asked = missed = None
    if document["format"] > layout.CERTIFICATE_FORMAT and "asked_dinners" in document:
        missed = _interval(document, "missed_lower_bound", "missed", "missed meetings")
        if dinners > (asked := _whole(document, "asked_dinners")):
            raise InputError(
                f"{layout.CLAIM}: the plan has {dinners} dinners, but {asked} were asked"
            )
    else:
        _interval(document, "lower_bound", "dinners", "dinners")
    goals = {
        goal: _interval(document, f"{goal.key}_lower_bound", goal.key, goal.noun)
        for goal in goals_of(instance, asked is not None)
        if document["format"] == layout.GOALS_CERTIFICATE_FORMAT
    }
    claim = Claim(instance, dinners, lower, asked, missed, goals, document)
    if document.get("status") != ("optimal" if claim.is_optimal else "feasible"):
        raise InputError(f"{layout.CLAIM}: the status does not fit its bounds")
    return claim


def _stored_instance(folder: Path, document: Document) -> Instance:
    stated = document["format"]
    if stated > layout.GOALS_CERTIFICATE_FORMAT:
        raise NewerVersionError.about(f"certificate format {stated}")
    if stated < layout.CERTIFICATE_FORMAT:
        raise InputError(f"{layout.CLAIM}: there is no format {stated}")
    instance = read_instance(load_json(folder / layout.INSTANCE), layout.INSTANCE)
    if stated == layout.CERTIFICATE_FORMAT:
        same = instance.is_plain and document.get("instance") == layout.numbers(instance)
    else:
        same = read_instance(document.get("instance"), layout.CLAIM) == instance
    if not same:
        raise InputError(f"{layout.INSTANCE} holds {instance}, but {layout.CLAIM} is about another")
    if stated < layout.GOALS_CERTIFICATE_FORMAT:
        instance.refuse_format_3_keys(f"a certificate of format {stated}")
    return instance


def read_instance(document: object, source: str) -> Instance:
    try:
        instance = Instance.from_document(document)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    _require_known(document, _INSTANCE_KEYS, source)
    _require_known_in_tables(document.get("held") if isinstance(document, dict) else [], source)
    return instance


def require_bare_schedule(folder: Path) -> None:
    """`verify` passes over what else a schedule's file says. An audit must not."""
    document = load_json(folder / layout.SCHEDULE)
    _require_known(document, {"schedule"}, layout.SCHEDULE)
    dinners = document.get("schedule") if isinstance(document, dict) else document
    _require_known_in_tables(dinners, layout.SCHEDULE)


def _require_known_in_tables(dinners: object, source: str) -> None:
    for dinner in dinners if isinstance(dinners, list) else ():
        for table in dinner if isinstance(dinner, list) else ():
            _require_known(table, _TABLE_KEYS, source)


def _require_known(document: object, known: set[str], source: str) -> None:
    for key in sorted(document.keys() - known) if isinstance(document, dict) else ():
        raise InputError(f"{source} has the unknown key {key[:40]!r}")


def _interval(document: Document, low: str, high: str, unit: str) -> Interval:
    lower, upper = _whole(document, low), _whole(document, high)
    if lower > upper:
        raise InputError(f"{layout.CLAIM}: {lower} to {upper} {unit} is no interval")
    return Interval(lower, upper)


def _whole(document: dict[str, Any], key: str) -> int:
    value = document.get(key)
    if type(value) is not int or not 0 <= value < 10**18:
        raise InputError(f"{layout.CLAIM}: {key} is not a whole number")
    return value
