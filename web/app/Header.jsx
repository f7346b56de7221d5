import { useState } from "preact/hooks";
import { FileButton, Notes, Problem } from "./parts/fields.jsx";
import { Dialog } from "./parts/frames.jsx";
import { Examples } from "./plan/Examples.jsx";
import { downloadAll, textAsBase64 } from "./work/files.js";
import { desk } from "./work/python.js";
import { usePlanner } from "./work/store.js";

export function Header({ filing, notes, kept, erase }) {
  const { work, openFiles } = usePlanner();
  const [dialog, setDialog] = useState(null);
  const close = () => setDialog(null);
  const opener = (name) => (
    <button type="button" onClick={() => setDialog(name)}>
      {name}
    </button>
  );
  const { event, files, dinners, plan } = work;
  const saveEvent = async () => downloadAll(await desk.call("save", { event, files, dinners }));
  const savePlan = async () => downloadAll({ "plan.json": await textAsBase64(plan.document) });
  return (
    <header class="top">
      <div>
        <h1>Seating planner</h1>
        <p class="hint">Who sits where, round by round. Nothing leaves this computer.</p>
      </div>
      <nav class="actions" aria-label="Your work">
        {opener("Examples")}
        <FileButton label="Open" onFiles={openFiles} multiple />
        {opener("Save")}
        {opener("Erase")}
      </nav>
      <Problem problem={filing.problem} />
      <Notes notes={kept ? notes : ["This browser keeps nothing: save your work.", ...notes]} />
      {dialog === "Examples" && (
        <Dialog title="Examples" onClose={close}>
          <Examples onChosen={close} />
        </Dialog>
      )}
      {dialog === "Save" && (
        <Dialog title="Save your work" onClose={close}>
          <p>Either file opens here again, and with the bdp-sat command.</p>
          <div class="actions">
            <button type="button" onClick={() => filing.run(saveEvent)}>
              Save the event
            </button>
            <button type="button" disabled={!plan} onClick={() => filing.run(savePlan)}>
              Save the plan, with its event
            </button>
          </div>
        </Dialog>
      )}
      {dialog === "Erase" && (
        <Dialog
          title="Erase everything?"
          onClose={close}
          actions={
            <button type="button" class="primary" onClick={() => (erase(), close())}>
              Erase and start anew
            </button>
          }
        >
          <p>The guests, the conditions and the plan go from this browser. Saved files stay.</p>
        </Dialog>
      )}
    </header>
  );
}
