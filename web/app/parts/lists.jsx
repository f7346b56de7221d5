// Picking guests, and lists of what has been added.
import { useRef, useState } from "preact/hooks";
import { usePlanner } from "../work/store.js";
import { Choice, Problem, Text, useProblem } from "./fields.jsx";

const SHOWN = 8;

export function PickGuest({ label, value, onChange, without = [] }) {
  const { guests } = usePlanner();
  const left = guests.filter((guest) => !without.includes(guest));
  const options = [["", "Choose…"], ...left.map((guest) => [guest, guest])];
  return <Choice label={label} value={value} options={options} onChange={onChange} />;
}

/** Arrow keys change a closed list, so a guest is only added by the button. */
export function PickGuests({ label, value, onChange }) {
  const [guest, setGuest] = useState("");
  function add() {
    if (guest) onChange([...value, guest]);
    setGuest("");
  }
  return (
    <div class="picked">
      <div class="row">
        <PickGuest label={label} value={guest} onChange={setGuest} without={value} />
        <button type="button" aria-label={`Add: ${label}`} onClick={add}>
          Add
        </button>
      </div>
      <Entries entries={value} describe={String} onChange={onChange} />
    </div>
  );
}

/** A long list is searched, and not scrolled. */
export function Entries({ entries, describe, onChange, keys }) {
  const [sought, setSought] = useState("");
  const list = useRef();
  const searched = entries.length > SHOWN;
  const found = entries
    .map((entry, index) => ({ text: describe(entry), index }))
    .filter(({ text }) => !searched || text.toLowerCase().includes(sought.toLowerCase()));
  function remove(index) {
    list.current.focus(); // the button is about to go, and the focus must not go with it
    onChange(entries.filter((_, other) => other !== index));
  }
  return (
    <div class="entries" ref={list} tabIndex={-1}>
      {searched && (
        <Text label={`Search these ${entries.length}`} value={sought} onChange={setSought} wide />
      )}
      {found.length > 0 && (
        <ul>
          {found.slice(0, SHOWN).map(({ text, index }) => (
            <li>
              <span>{text}</span>
              <button type="button" aria-label={`Remove ${text}`} onClick={() => remove(index)}>
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
      {found.length > SHOWN && <p class="hint">…and {found.length - SHOWN} more.</p>}
      <Problem problem={useProblem(keys)} />
    </div>
  );
}

export function Table({ caption, columns, rows }) {
  return (
    <div class="scrolls" tabIndex={0} role="group" aria-label={caption}>
      <table>
        <caption>{caption}</caption>
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col">{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {row.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
