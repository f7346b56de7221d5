// No-shows and walk-ins: the plan that guests have becomes the instance's `held` file.
import { useState } from "preact/hooks";
import { Field, Problem, Text, typed } from "../parts/fields.jsx";
import { PickGuests } from "../parts/lists.jsx";
import { useAction } from "../work/asking.js";
import { rolesOf, wordFor } from "../work/event.js";
import { textAsBase64 } from "../work/files.js";
import { desk } from "../work/python.js";
import { usePlanner, withKeys } from "../work/store.js";

const EARLIER = "earlier-plan.json";

export function Replan() {
  const { work, change, makePlan, setNotes } = usePlanner();
  const { event, plan } = work;
  const [over, setOver] = useState(String(event.held?.dinners ?? event.held?.length ?? 0));
  const [gone, setGone] = useState([]);
  const [come, setCome] = useState({});
  const action = useAction();
  const roles = rolesOf(event);
  if (!roles.every((role) => Array.isArray(event[role]))) {
    return <p>Give the guests names first. Numbers would change when somebody leaves.</p>;
  }

  async function replan() {
    const guests = roles.map((role) => {
      const added = (come[role] ?? "").split("\n").map((line) => line.trim());
      return [
        role,
        [...event[role].filter((name) => !gone.includes(name)), ...added.filter(Boolean)],
      ];
    });
    const emails = Object.entries(event.emails ?? {}).filter(([name]) => !gone.includes(name));
    const keys = {
      ...Object.fromEntries(guests),
      emails: Object.fromEntries(emails),
      held: { file: EARLIER, dinners: over === "0" ? 0 : typed(over) },
    };
    const files = { [EARLIER]: await textAsBase64(plan.document) };
    const resolved = await desk.call("resolve", { event: withKeys(event, keys), files });
    setNotes(resolved.notes);
    change({ event: resolved.event, files });
    makePlan({ ...work, event: resolved.event, files });
  }

  return (
    <>
      <p>
        Guests already have this plan, so the new one changes as little as it can. New absences and
        conditions in step 3 count too.
      </p>
      <PickGuests label="Not coming" value={gone} onChange={setGone} />
      <div class="row">
        {roles.map((role) => (
          <Field label={`New ${wordFor(event, role)} names, one a line`}>
            {(tied) => (
              <textarea
                {...tied}
                rows={2}
                value={come[role] ?? ""}
                onInput={({ currentTarget: { value } }) => setCome({ ...come, [role]: value })}
              />
            )}
          </Field>
        ))}
      </div>
      <div class="row">
        <Text label="Rounds already over" value={over} onChange={setOver} numeric />
        <Text
          label="Move at most this many guests"
          placeholder="no limit"
          value={work.max_changes}
          onChange={(max_changes) => change({ max_changes })}
          numeric
        />
      </div>
      <Problem problem={action.problem} />
      <div class="actions">
        <button type="button" class="primary" onClick={() => action.run(replan)}>
          Plan again with few changes
        </button>
      </div>
    </>
  );
}
