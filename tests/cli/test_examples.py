"""`init` writes every example, so that nobody needs a checkout."""

import tomllib

import pytest
import yaml
from click.testing import CliRunner

import bdp_sat
from bdp_sat.cli.main import cli
from support import ROOT, assert_refused, run

EXAMPLES = sorted((ROOT / "instances").glob("*.yaml"))


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_comes_with_all_that_it_reads(example, tmp_path):
    done = CliRunner().invoke(cli, ["init", "--example", example.stem, str(tmp_path)])
    assert done.exit_code == 0, done.output
    assert bdp_sat.load_instance(tmp_path / example.name) == bdp_sat.load_instance(example)
    for written in tmp_path.iterdir():
        assert written.read_bytes() == example.with_name(written.name).read_bytes()


def test_each_example_is_listed_with_a_description():
    listed = dict(line.split(None, 1) for line in run("init", "--list").stdout.splitlines())
    assert sorted(listed) == sorted(example.stem for example in EXAMPLES)
    assert_refused(run("init", "--example", "tabel1"), "did you mean 'table1'")
    assert_refused(run("init", "--example", "atlas"), "no example")


def test_an_edited_list_is_kept_and_nothing_else_is_written(tmp_path):
    (guests := tmp_path / "spring-guests.csv").write_text("mine")
    command = ["init", "--example", "spring-dinners", "ours.yaml"]
    assert_refused(run(*command, cwd=tmp_path), "spring-guests.csv already exists")
    assert (list(tmp_path.iterdir()), guests.read_text()) == ([guests], "mine")
    assert "optimize ours.yaml" in run(*command, "--force", cwd=tmp_path).stderr
    assert_refused(run(*command[:-1], "-"), "comes with spring-guests.csv")


def test_the_version_is_the_same_everywhere():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
    assert bdp_sat.__version__ == project["version"] == citation["version"]
