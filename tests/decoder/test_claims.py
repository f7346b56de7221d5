"""What `decode` and `solve` say is no more, and no less, than is known."""

import subprocess
from dataclasses import replace

import pytest

from bdp_sat import FormulaSpec, Instance, decode, render_result, solve, write_cubes
from bdp_sat.views.wording.sentences import finding
from support import need_program

THREE = Instance(2, 4, 2, 2, 1)


def split_file(folder, dinners):
    with open(path := folder / "f.icnf", "wb") as stream:
        assert write_cubes(FormulaSpec(THREE, dinners, symmetry=False), stream, 4) > 1
    return path


def decoded_from_cadical(path):
    answer = subprocess.run([need_program("cadical"), path], capture_output=True).stdout
    path.with_name("out").write_bytes(answer)
    return decode(path, path.with_name("out"))


@pytest.mark.parametrize(("dinners", "status"), [(3, "feasible"), (2, "unsatisfiable")])
def test_our_icnf_goes_through_cadical(tmp_path, dinners, status):
    result = decoded_from_cadical(split_file(tmp_path, dinners))
    assert result.status == status
    assert ("solver's claim" in finding(result)) == (status == "unsatisfiable")


def test_unsat_proves_nothing_if_a_cube_is_gone(tmp_path):
    path = split_file(tmp_path, 2)
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-1]))
    result = decoded_from_cadical(path)
    assert (result.status, "leave assignments out" in result.restricted) == ("unknown", True)


def test_a_question_that_counting_answers_is_not_called_open():
    result = solve(FormulaSpec(Instance(2, 11, 5, 2, 1), 14, "matrix"), time_limit=0)
    text = render_result(result, "text")
    assert (result.status, result.lower_bound) == ("unknown", 15)
    assert ("still open" in text, "counting shows" in text) == (False, True)


def test_the_line_about_a_file_says_what_is_taken_on_trust():
    result = solve(FormulaSpec(THREE, 2))
    trusting = replace(result, notes=("The refutation is taken on trust for 1 of its 2 cubes.",))
    assert ("on trust" in finding(result), "on trust" in finding(trusting)) == (False, True)
