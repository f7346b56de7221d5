"""The package works once it is installed away from the checkout."""

import json
import re
import shutil
import subprocess
import sys
import tarfile

import pytest

from support import ROOT, flags, need_program

PROBE = """
import bdp_sat, pathlib
from bdp_sat.search.kernel.library import kernel_path
home = pathlib.Path(bdp_sat.__file__).parent
assert "site-packages" in home.parts and not (home / "examples" / "atlas.csv").exists()
print(kernel_path() and pathlib.Path(kernel_path()).relative_to(home))
assert (home / "py.typed").exists()
assert all(getattr(bdp_sat, name) for name in bdp_sat.__all__)
"""


def call(*words, cwd, errors=subprocess.PIPE):
    done = subprocess.run(
        list(map(str, words)), cwd=cwd, stdout=subprocess.PIPE, stderr=errors, text=True
    )
    assert done.returncode == 0, (done.stdout, done.stderr)
    return done.stdout


@pytest.mark.parametrize("route", ["wheel", "git, with no compiler"])
def test_a_plain_install_optimises_and_audits(tmp_path, monkeypatch, route):
    source = tmp_path / "source"
    built = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "*.so", "__py*", "node_*")
    shutil.copytree(ROOT, source, ignore=built)
    if route == "wheel":  # by way of the source distribution, so that one is tested too
        log = call(sys.executable, "-m", "build", cwd=source, errors=subprocess.STDOUT)
        assert not re.findall(r"(?i)warning(?!.*byte-compiling).*", log)
        with tarfile.open(*(source / "dist").glob("*.tar.gz")) as archive:
            packed = {name.partition("/")[2] for name in archive.getnames()}
        assert {str(one.relative_to(source)) for one in source.glob("tests/**/*")} <= packed
        (wanted,) = (source / "dist").glob("*-py3-none-linux_*.whl")
    else:
        git = [need_program("git"), "-c", "user.name=test", "-c", "user.email=test@example.org"]
        for step in (["init"], ["add", "."], ["commit", "-m", "Test"]):
            call(*git, *step, cwd=source)
        wanted = f"git+{source.as_uri()}"
    monkeypatch.setenv("CC", "false")
    call(sys.executable, "-m", "venv", "--without-pip", "venv", cwd=tmp_path)
    python, command = (tmp_path / "venv" / "bin" / name for name in ("python", "bdp-sat"))
    call(sys.executable, "-m", "pip", "--python", python, "install", wanted, cwd=tmp_path)
    shutil.rmtree(source)

    kernel = call(python, "-c", PROBE, cwd=tmp_path).strip()
    assert kernel == ("search/kernel/_compiled.so" if route == "wheel" else "None")
    call(python, "-m", "bdp_sat", "init", "--example", "career-fair", cwd=tmp_path)
    call(command, "bounds", "career-fair.yaml", cwd=tmp_path)
    call(command, "init", "dinners.yaml", cwd=tmp_path)
    assert "<style>" in call(command, "optimize", "dinners.yaml", "--format", "html", cwd=tmp_path)
    options = ["--certificate", "proof", "--format", "json"]
    result = json.loads(call(command, "optimize", *flags(3, 6, 5, 2, 1), *options, cwd=tmp_path))
    assert (result["dinners"], result["lower_bound_reason"]) == (6, "unsat")
    assert "certificate holds" in call(command, "audit", "proof", cwd=tmp_path)
    refused = subprocess.run(
        [command, "sweep", *flags(1, 1, 1, 1, 1), "-o", "s.jsonl", "--scheduler", ""],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert "bdp-sat[cluster]" in refused.stderr
