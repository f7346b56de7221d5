// Files travel to Python, and into the browser's storage, as base64 by name.
import { useEffect } from "preact/hooks";

export async function readFiles(list) {
  const entries = [...list].map(async (file) => [file.name, await base64Of(file)]);
  return Object.fromEntries(await Promise.all(entries));
}

function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export const textAsBase64 = (text) => base64Of(new Blob([text]));

const bytesOf = (base64) => Uint8Array.from(atob(base64), (one) => one.charCodeAt(0));

export function downloadAll(files) {
  for (const [name, base64] of Object.entries(files)) {
    const link = document.createElement("a");
    const content = new Blob([bytesOf(base64)], { type: "application/octet-stream" });
    link.href = URL.createObjectURL(content);
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }
}

export function printPage(base64) {
  const page = new TextDecoder().decode(bytesOf(base64));
  document.querySelector("iframe.printing")?.remove();
  const frame = document.createElement("iframe");
  frame.className = "printing";
  frame.title = "The page to print";
  frame.inert = true;
  frame.sandbox = "allow-scripts allow-modals";
  frame.srcdoc = `${page}<script>addEventListener("load", () => print())</script>`;
  document.body.append(frame);
}

/** A file may be dropped anywhere. Left to itself, the browser would show it in the page's place. */
export function useDroppedFiles(onFiles) {
  useEffect(() => {
    const handler = (isOver, handle) => async (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", isOver);
      if (handle) handle(await readFiles(event.dataTransfer.files));
    };
    window.ondragover = handler(true);
    window.ondragleave = handler(false);
    window.ondrop = handler(false, onFiles);
  });
}
