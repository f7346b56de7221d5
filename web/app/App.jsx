import { useEffect, useMemo, useState } from "preact/hooks";
import { Footer } from "./Footer.jsx";
import { Form, showProblem } from "./form/Form.jsx";
import { GuestList } from "./form/GuestList.jsx";
import { Header } from "./Header.jsx";
import { Dialog } from "./parts/frames.jsx";
import { Plan } from "./plan/Plan.jsx";
import { useAction, useAnswer } from "./work/asking.js";
import { guestsOf, namesOf, rolesOf } from "./work/event.js";
import { useDroppedFiles } from "./work/files.js";
import { desk } from "./work/python.js";
import { asked, useSearch } from "./work/search.js";
import { NEW_WORK, Planner, question, useStoredWork, withKeys } from "./work/store.js";

export function App() {
  const stored = useStoredWork();
  return stored.work && <Workplace {...stored} />;
}

function Workplace({ work, setWork, kept }) {
  const search = useSearch(setWork);
  const filing = useAction();
  const [notes, setNotes] = useState([]);
  const [guestList, setGuestList] = useState(null);
  const [offered, setOffered] = useState(null);
  const guests = useMemo(() => guestsOf(work.event), [work.event]);

  // An empty form is no mistake, so the checking starts once there are guests.
  const input = [work.event, work.dinners, work.time_limit, work.max_changes];
  const hasGuests = rolesOf(work.event).every((role) => namesOf(work.event, role).length);
  const checked = useAnswer("check", hasGuests ? asked(work) : null, input);
  useEffect(search.forget, input);
  useEffect(() => search.problem && requestAnimationFrame(showProblem), [search.problem]);
  // Unless it is needed sooner, the desk starts second: on few cores the two slow each other.
  useEffect(() => {
    if (search.ready) desk.call("warm_up_desk").catch(() => {});
  }, [search.ready]);

  function makePlan(given) {
    search.plan(given);
    document.getElementById("plan").focus();
  }

  function replace({ notes, document, plans, ...keys }) {
    const opened = { ...NEW_WORK, ...keys };
    search.stop();
    setNotes(notes);
    setOffered(null);
    setWork({ ...opened, plan: document ? { document, question: question(opened) } : null });
    if (plans) makePlan(opened);
  }

  // An example that nobody has changed is not worth a question.
  const isOwnWork = guests.length > 0 && work.example !== question(work);
  const offer = (opened) => (isOwnWork ? setOffered(opened) : replace(opened));

  const openFiles = (files) =>
    filing.run(async () => {
      const opened = await desk.call("open_files", { files });
      if (opened) offer(opened);
      else setGuestList(Object.fromEntries(Object.entries(files).slice(0, 1)));
    });
  const openExample = (name) =>
    filing.run(async () => {
      const opened = await desk.call("open_example", { name });
      offer({ ...opened, notes: [], example: question(opened), plans: true });
    });
  useDroppedFiles(openFiles);

  function erase() {
    search.stop();
    filing.clear();
    setNotes([]);
    setWork(NEW_WORK);
  }

  const planner = {
    ...{ work, setWork, guests, search, makePlan, openFiles, openExample, setNotes },
    problem: checked.problem ?? search.problem,
    notes: checked.answer ?? [],
    change: (parts) => setWork((old) => ({ ...old, ...parts })),
    setKeys: (keys) => setWork((old) => ({ ...old, event: withKeys(old.event, keys) })),
  };
  return (
    <Planner.Provider value={planner}>
      <Header {...{ filing, notes, kept, erase }} />
      <main class="desk">
        <Form />
        <Plan />
      </main>
      <Footer />
      {guestList && <GuestList files={guestList} onClose={() => setGuestList(null)} />}
      {offered && (
        <Dialog
          title="Replace your event?"
          onClose={() => setOffered(null)}
          actions={
            <button type="button" class="primary" onClick={() => replace(offered)}>
              Replace it
            </button>
          }
        >
          <p>The event in the form and its plan will be lost, unless you have saved them.</p>
        </Dialog>
      )}
    </Planner.Provider>
  );
}
