// The two shapes that most conditions have: groups of guests, and a value for a guest.
import { useState } from "preact/hooks";
import { Choice, Text } from "../../parts/fields.jsx";
import { Entries, PickGuests } from "../../parts/lists.jsx";
import { usePlanner } from "../../work/store.js";

export function Groups({ name, label, action }) {
  const { work, setKeys } = usePlanner();
  const [group, setGroup] = useState([]);
  const groups = work.event[name] ?? [];
  const set = (changed) => setKeys({ [name]: changed });
  function add() {
    if (group.length < 2) return;
    set([...groups, group]);
    setGroup([]);
  }
  return (
    <>
      <PickGuests label={label} value={group} onChange={setGroup} />
      <button type="button" aria-disabled={group.length < 2} onClick={add}>
        {action}
      </button>
      <Entries entries={groups} describe={(one) => one.join(", ")} onChange={set} keys={[name]} />
    </>
  );
}

/** `roles` are further choices beside the guests. `join` adds to what a guest has already. */
export function ByGuest({ name, label, hint, action, roles = [], usual = "", join }) {
  const { work, guests, setKeys } = usePlanner();
  const [who, setWho] = useState("");
  const [text, setText] = useState(usual);
  const values = work.event[name] ?? {};
  const set = (entries) => setKeys({ [name]: Object.fromEntries(entries) });
  const call = (key) => roles.find(([role]) => [key, `@${key}`].includes(role))?.[1] ?? key;
  function add() {
    if (!who || !text) return;
    const before = Object.hasOwn(values, who) ? values[who] : undefined;
    set([...Object.entries(values), [who, join ? join(before, text) : text]]);
    setWho("");
  }
  return (
    <>
      <Choice
        label="Who"
        value={who}
        options={[["", "Choose…"], ...roles, ...guests.map((guest) => [guest, guest])]}
        onChange={setWho}
      />
      <Text label={label} hint={hint} value={text} onChange={setText} />
      <button type="button" aria-disabled={!who || !text} onClick={add}>
        {action}
      </button>
      <Entries
        entries={Object.entries(values)}
        describe={([key, value]) => `${call(key)}: ${[value].flat().join(", ")}`}
        onChange={set}
        keys={[name]}
      />
    </>
  );
}
