import { useState } from "preact/hooks";
import { Field, FileButton, Fold, KeyText, Radios, Text } from "../parts/fields.jsx";
import { capital, isOneRole, LIMITS, namesOf, NOUNS, rolesOf, wordFor } from "../work/event.js";
import { textAsBase64 } from "../work/files.js";
import { NEW_WORK, usePlanner, withKeys } from "../work/store.js";

export const GUEST_KEYS = ["name", "suppliers", "customers", "people", "words", "emails"];

const OF_TWO = ["suppliers", "customers", ...LIMITS, "hosts", "suppliers_meet", "customers_meet"];
const OF_ONE = ["people", "people_meet", "acquainted"];
const OF_EITHER = ["words", "seats", "attend"];

export function Guests() {
  const { work, setWork, openFiles } = usePlanner();
  return (
    <>
      <Radios
        legend="Who meets whom?"
        value={isOneRole(work.event)}
        onChange={() => setWork(otherKind)}
        options={[
          [false, "Two groups", "sellers and buyers, mentors and students"],
          [true, "Everybody mixes", "a company dinner, a forum"],
        ]}
      />
      <div class="drop">
        <FileButton label="Choose a guest list" onFiles={openFiles} />
        <p class="hint">or drop a spreadsheet or ticket export here</p>
      </div>
      <div class="row">
        {rolesOf(work.event).map((role) => (
          <Names key={role} role={role} />
        ))}
      </div>
      <p class="hint">Or paste one name a line, or type how many.</p>
      <Fold title="Title, and your own words" keys={["name", "words"]}>
        <KeyText name="name" label="Name of the event" wide />
        <Words />
      </Fold>
    </>
  );
}

const asText = (listed = []) => (Array.isArray(listed) ? listed.join("\n") : String(listed));

function asNames(text) {
  const lines = text.split("\n").map((line) => line.trim());
  const names = lines.filter(Boolean);
  return names.length === 1 && /^\d{1,9}$/.test(names[0]) ? Number(names[0]) : names;
}

function Names({ role }) {
  const { work, setWork, openFiles } = usePlanner();
  const [text, setText] = useState("");
  const listed = work.event[role] ?? [];
  const isCurrent = asText(asNames(text)) === asText(listed);
  function change({ currentTarget: { value } }) {
    setText(value);
    setWork((old) => ({ ...old, event: { ...old.event, [role]: asNames(value) } }));
  }
  async function paste(event) {
    const pasted = event.clipboardData.getData("text");
    if (!/\S\t+\S/.test(pasted)) return;
    event.preventDefault(); // several columns of a spreadsheet are a guest list
    openFiles({ "pasted.tsv": await textAsBase64(pasted) });
  }
  const title = role === "people" ? "Names" : `${capital(wordFor(work.event, role))} names`;
  return (
    <Field label={`${title} (${listed.length ?? listed})`} keys={[role]} beside>
      {(tied) => (
        <textarea
          {...tied}
          rows={5}
          spellcheck={false}
          value={isCurrent ? text : asText(listed)}
          onInput={change}
          onPaste={paste}
        />
      )}
    </Field>
  );
}

function Words() {
  const { work, setKeys } = usePlanner();
  const words = work.event.words ?? {};
  const nouns = [...rolesOf(work.event).map((role) => NOUNS[role]), "dinner"];
  return (
    <Field
      label="The plan says…"
      keys={["words"]}
      hint="For an unusual plural: child/children."
      group
    >
      {() => (
        <div class="row">
          {nouns.map((noun) => (
            <Text
              label={`for “${noun}”`}
              placeholder={noun}
              value={words[noun]}
              onChange={(word) => setKeys({ words: withKeys(words, { [noun]: word }) })}
            />
          ))}
        </div>
      )}
    </Field>
  );
}

/** The names carry over. The keys of this kind are put aside, and come back with it. */
function otherKind(work) {
  const { event } = work;
  const own = [...(isOneRole(event) ? OF_ONE : OF_TWO), ...OF_EITHER];
  const part = (isOwn) => Object.entries(event).filter(([key]) => own.includes(key) === isOwn);
  const [aside, common] = [true, false].map((isOwn) => Object.fromEntries(part(isOwn)));
  const back = isOneRole(event) ? asTwoRoles(event, work.aside) : asOneRole(event, work.aside);
  return { ...work, aside, event: { ...common, ...back } };
}

function asOneRole(event, before) {
  const { suppliers = [], customers = [] } = event;
  const isCounted = ![suppliers, customers].some(Array.isArray);
  const names = [...namesOf(event, "suppliers"), ...namesOf(event, "customers")];
  const words = event.words?.dinner && { words: { dinner: event.words.dinner } };
  return { seats: 6, ...words, ...before, people: isCounted ? suppliers + customers : names };
}

function asTwoRoles(event, before) {
  const limits = Object.fromEntries(LIMITS.map((key) => [key, NEW_WORK.event[key]]));
  const keys = { ...limits, suppliers: [], customers: [], ...before };
  if (!Array.isArray(event.people)) return keys;
  const were = new Set(namesOf(keys, "suppliers"));
  return {
    ...keys,
    suppliers: event.people.filter((name) => were.has(name)),
    customers: event.people.filter((name) => !were.has(name)),
  };
}
