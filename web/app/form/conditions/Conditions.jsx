import { Choice, Fold, KeyText, Text, Tick } from "../../parts/fields.jsx";
import { Entries } from "../../parts/lists.jsx";
import { capital, isOneRole, isReplanning, rolesOf, wordFor } from "../../work/event.js";
import { usePlanner } from "../../work/store.js";
import { ByGuest, Groups } from "./entries.jsx";
import { Wishes } from "./Wishes.jsx";

const MIXING = ["hosts", "suppliers_meet", "customers_meet", "people_meet", "minimize"];
const LISTS = ["requests", "apart", "together", "acquainted", "absent", "attend"];
export const CONDITION_KEYS = [...LISTS, ...MIXING, "held", "max_changes"];

export function Conditions({ others }) {
  const { event } = usePlanner().work;
  const fold = (key) => ({ keys: [key], count: Object.keys(event[key] ?? {}).length });
  const roles = rolesOf(event).map((role) => [`@${role}`, `Every ${wordFor(event, role)}`]);
  return (
    <>
      <p class="hint">All of this is optional.</p>
      <Fold title="Who wants to meet whom" {...fold("requests")}>
        <Wishes />
      </Fold>
      <Fold title="Keep apart" {...fold("apart")}>
        <Groups name="apart" label="Never at one table" action="Keep these apart" />
      </Fold>
      <Fold title="Sit together" {...fold("together")}>
        <Groups name="together" label="Always at one table" action="Seat these together" />
      </Fold>
      {isOneRole(event) && (
        <Fold title="Already know each other" {...fold("acquainted")}>
          <Groups name="acquainted" label="Need not meet" action="Spread these out" />
        </Fold>
      )}
      <Fold title="Away for some rounds" {...fold("absent")}>
        <ByGuest
          name="absent"
          label="Away for rounds"
          hint="Such as 1, 3 or 2-4, or a time from the timetable."
          action="Add the absence"
          join={(before, added) => [...[before ?? []].flat(), added]}
        />
      </Fold>
      <Fold title="Rounds with a seat" {...fold("attend")}>
        <ByGuest
          name="attend"
          label="Rounds with a seat"
          hint="Such as all, 3 or 2..4."
          action="Add the number of rounds"
          roles={roles}
          usual="all"
        />
      </Fold>
      <Fold
        title="Hosts, repeats and breaks"
        keys={MIXING}
        count={MIXING.filter((key) => key in event).length}
      >
        <Mixing />
      </Fold>
      {event.held && (
        <Fold title="The earlier plan" keys={["held", "max_changes"]} count="on">
          <Held />
        </Fold>
      )}
      {others.length > 0 && <Others names={others} />}
    </>
  );
}

function Mixing() {
  const { work, setKeys } = usePlanner();
  const { event } = work;
  const keeps = (role) => [`@${role}`, `Each ${wordFor(event, role)}`];
  return (
    <>
      {!isOneRole(event) && (
        <Choice
          label="Who keeps a table?"
          keys={["hosts"]}
          value={event.hosts?.replace(/^@*/, "@") ?? ""}
          options={[["", "Nobody"], ...rolesOf(event).map(keeps)]}
          onChange={(hosts) => setKeys({ hosts })}
        />
      )}
      {rolesOf(event).map((role) => (
        <KeyText
          name={`${role}_meet`}
          label={`${capital(wordFor(event, role))} with the same ${wordFor(event, role)}, at most`}
          hint="A number of rounds, or any."
          placeholder={role === "suppliers" ? "1" : "any"}
        />
      ))}
      <Tick
        label="As few waits between meetings as possible"
        keys={["minimize"]}
        checked={"minimize" in event}
        onChange={(on) => setKeys({ minimize: on ? "breaks" : "" })}
      />
    </>
  );
}

function Held() {
  const { work, change, setKeys } = usePlanner();
  const { held } = work.event;
  const over = `Rounds that are over, and stay as they were: ${held.dinners ?? held.length ?? "all"}.`;
  const text = isReplanning(work.event) ? `Changes are kept few. ${over}` : over;
  function forget() {
    setKeys({ held: "" });
    change({ files: {} });
  }
  return (
    <>
      <Entries entries={[text]} describe={String} onChange={forget} keys={["held"]} />
      {isReplanning(work.event) && (
        <Text
          label="Change the plans of at most this many guests"
          placeholder="no limit"
          keys={["max_changes"]}
          value={work.max_changes}
          onChange={(max_changes) => change({ max_changes })}
          numeric
        />
      )}
    </>
  );
}

function Others({ names }) {
  const { work, setKeys } = usePlanner();
  const describe = (key) => `${key}: ${JSON.stringify(work.event[key]).slice(0, 80)}`;
  const keep = (kept) => setKeys({ [names.find((key) => !kept.includes(key))]: "" });
  return (
    <>
      <p class="hint">The form cannot edit these parts of the file. They are kept as they are.</p>
      <Entries entries={names} describe={describe} onChange={keep} />
    </>
  );
}
