import { useState } from "preact/hooks";
import { Dialog } from "./parts/frames.jsx";
import { usePlanner } from "./work/store.js";

export function Footer() {
  const { search } = usePlanner();
  const [shown, setShown] = useState(false);
  return (
    <footer>
      <span>bdp-sat. {search.ready ? "The solver is ready." : "Starting the solver…"}</span>
      <button type="button" class="link" onClick={() => setShown(true)}>
        Licences
      </button>
      {shown && (
        <Dialog title="Licences" onClose={() => setShown(false)}>
          <pre tabIndex={0}>{document.getElementById("licences")?.content.textContent}</pre>
        </Dialog>
      )}
    </footer>
  );
}
