"""What a certificate claims, read strictly. Whether it is true is for the audit to find."""

from pathlib import Path
from typing import Any, NamedTuple

from bdp_sat.encoder.catalogue import NewerVersionError
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import CONDITION_KEYS, PARAMETERS, Instance
from bdp_sat.reading.formats.documents import load_json
from bdp_sat.views.wording.room import describe_conditions

from . import layout

_INSTANCE_KEYS = {*PARAMETERS, *CONDITION_KEYS, "name", "words"}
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


class Missed(NamedTuple):
    """In `dinners`, the plan misses `planned` meetings, and every plan at least `least`."""

    dinners: int
    planned: int
    least: int


class Claim(NamedTuple):
    instance: Instance
    dinners: int
    #: Of a complete plan.
    lower_bound: int
    missed: Missed | None
    #: The whole of it, with the reasons and their evidence.
    document: Document

    def __str__(self) -> str:
        conditions = describe_conditions(self.instance)
        return self._optimum() + (f". {conditions}" if conditions else "")

    def _optimum(self) -> str:
        if self.missed is None:
            amount = _interval(self.lower_bound, self.dinners)
            return f"the fewest dinners for {self.instance} are {amount}"
        amount = _interval(self.missed.least, self.missed.planned)
        return (
            f"the fewest missed meetings for {self.instance} in {self.missed.dinners} dinners are "
            f"{amount}, and a complete plan needs at least {self.lower_bound}"
        )


def load_claim(folder: Path) -> Claim:
    document = Document(layout.read_claim(folder))
    if document["format"] > layout.EVENT_CERTIFICATE_FORMAT:
        raise NewerVersionError.about(f"certificate format {document['format']}")
    event = document["format"] == layout.EVENT_CERTIFICATE_FORMAT
    if not event and document["format"] != layout.CERTIFICATE_FORMAT:
        raise InputError(f"{layout.CLAIM}: there is no format {document['format']}")
    instance = read_instance(load_json(folder / layout.INSTANCE), layout.INSTANCE)
    if event:
        same = read_instance(document.get("instance"), layout.CLAIM) == instance
    else:
        same = instance.is_plain and document.get("instance") == layout.numbers(instance)
    if not same:
        raise InputError(f"{layout.INSTANCE} holds {instance}, but {layout.CLAIM} is about another")
    if not event or "asked_dinners" not in document:
        lower, dinners = _ends(document, "lower_bound", "dinners", "dinners")
        return Claim(instance, dinners, lower, None, document)
    least, count = _ends(document, "missed_lower_bound", "missed", "missed meetings")
    asked, dinners, lower = (
        _whole(document, key) for key in ("asked_dinners", "dinners", "lower_bound")
    )
    if dinners > asked:
        raise InputError(f"{layout.CLAIM}: the plan has {dinners} dinners, but {asked} were asked")
    return Claim(instance, dinners, lower, Missed(asked, count, least), document)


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


def _ends(document: dict[str, Any], low: str, high: str, unit: str) -> tuple[int, int]:
    lower, upper = _whole(document, low), _whole(document, high)
    if lower > upper:
        raise InputError(f"{layout.CLAIM}: {lower} to {upper} {unit} is no interval")
    if document.get("status") != ("optimal" if lower == upper else "feasible"):
        raise InputError(f"{layout.CLAIM}: the status does not fit {lower} to {upper} {unit}")
    return lower, upper


def _whole(document: dict[str, Any], key: str) -> int:
    value = document.get(key)
    if type(value) is not int or not 0 <= value < 10**18:
        raise InputError(f"{layout.CLAIM}: {key} is not a whole number")
    return value


def _interval(lower: int, upper: int) -> str:
    return f"exactly {upper}" if lower == upper else f"between {lower} and {upper}"
