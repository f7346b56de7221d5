"""The Python side of the page: the standard library, the dependencies, and bdp-sat itself.

All of it is compiled to bytecode here, which saves the page seconds at every start.
"""

import shutil
import sys
import tomllib
import zipfile
from pathlib import Path

from .kernel import kernel_module
from .steps import MODULES, ROOT, WEB, files_below, run, step

_PIP = (sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", "--target")
_FOR_PYODIDE = "--only-binary=:all: --platform=pyemscripten_2026_0_wasm32 --python-version=3.14"
_SOURCE = ("cards", "cli", "decoder", "encoder", "instances", "library")
_PACKAGING = ("pyproject.toml", "setup.py", "README.md", "LICENSE")
#: What must be a real file, and cannot be imported from an archive.
_NATIVE = ("*.so", "python_calamine")


def python_archives() -> dict[str, Path]:
    """The page imports from `stdlib.zip` and `pure.zip`, and unpacks the other two."""
    base = dependencies()
    inputs = files_below(*(ROOT / name for name in _SOURCE), WEB / "planner")
    product = step("product", [*inputs, *(ROOT / name for name in _PACKAGING)], _product)
    return {path.name: path for folder in (base, product) for path in sorted(folder.glob("*.zip"))}


def dependencies() -> Path:
    return step("dependencies", [ROOT / "pyproject.toml"], _dependencies)


def _dependencies(folder: Path) -> None:
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    (yaml,) = (one for one in wanted if one.startswith("pyyaml"))
    pure, native, stdlib = folder / "pure", folder / "native", folder / "stdlib"
    run(*_PIP, pure, yaml)  # it has no wheel for Pyodide, and runs without its C part
    _remove(pure, "yaml/*.so", "yaml/*.pyd", "_yaml")
    run(*_PIP, pure, *_FOR_PYODIDE.split(), *(one for one in wanted if one != yaml))
    _remove(pure, "bin", "*/tests")
    native.mkdir()
    for path in [path for pattern in _NATIVE for path in pure.glob(pattern)]:
        path.rename(native / path.name)
    shutil.unpack_archive(MODULES / "pyodide" / "python_stdlib.zip", stdlib)
    _pack(pure, native, stdlib)


def _product(folder: Path) -> None:
    source, product = folder / "source", folder / "product"
    # A copy, since setuptools would keep deleted modules in the checkout's build folder.
    for name in _SOURCE:
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__py*", "*.c"))
    for name in _PACKAGING:
        shutil.copy(ROOT / name, source)
    run(*_PIP, product, "--no-deps", source)
    _remove(product, "bin", "**/*.so", "*.dist-info/direct_url.json")
    shutil.copy(kernel_module(), product / "bdp_sat" / "search" / "kernel" / "_compiled.so")
    shutil.copytree(WEB / "planner", product / "planner", ignore=shutil.ignore_patterns("__py*"))
    _pack(product)


def _remove(folder: Path, *patterns: str) -> None:
    for path in [path for pattern in patterns for path in folder.glob(pattern)]:
        shutil.rmtree(path) if path.is_dir() else path.unlink()


def _pack(*folders: Path) -> None:
    """The archives are not compressed: the page's gzip does better on each as a whole."""
    run("node", WEB / "bundle" / "bytecode.js", *folders)
    for folder in folders:
        with zipfile.ZipFile(folder.with_suffix(".zip"), "w") as archive:
            for path in sorted(folder.rglob("*")):
                name = path.relative_to(folder).as_posix()
                if path.is_dir():
                    archive.writestr(zipfile.ZipInfo(f"{name}/"), b"")
                else:
                    archive.writestr(zipfile.ZipInfo(name), path.read_bytes())
