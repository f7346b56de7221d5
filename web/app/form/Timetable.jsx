import { useState } from "preact/hooks";
import { Text, typed } from "../parts/fields.jsx";
import { Entries } from "../parts/lists.jsx";
import { usePlanner, withKeys } from "../work/store.js";

const NO_START = { day: "", first: "", last: "", every: "", label: "" };

/** As the key `timetable` takes it: `2027-03-04 09:00..12:00 every 25`, or any part of that. */
function startText({ day, first, last, every, label }) {
  const range = last && `${first}..${last}${every && ` every ${every}`}`;
  return [day, range || first, label].filter(Boolean).join(" ");
}

export function Timetable() {
  const { work, setKeys } = usePlanner();
  const timetable = work.event.timetable ?? {};
  const { starts = [] } = timetable;
  const [start, setStart] = useState(NO_START);
  const part = (key) => ({
    value: start[key],
    onChange: (to) => setStart({ ...start, [key]: to }),
  });
  const set = (keys) => setKeys({ timetable: withKeys(timetable, keys) });
  const setStarts = (starts) => (starts.length ? set({ starts }) : setKeys({ timetable: "" }));
  function add() {
    const zone = !starts.length && start.day && Intl.DateTimeFormat().resolvedOptions().timeZone;
    if (startText(start)) set({ starts: [...starts, startText(start)], ...(zone && { zone }) });
    setStart({ ...NO_START, day: start.day, every: start.every });
  }
  return (
    <>
      <p class="hint">Give a round a day, a time or a name. A last start adds a whole series.</p>
      <div class="row">
        <Text label="Day" type="date" {...part("day")} />
        <Text label="Name, such as Starter" {...part("label")} />
      </div>
      <div class="row">
        <Text label="First start" type="time" {...part("first")} />
        <Text label="Last start" type="time" {...part("last")} />
        <Text label="Every (minutes)" numeric {...part("every")} />
      </div>
      <button type="button" onClick={add}>
        Add to the timetable
      </button>
      <Entries entries={starts} describe={String} onChange={setStarts} keys={["timetable"]} />
      {starts.length > 0 && (
        <div class="row">
          <Text
            label="A round lasts (minutes)"
            value={timetable.minutes}
            onChange={(text) => set({ minutes: typed(text) })}
            numeric
          />
          <Text
            label="Time zone"
            placeholder="Europe/Paris"
            value={timetable.zone}
            onChange={(zone) => set({ zone })}
          />
        </div>
      )}
    </>
  );
}
