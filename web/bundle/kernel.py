"""The C kernel as a WebAssembly side module, which ctypes loads under Pyodide."""

import sys
from importlib.resources import files
from pathlib import Path

from .steps import ROOT, files_below, run, step

SOURCE = ROOT / "library" / "search" / "kernel" / "c"

_ZIG = (sys.executable, "-m", "ziglang")
_COMPILE = "clang --target=wasm32-unknown-emscripten -fPIC -O3 -fvisibility=default -nostdlibinc"
_LINK = "wasm-ld --experimental-pic -shared --unresolved-symbols=import-dynamic --export-dynamic"
# Zig has no headers for Emscripten. WASI's declare the same few functions of musl.
_HEADERS = ("include", "libc/include/wasm-wasi-musl", "libc/include/generic-musl")


def kernel_module() -> Path:
    return step("kernel", files_below(SOURCE), _compile) / "kernel.wasm"


def _compile(folder: Path) -> None:
    headers = [f"-isystem{files('ziglang') / 'lib' / one}" for one in _HEADERS]
    objects = {source: folder / f"{source.stem}.o" for source in sorted(SOURCE.rglob("*.c"))}
    for source, compiled in objects.items():
        run(*_ZIG, *_COMPILE.split(), "-D__wasi__", *headers, "-c", source, "-o", compiled)
    run(*_ZIG, *_LINK.split(), *objects.values(), "-o", folder / "kernel.wasm")
