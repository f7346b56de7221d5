"""The files of a certificate. docs/reference/certificates.md describes them."""

from pathlib import Path
from typing import Any, NamedTuple

from bdp_sat.encoder.catalogue import require_known
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.problem.instance import PARAMETERS, Instance
from bdp_sat.reading.formats.documents import load_json
from bdp_sat.sat.proofs.forms import FORMS

CERTIFICATE_FORMAT = 1
#: Of an instance with conditions, or for a fixed number of dinners.
EVENT_CERTIFICATE_FORMAT = 2
#: Of an instance with the keys of format 3, or a timetable.
GOALS_CERTIFICATE_FORMAT = 3

CLAIM = "certificate.json"
INSTANCE = "instance.json"
SCHEDULE = "schedule.json"
#: gunzip may have been at a proof.
PROOF_SUFFIXES = tuple(f".{form}{packed}" for packed in (".gz", "") for form in FORMS)


class RefutationFiles(NamedTuple):
    #: The claim's key for the formula's options.
    key: str
    formula: str
    #: The name of the proof, without its suffixes.
    proof: str

    @property
    def digest(self) -> str:
        """The claim's key for the SHA-256 of the proof's text."""
        return f"{self.proof}_sha256"

    @property
    def cubes(self) -> str:
        """The folder that a split formula has in the proof's place, and the claim's key for it."""
        return self.formula.replace(".cnf", ".cubes")

    @property
    def cases(self) -> str:
        """The same for one that was refuted case by case. It replaces the formula too."""
        return self.formula.replace(".cnf", ".cases")

    @property
    def names(self) -> tuple[str, ...]:
        return self.formula, *(self.proof + one for one in PROOF_SUFFIXES), self.cubes, self.cases

    def proof_in(self, folder: Path) -> Path:
        return find_proof(folder, self.proof)


FEWER_DINNERS = RefutationFiles("formula", "formula.cnf", "proof")
FEWER_MISSED = RefutationFiles("missed_formula", "missed.cnf", "missed")
#: For each later goal, by its key.
LESS_OF = {
    goal: RefutationFiles(f"{goal}_formula", f"{goal}.cnf", goal)
    for goal in ("unmet", "missed_weight", "breaks")
}

ALL_FILES = (
    INSTANCE,
    SCHEDULE,
    *(name for files in (FEWER_DINNERS, FEWER_MISSED, *LESS_OF.values()) for name in files.names),
    CLAIM,
)

_OPTIONS = {"encoding": str, "cards": str, "symmetry": bool, "version": int}
_FURTHER_OPTIONS = {"slack": bool, "max_missed": int, "max_unmet": int, "max_breaks": int}


def find_proof(folder: Path, stem: str) -> Path:
    """If there is none, the name that it should have."""
    paths = [folder / (stem + one) for one in PROOF_SUFFIXES]
    return next((path for path in paths if path.exists()), paths[0])


def format_of(instance: Instance, is_fixed: bool) -> int:
    """`is_fixed` says that the number of dinners is."""
    if instance.format_3_keys or instance.timetable:
        return GOALS_CERTIFICATE_FORMAT
    return EVENT_CERTIFICATE_FORMAT if is_fixed or not instance.is_plain else CERTIFICATE_FORMAT


def numbers(instance: Instance) -> dict[str, int]:
    instance.require_plain("a certificate's five numbers")
    return dict(zip(PARAMETERS, instance.parameters, strict=True))


def read_claim(folder: Path) -> dict[str, Any]:
    claim = load_json(folder / CLAIM)
    if not isinstance(claim, dict) or type(claim.get("format")) is not int:
        raise InputError(f"{folder / CLAIM} states no format version")
    return claim


def formula_options(spec: FormulaSpec) -> dict[str, Any]:
    options = {key: getattr(spec, key) for key in _OPTIONS}
    if spec.supports("slack"):
        options["slack"] = spec.slack
    if spec.max_missed:
        options["max_missed"] = spec.max_missed
    limits = {"max_unmet": spec.max_unmet, "max_breaks": spec.max_breaks}
    return options | {key: most for key, most in limits.items() if most is not None}


def exact_spec(instance: Instance, dinners: int, options: object) -> FormulaSpec:
    """The inverse of `formula_options`. No option that restricts a formula gets through."""
    kinds = _OPTIONS | _FURTHER_OPTIONS
    if (
        not isinstance(options, dict)
        or not _OPTIONS.keys() <= options.keys()
        or any(type(value) is not kinds.get(key) for key, value in options.items())
    ):
        raise InputError(f"{CLAIM} does not say which formula was refuted")
    require_known(options["encoding"], options["version"])
    return FormulaSpec(instance, dinners, **options)
