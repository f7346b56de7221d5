import { Field, Fold, KeyText, Radios, Text, typed } from "../parts/fields.jsx";
import { PickGuests } from "../parts/lists.jsx";
import { capital, isOneRole, LIMITS, rolesOf, tableCount, wordFor } from "../work/event.js";
import { usePlanner, withKeys } from "../work/store.js";
import { Timetable } from "./Timetable.jsx";

export const ROOM_KEYS = ["tables", ...LIMITS, "seats", "timetable", "dinners", "time_limit"];

const MOST_LISTED = 500;

export function Room() {
  const { work, change } = usePlanner();
  const { event } = work;
  const isListed = Array.isArray(event.tables);
  return (
    <>
      <div class="row">
        {!isListed && <KeyText name="tables" label="Tables" numeric />}
        <KeyText name="seats" label="Chairs at a table" placeholder="such as 10, or 4..10" />
      </div>
      {!isOneRole(event) && (
        <div class="row">
          {rolesOf(event).map((role, index) => (
            <KeyText
              name={LIMITS[index]}
              label={seatsLabel(event, role)}
              placeholder="any"
              numeric
            />
          ))}
        </div>
      )}
      {isListed && <p class="hint">{event.tables.length} tables, listed below.</p>}
      {event.timetable ? <p class="hint">The timetable below gives the rounds.</p> : <Rounds />}
      <Fold title="Times and days" keys={["timetable"]} count={event.timetable && "on"}>
        <Timetable />
      </Fold>
      <Fold
        title="Tables with names, sizes or hosts"
        keys={[isListed && "tables"]}
        count={isListed && event.tables.length}
      >
        <Tables />
      </Fold>
      <Fold title="Time to search" keys={["time_limit"]}>
        <Text
          label="Seconds, at most"
          hint="The search ends sooner if it proves that no plan is better."
          keys={["time_limit"]}
          value={work.time_limit}
          onChange={(time_limit) => change({ time_limit })}
          numeric
        />
      </Fold>
    </>
  );
}

const seatsLabel = (event, role) => `${capital(wordFor(event, role))} seats at a table`;

function Rounds() {
  const { work, change } = usePlanner();
  return (
    <>
      <Radios
        legend="How many rounds?"
        value={work.dinners !== null}
        onChange={(isFixed) => change({ dinners: isFixed ? "3" : null })}
        options={[
          [false, "As few as possible", "for every meeting to take place"],
          [true, "A fixed number", "with as many meetings as fit"],
        ]}
      />
      {work.dinners !== null && (
        <Text
          label="Rounds"
          keys={["dinners"]}
          value={work.dinners}
          onChange={(dinners) => change({ dinners })}
          numeric
        />
      )}
    </>
  );
}

function Tables() {
  const { work, setKeys } = usePlanner();
  const { tables } = work.event;
  const isListed = Array.isArray(tables);
  const length = Math.min(Number(tableCount(work.event)) || 1, MOST_LISTED);
  const set = (changed) => setKeys({ tables: changed.length ? changed : 1 });
  const list = () => set(Array.from({ length }, (_, at) => ({ name: `Table ${at + 1}` })));
  return (
    <Field
      label={isListed ? "The tables" : "All tables are alike"}
      keys={[isListed && "tables"]}
      group
    >
      {() => (
        <div class="inside">
          {isListed &&
            tables.map((table, at) => (
              <OneTable
                table={table}
                number={at + 1}
                onChange={(keys) => set(tables.with(at, withKeys(table, keys)))}
                onRemove={() => set(tables.toSpliced(at, 1))}
              />
            ))}
          <div class="actions">
            <button
              type="button"
              onClick={isListed ? () => set([...tables, { name: `Table ${length + 1}` }]) : list}
            >
              {isListed ? "Add a table" : "Describe each table"}
            </button>
            {isListed && (
              <button type="button" onClick={() => setKeys({ tables: tables.length })}>
                Make all alike
              </button>
            )}
          </div>
        </div>
      )}
    </Field>
  );
}

function OneTable({ table, number, onChange, onRemove }) {
  const { event } = usePlanner().work;
  const limit = (key, label, usual) => (
    <Text
      label={label}
      placeholder={usual}
      value={table[key]}
      onChange={(text) => onChange({ [key]: typed(text) })}
    />
  );
  return (
    <Fold title={table.name ?? `Table ${number}`} count={table.hosts?.join(", ")}>
      <div class="row">
        <Text label="Name" value={table.name} onChange={(name) => onChange({ name })} wide />
        {limit("seats", "Chairs", event.seats)}
        {!isOneRole(event) &&
          rolesOf(event).map((role, index) =>
            limit(`max_${role}`, `${capital(wordFor(event, role))} seats`, event[LIMITS[index]]),
          )}
      </div>
      <PickGuests
        label="Hosts, who never sit elsewhere"
        value={table.hosts ?? []}
        onChange={(hosts) => onChange({ hosts })}
      />
      <button type="button" onClick={onRemove}>
        Remove this table
      </button>
    </Fold>
  );
}
