import { Notes, Problem } from "../parts/fields.jsx";
import { usePlanner } from "../work/store.js";
import { CONDITION_KEYS, Conditions } from "./conditions/Conditions.jsx";
import { GUEST_KEYS, Guests } from "./Guests.jsx";
import { Room, ROOM_KEYS } from "./Room.jsx";

const SHOWN = [...GUEST_KEYS, ...ROOM_KEYS, ...CONDITION_KEYS];

export function Form() {
  const { work, search, problem, notes, makePlan } = usePlanner();
  const others = Object.keys(work.event).filter((key) => !SHOWN.includes(key));
  const hasField = SHOWN.includes(problem?.key);
  return (
    <div class="steps">
      <Step number={1} title="Guests">
        <Guests />
      </Step>
      <Step number={2} title="Room and rounds">
        <Room />
      </Step>
      <Step number={3} title="Wishes and conditions">
        <Conditions others={others} />
      </Step>
      <Notes notes={notes} />
      <div class="go">
        <Problem problem={hasField ? null : problem} />
        {hasField && (
          <button type="button" class="link" onClick={showProblem}>
            Something needs correcting. Show me
          </button>
        )}
        <button type="button" class="primary" onClick={() => makePlan(work)}>
          {search.running?.kind === "plan" ? "Start again" : "Make the plan"}
        </button>
      </div>
    </div>
  );
}

export function showProblem() {
  const message = document.querySelector(".steps .problem");
  message?.scrollIntoView({ block: "center" });
  message?.parentElement.querySelector("input, select, textarea, button")?.focus();
}

function Step({ number, title, children }) {
  return (
    <section class="step" aria-label={title}>
      <h2>
        <span class="number">{number}</span> {title}
      </h2>
      {children}
    </section>
  );
}
