// A worker that runs Python. Its first message holds the runtime, and each later one is a call.
import { loadPyodide } from "pyodide";

// Pyodide fetches its files, so they get an address that only our own `fetch` answers.
const HOME = "embedded:/";

async function unpacked(base64) {
  const packed = Uint8Array.fromBase64?.(base64) ?? bytesOf(atob(base64));
  const stream = new Response(packed).body.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function bytesOf(text) {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

async function startPython(runtime) {
  const file = (name) => unpacked(runtime[name]);
  const headers = { "Content-Type": "application/wasm" };
  self.fetch = async (url) => new Response(await file(String(url).slice(HOME.length)), { headers });
  const source = new TextDecoder().decode(await file("pyodide.asm.mjs"));
  const module = await import(`data:text/javascript,${encodeURIComponent(source)}`);
  const pyodide = await loadPyodide({
    indexURL: HOME,
    stdLibURL: `${HOME}stdlib.zip`,
    lockFileContents: { info: { abi_version: "2026_0" }, packages: {} },
    createPyodideModule: module.default,
  });
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(await file("native.zip"), "zip", { extractDir });
  pyodide.unpackArchive(await file("product.zip"), "zip", { extractDir });
  pyodide.FS.writeFile("/lib/pure.zip", await file("pure.zip"));
  pyodide.runPython("import sys; sys.path.append('/lib/pure.zip')");
  return pyodide.pyimport("planner.calls").answer;
}

let python;

self.onmessage = async ({ data }) => {
  if (data.runtime) {
    python = startPython(data.runtime);
    return;
  }
  const report = (progress) => self.postMessage({ id: data.id, progress });
  try {
    const answer = await python;
    self.postMessage({ id: data.id, answer: answer(data.call, report) });
  } catch (error) {
    self.postMessage({ id: data.id, crash: String(error) });
  }
};
