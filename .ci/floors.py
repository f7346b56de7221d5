"""Install the lowest versions that pyproject.toml allows, all together, and run some tests."""

import re
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "build" / "floors"
EXTRAS = ("cluster", "fast-audit")
FOR_TESTS = ("hypothesis", "psutil", "pytest", "vobject")
#: Between them they use every dependency.
TESTS = (
    "tests/wheels/check_wheel.py",
    "tests/evidence/test_certificates.py::test_glucose_leaves_drat",
    "tests/reading/test_guest_lists.py",
    "tests/sweeps/test_sweeps.py::test_a_cluster_that_loses_a_worker_gives_the_same_optima",
    "tests/views/test_guest_files.py",
    "tests/encoder/test_encoding_versions.py",
)


def lowest(requirement: str) -> str:
    found = re.match(r"([^<>=;]+)>=([^,;]+)", requirement)
    if found is None:
        sys.exit(f"pyproject.toml gives no lowest version for {requirement}")
    return f"{found[1]}=={found[2]}"


def main() -> int:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [one for name in EXTRAS for one in project["optional-dependencies"][name]]
    floors = [lowest(one) for one in (*project["dependencies"], *extras)]
    print(*floors, flush=True)
    venv.create(FOLDER, symlinks=True)
    python = FOLDER / "bin" / "python"
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "--quiet", "--no-compile"]
    if failed := subprocess.call([*pip, "--editable", ROOT, *floors, *FOR_TESTS]):
        return failed
    return subprocess.call([python, "-m", "pytest", "--quiet", *TESTS], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
