"""A sweep's certificates, one folder for each instance."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.evidence.certificates import layout
from bdp_sat.evidence.certificates.audit import audit
from bdp_sat.evidence.certificates.cases import read_case_folder
from bdp_sat.evidence.certificates.cubes import read_cube_folder
from bdp_sat.evidence.certificates.write import write_certificate
from bdp_sat.problem.instance import Instance
from bdp_sat.problem.result import Refutation, Result
from bdp_sat.sat.proofs.forms import GZIP_START, pack_lines
from bdp_sat.system.files.streams import open_input

from .entries import Entry


def slug(instance: Instance) -> str:
    instance.require_plain("a sweep")
    return "t{}-s{}-c{}-sigma{}-gamma{}".format(*instance.parameters)


def _refutation_paths(folder: Path, claim: dict[str, Any]) -> list[Path]:
    files = layout.FEWER_DINNERS
    if files.cases in claim:
        return _listed_paths(folder / files.cases, claim[files.cases])
    if files.cubes in claim:
        return [folder / files.formula, *_listed_paths(folder / files.cubes, claim[files.cubes])]
    return [folder / files.formula, files.proof_in(folder)]


def _listed_paths(path: Path, digests: object) -> list[Path]:
    """The files that a claim has digests of, in folders of any depth."""
    if not isinstance(digests, dict):
        return [path]
    return [one for name, inner in digests.items() for one in _listed_paths(path / name, inner)]


class Evidence:
    def __init__(self, folder: str | Path) -> None:
        self._folder = Path(folder)
        #: Whether each certificate holds, for those that this run has written or audited.
        self._holds: dict[Instance, bool] = {}

    def keep(self, result: Result) -> None:
        write_certificate(result, self._folder / slug(result.instance))
        self._holds[result.instance] = True

    def backs(self, entry: Entry) -> bool:
        """Whether a whole certificate claims what this entry does. It is not audited."""
        claim, folder = self._claim(entry), self._folder / slug(entry.instance)
        keys = ("lower_bound", "dinners", "lower_bound_reason", "neighbour_reason")
        wanted = {key: getattr(entry, key) for key in keys}
        wanted["instance"] = layout.numbers(entry.instance)
        wanted["neighbour"] = entry.neighbour and layout.numbers(entry.neighbour)
        if any(claim.get(key) != value for key, value in wanted.items()):
            return False
        needed = [folder / layout.INSTANCE, folder / layout.SCHEDULE]
        if entry.origin_reason == "unsat":
            needed += _refutation_paths(folder, claim)
            if self._spec(entry) is None:
                return False
        return all(path.is_file() for path in needed) and self._holds.get(entry.instance, True)

    def refutation(self, entry: Entry) -> Refutation | None:
        """The stored proof of the entry's lower bound, if it holds."""
        folder, spec = self._folder / slug(entry.instance), self._spec(entry)
        if spec is None or not self.backs(entry):
            return None
        if entry.instance not in self._holds:
            self._holds[entry.instance] = audit(folder).holds
        # A `Refutation` stands for the newest version of its encoding.
        if not self._holds[entry.instance] or spec != replace(spec, version=None):
            return None
        options = (spec.dinners, spec.encoding, spec.cards, spec.symmetry)
        if layout.FEWER_DINNERS.cases in self._claim(entry):
            cases = read_case_folder(folder / layout.FEWER_DINNERS.cases)
            return Refutation(*options, b"", cases=cases)
        if layout.FEWER_DINNERS.cubes in self._claim(entry):
            cover, cubes = read_cube_folder(folder / layout.FEWER_DINNERS.cubes)
            return Refutation(*options, cover, spec.max_missed, spec.slack, cubes)
        proof = layout.FEWER_DINNERS.proof_in(folder).read_bytes()
        if not proof.startswith(GZIP_START):
            with open_input(layout.FEWER_DINNERS.proof_in(folder)) as stream:
                proof = pack_lines(stream)
        return Refutation(*options, proof, spec.max_missed, spec.slack)

    def _spec(self, entry: Entry) -> FormulaSpec | None:
        options = self._claim(entry).get(layout.FEWER_DINNERS.key)
        try:
            return layout.exact_spec(entry.origin, entry.lower_bound - 1, options)
        except InputError:
            return None

    def _claim(self, entry: Entry) -> dict[str, Any]:
        try:
            return layout.read_claim(self._folder / slug(entry.instance))
        except InputError:
            return {}
