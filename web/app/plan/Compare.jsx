// "What if I book one more table?"
import { useState } from "preact/hooks";
import { Notes, Text } from "../parts/fields.jsx";
import { Table } from "../parts/lists.jsx";
import { tableCount } from "../work/event.js";
import { usePlanner, withKeys } from "../work/store.js";

export function Compare() {
  const { work, change, search, makePlan } = usePlanner();
  const count = Number(tableCount(work.event)) || 1;
  const [ranges, setRanges] = useState({
    tables: Array.isArray(work.event.tables) ? "" : `${Math.max(1, count - 1)}..${count + 1}`,
    seats: "",
    dinners: "",
  });
  const [found, setFound] = useState(null);
  const range = (key, label) => (
    <Text
      label={label}
      placeholder="as now"
      value={ranges[key]}
      onChange={(text) => setRanges({ ...ranges, [key]: text })}
    />
  );
  function compare() {
    setFound(null);
    const dinners = work.event.timetable ? "" : ranges.dinners || work.dinners;
    const { event, files } = work;
    search.compare({ event, files, ranges: { ...ranges, dinners } }, setFound);
  }
  function take({ keys, dinners }) {
    const room = { event: withKeys(work.event, keys), dinners };
    change(room);
    makePlan({ ...work, ...room });
  }
  const row = (room) => [
    room.keys && (
      <button type="button" aria-label={`Use: ${room.cells.join(", ")}`} onClick={() => take(room)}>
        Use
      </button>
    ),
    ...room.cells,
  ];
  return (
    <>
      <p>Try other rooms, each for a few seconds. Give a range such as 4..6, or a list.</p>
      <div class="row">
        {range("tables", "Tables to try")}
        {range("seats", "Chairs to try")}
        {!work.event.timetable && range("dinners", "Rounds to try")}
        <button type="button" class="primary" onClick={compare}>
          Compare
        </button>
      </div>
      {found && (
        <Table caption="Rooms" columns={["Room", ...found.columns]} rows={found.rooms.map(row)} />
      )}
      <Notes notes={found?.notes} />
    </>
  );
}
