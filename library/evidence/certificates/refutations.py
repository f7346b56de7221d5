"""Checking that a certificate's files refute a formula, and listing what that leaves to trust."""

from dataclasses import dataclass
from pathlib import Path

from bdp_sat.cards.drift import PINNED_RELEASE
from bdp_sat.encoder.itineraries.cases import cases
from bdp_sat.encoder.spec import FormulaSpec
from bdp_sat.errors import InputError
from bdp_sat.system.files.streams import open_input

from .cases import check_case_folder, require_all_cases
from .checkers import Checker, require_verified, text_digest
from .claim import Document
from .cubes import check_cube_folder
from .formula_file import describe, require_formula
from .layout import RefutationFiles


@dataclass
class Refutations:
    folder: Path
    document: Document
    checker: Checker
    #: The audit's own lists, which grow as the checks pass.
    checked: list[str]
    trusted: list[str]

    def check(self, spec: FormulaSpec, files: RefutationFiles) -> None:
        """Raises InputError unless the formula has no model."""
        checked, trusted = self.checked, self.trusted
        if spec.supports("cases"):
            trusted.append("the written proof that the cases suffice, and its code in referee/")
            if files.cases in self.document:
                trusted.append(f"the {spec.encoding} encoding of a case, version {spec.version}")
                checked += self._check_cases(spec, files)
                return
            require_all_cases(spec, list(cases(spec.seated, spec.dinners)), files.formula)
            checked.append(f"{files.formula} leaves out no case")
        require_formula(self.folder / files.formula, spec)
        checked.append(f"{files.formula} is {describe(spec)}, rebuilt clause by clause")
        trusted.append(f"the {spec.encoding} encoding, version {spec.version}")
        if not spec.instance.is_plain:
            trusted.append("the compiler of the conditions, problem/conditions/rules.py")
        trusted.append(
            f"python-sat's cardinality clauses, whose digest is that of {PINNED_RELEASE}"
        )
        if spec.symmetry:
            trusted.append("its symmetry breaking (--no-symmetry leaves that out)")
        if spec.slack and spec.supports("slack"):
            trusted.append("its slack constraints (--no-slack leaves those out)")
        split = files.cubes in self.document
        checked.append(self._check_cubes(spec, files) if split else self._check_proof(spec, files))

    def _check_proof(self, spec: FormulaSpec, files: RefutationFiles) -> str:
        proof = files.proof_in(self.folder)
        verdict = self.checker.judge(spec, proof)
        require_verified(verdict, proof.name)
        if files.digest in self.document:  # a change may leave a proof that still holds
            with open_input(proof) as stream:
                if text_digest(stream) != self.document[files.digest]:
                    raise InputError(f"{proof.name} has changed since the certificate was written")
        return f"{proof.name} refutes it, says {self._trust([verdict.checker])} ({verdict.detail})"

    def _check_cubes(self, spec: FormulaSpec, files: RefutationFiles) -> str:
        digests = self.document[files.cubes]
        count, checkers = check_cube_folder(spec, self.folder / files.cubes, digests, self.checker)
        return (
            f"the {count} cubes in {files.cubes} cover every assignment, "
            f"and each is refuted, says {self._trust(checkers)}"
        )

    def _check_cases(self, spec: FormulaSpec, files: RefutationFiles) -> list[str]:
        digests = self.document[files.cases]
        count, checkers = check_case_folder(spec, self.folder / files.cases, digests, self.checker)
        subject = f"{spec.instance} in {spec.dinners} dinners"
        if not count:
            return [f"counting leaves no case for {subject}"]
        return [
            f"{files.cases} has every case for {subject}, {count} in all, by a separate count",
            "each listed renaming keeps its case, and the referee writes the clauses for it",
            f"each case's formula is rebuilt and refuted, says {self._trust(checkers)}",
        ]

    def _trust(self, checkers: list[str]) -> str:
        self.trusted += [f"the proof checker {name}" for name in checkers]
        return " and ".join(checkers)
