// Moving a guest by hand. Python checks each move, and only a valid schedule becomes the plan.
import { useMemo, useState } from "preact/hooks";
import { Choice, Problem } from "../parts/fields.jsx";
import { useAction } from "../work/asking.js";
import { namesOf, rolesOf, tableCount } from "../work/event.js";
import { desk } from "../work/python.js";
import { usePlanner } from "../work/store.js";

const MOST_EFFECTS = 6;
const NO_TABLE = 0;

/** The dinner, with the guest at this table and at no other. */
function moved(dinner, { role, label }, number, roles) {
  const empty = { table: number, ...Object.fromEntries(roles.map((one) => [one, []])) };
  const isNew = number !== NO_TABLE && !dinner.some(({ table }) => table === number);
  return (isNew ? [...dinner, empty] : dinner)
    .map((table) => {
      const others = table[role].filter((other) => other !== label);
      return { ...table, [role]: table.table === number ? [...others, label] : others };
    })
    .filter((table) => roles.some((one) => table[one].length))
    .sort((one, other) => one.table - other.table);
}

const numbered = (dinner = []) => dinner.map((table, at) => ({ table: at + 1, ...table }));

export function Move({ view }) {
  const { work, change, search } = usePlanner();
  const { plan, moves } = work;
  const { instance, schedule: planned } = useMemo(() => JSON.parse(plan.document), [plan]);
  const last = moves.at(-1);
  const schedule = last?.broken.length ? last.schedule : planned;
  const [chosenRound, setRound] = useState(0);
  const round = Math.min(chosenRound, view.dinners.length - 1);
  const [guest, setGuest] = useState(null);
  const action = useAction();

  const roles = rolesOf(instance);
  const dinner = numbered(schedule[round]);
  const guests = roles.flatMap((role) =>
    namesOf(instance, role).map((name, at) => {
      const label = Array.isArray(instance[role]) ? name : at + 1;
      const table = dinner.find((one) => one[role].includes(label))?.table ?? NO_TABLE;
      return { role, name, label, table };
    }),
  );

  async function moveTo(number) {
    search.stop();
    const after = view.dinners.map((_, at) =>
      at === round ? moved(dinner, guest, number, roles) : numbered(schedule[at]),
    );
    const first = (moves[0]?.before ?? plan).document;
    const { document, ...effects } = await desk.call("move", { document: first, schedule: after });
    change({
      moves: [...moves, { before: plan, schedule: after, ...effects }],
      plan: document ? { document, certificate: null, question: plan.question } : plan,
    });
    setGuest(null);
  }
  const undo = () => last && change({ plan: last.before, moves: moves.slice(0, -1) });

  const place = (number, title) => (
    <div class="box" role="group" aria-label={title}>
      <h3>{title}</h3>
      <div class="seats">
        {guests
          .filter(({ table }) => table === number)
          .map((one) => (
            <button
              type="button"
              class={one.role}
              aria-pressed={one.name === guest?.name}
              onClick={() => setGuest(one.name === guest?.name ? null : one)}
            >
              {one.name}
            </button>
          ))}
      </div>
      <button
        type="button"
        aria-disabled={!guest}
        aria-label={`Move here: ${title}`}
        onClick={() => guest && action.run(() => moveTo(number))}
      >
        Move here
      </button>
    </div>
  );
  const tables = Array.from({ length: Math.min(tableCount(instance), guests.length) });
  return (
    <>
      <div class="row">
        <Choice
          label="Round"
          value={round}
          options={view.dinners.map((name, at) => [at, name])}
          onChange={(at) => setRound(Number(at))}
        />
        <button type="button" aria-disabled={!last} onClick={undo}>
          Undo the last move
        </button>
      </div>
      <Problem problem={action.problem} />
      <div class="effects" aria-live="polite">
        {last ? <Effects {...last} /> : <p class="hint">Pick a guest, and then their new table.</p>}
      </div>
      <div class="room">
        {tables.map((_, at) => place(at + 1, instance.tables[at]?.name ?? `Table ${at + 1}`))}
        {place(NO_TABLE, "No seat")}
      </div>
    </>
  );
}

function Effects({ broken, lost }) {
  const list = (kind, title, messages) => {
    const more = messages.length - MOST_EFFECTS;
    const lines = [title, ...messages.slice(0, MOST_EFFECTS), more > 0 && `…and ${more} more`];
    return messages.length > 0 && <p class={kind}>{lines.filter(Boolean).join("\n")}</p>;
  };
  return (
    <>
      {list("problem", "This breaks a rule. Move somebody else too, or undo:", broken)}
      {list("note", "These meetings are lost:", lost)}
      {!broken.length && !lost.length && <p>Your moves break no rule, and lose no meeting.</p>}
    </>
  );
}
