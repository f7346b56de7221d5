import { useEffect, useMemo, useState } from "preact/hooks";
import { Problem } from "../parts/fields.jsx";
import { Tabs } from "../parts/frames.jsx";
import { useAnswer } from "../work/asking.js";
import { foundHere } from "../work/search.js";
import { question, usePlanner } from "../work/store.js";
import { Compare } from "./Compare.jsx";
import { Examples } from "./Examples.jsx";
import { HandOuts } from "./HandOuts.jsx";
import { Move } from "./Move.jsx";
import { Replan } from "./Replan.jsx";

// The page's links must stay inside its frame, and its verdict stands above the frame already.
const FRAMED = '<base href="about:srcdoc"><style>.verdict { display: none }</style>';

const TABS = {
  Seating: ({ view }) => (
    <iframe
      class="seating"
      title="The seating plan"
      sandbox="allow-scripts"
      srcdoc={view.page + FRAMED}
    />
  ),
  "Hand-outs": HandOuts,
  "Move a guest": Move,
  "On the day": Replan,
  "Compare rooms": Compare,
};

export function Plan() {
  const { work, search } = usePlanner();
  const { plan } = work;
  const [tab, setTab] = useState("Seating");
  const given = plan && { document: plan.document, found_here: foundHere.has(plan) };
  const { answer: view, asked, problem } = useAnswer("view", given, [plan?.document]);
  const isStale = useMemo(
    () => plan?.question !== question(work),
    [plan, work.event, work.dinners],
  );
  const isPlanning = search.running?.kind === "plan";
  const isSettled = !isPlanning && asked?.document === plan?.document;
  useEffect(() => isPlanning && setTab("Seating"), [isPlanning]);
  const Chosen = TABS[tab];
  return (
    <section class="plan" id="plan" aria-label="The plan" tabIndex={-1} aria-busy={!isSettled}>
      <div class="heading">
        <h2>{plan || isPlanning ? "The plan" : "Try an example"}</h2>
        {view?.page && <Badge {...view} />}
      </div>
      {search.running && <Searching />}
      <Problem problem={problem} />
      {!plan && !isPlanning && <Examples />}
      {plan && isStale && !isPlanning && (
        <p class="note">The event has changed since this plan was made. Make the plan again.</p>
      )}
      <div class="verdict" role="status">
        {plan && !view && !problem && <p>Opening the plan…</p>}
        {view && <p class="headline">{view.summary.headline}</p>}
        {view && <p>{view.summary.verdict}</p>}
      </div>
      {view?.page && (
        <Tabs label="The plan" names={Object.keys(TABS)} chosen={tab} onChoose={setTab}>
          <Chosen view={view} given={given} />
        </Tabs>
      )}
    </section>
  );
}

function Badge({ summary, is_on_trust }) {
  if (summary.status !== "optimal") return <span class="badge">Not proved best</span>;
  if (is_on_trust) return <span class="badge">Best, by a saved claim</span>;
  return <span class="badge optimal">Proved best</span>;
}

function Searching() {
  const { search } = usePlanner();
  const [now, setNow] = useState(Date.now());
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.max(0, Math.round((now - search.running.since) / 1000));
  function stop() {
    search.stop();
    document.getElementById("plan").focus();
  }
  return (
    <div class="searching">
      <span>{search.ready ? `Searching, ${seconds} s` : "Starting the solver"}</span>
      <progress aria-label="Searching" />
      <button type="button" onClick={stop}>
        Stop and keep the best
      </button>
    </div>
  );
}
