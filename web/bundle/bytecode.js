// Replaces each .py file below the given folders by its bytecode, as Pyodide's Python writes it.
import { loadPyodide } from "pyodide";

const pyodide = await loadPyodide();
process.argv.slice(2).forEach((folder, index) => pyodide.mountNodeFS(`/given/${index}`, folder));
pyodide.runPython(`
import pathlib, py_compile
for folder in pathlib.Path("/given").iterdir():
    for path in list(folder.rglob("*.py")):
        py_compile.compile(
            path, f"{path}c", str(path.relative_to(folder)), doraise=True,
            invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
        )
        path.unlink()
`);
