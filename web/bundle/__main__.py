"""Write build/web/bdp-sat.html."""

import base64
import gzip
import html
import json
from pathlib import Path
from string import Template

from .licences import licences
from .packages import python_archives
from .steps import BUILD, MODULES, WEB, run

_ESBUILD = (MODULES / ".bin" / "esbuild", "--bundle", "--minify", "--legal-comments=none")
_JSX = ("--jsx=automatic", "--jsx-import-source=preact")


def main() -> None:
    pyodide = [MODULES / "pyodide" / name for name in ("pyodide.asm.mjs", "pyodide.asm.wasm")]
    runtime = {path.name: path for path in pyodide} | python_archives()
    worker = run(*_ESBUILD, "--format=esm", "--external:node:*", "--external:ws", "worker/main.js")
    page = Template((WEB / "app" / "page.html").read_text("utf-8")).substitute(
        styles=run(*_ESBUILD, "app/styles/main.css"),
        script=run(*_ESBUILD, *_JSX, f"--define:WORKER={json.dumps(worker)}", "app/main.jsx"),
        licences=html.escape(licences()),
        runtime="\n".join(_embedded(name, path) for name, path in runtime.items()),
    )
    unfinished = BUILD / "bdp-sat.html.part"
    unfinished.write_text(page, "utf-8")
    built = unfinished.replace(BUILD / "bdp-sat.html")
    print(f"Wrote {built} ({built.stat().st_size / 1e6:.1f} MB)")


def _embedded(name: str, path: Path) -> str:
    packed = base64.b64encode(gzip.compress(path.read_bytes(), 6, mtime=0)).decode()
    return f'<script type="application/gzip" data-file="{name}">{packed}</script>'


main()
