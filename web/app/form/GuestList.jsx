// Who was read from a guest list and who was left out, with the choices that correct it.
import { useState } from "preact/hooks";
import { Choice, Fold, Notes, Problem, Text, Tick } from "../parts/fields.jsx";
import { Dialog } from "../parts/frames.jsx";
import { Table } from "../parts/lists.jsx";
import { useAction, useAnswer } from "../work/asking.js";
import { isOneRole, LIMITS, NOUNS, wordFor } from "../work/event.js";
import { desk } from "../work/python.js";
import { usePlanner, withKeys } from "../work/store.js";

const MOST_VALUES = 30;
const ROOM = ["tables", "seats", "timetable", ...LIMITS];

export function GuestList({ files, onClose }) {
  const { work, setKeys } = usePlanner();
  const one_role = isOneRole(work.event);
  const [choices, setChoices] = useState(withKeys({}, { words: work.event.words }));
  const choose = (keys) => setChoices((old) => withKeys(old, keys));
  const { answer, problem } = useAnswer("preview", { files, choices, one_role }, [choices]);
  const action = useAction();

  async function use() {
    const room = Object.fromEntries(ROOM.map((key) => [key, work.event[key]]));
    const { absent, together, acquainted, ...keys } = await desk.call("read_guests", {
      files,
      choices,
      one_role,
      room,
    });
    const joined = (before = [], added = []) => [...before, ...added];
    setKeys({
      emails: undefined,
      ...keys,
      words: choices.words,
      absent: { ...work.event.absent, ...absent },
      together: joined(work.event.together, together),
      acquainted: joined(work.event.acquainted, acquainted),
    });
    onClose();
  }

  const count = answer?.guests.length;
  const accept = (
    <button type="button" class="primary" disabled={!count} onClick={() => action.run(use)}>
      {count ? `Use these ${count} guests` : "Use these guests"}
    </button>
  );
  return (
    <Dialog title={`Guests in ${Object.keys(files)[0]}`} onClose={onClose} actions={accept}>
      <Problem
        problem={problem ?? action.problem ?? (answer?.error && { message: answer.error })}
      />
      {!answer && !problem && <p role="status">Reading the list…</p>}
      {answer && <Columns {...{ sheets: answer.sheets, choices, choose, one_role }} />}
      {answer && <Found {...answer} event={{ words: choices.words }} one_role={one_role} />}
    </Dialog>
  );
}

function Columns({ sheets, choices, choose, one_role }) {
  const sheet = sheets.find((one) => one.title === choices.sheet || one.is_read) ?? sheets[0];
  const columns = sheet?.columns ?? [];
  const titles = (list) => list.map(({ title }) => [title, title]);
  const found = (use) => columns.filter((one) => one.use === use).map((one) => one.title);
  const choice = (key, label, options, guess = []) => (
    <Choice
      label={label}
      value={choices[key] ?? ""}
      options={[["", guess.length ? `As found: ${guess.join(" + ")}` : "Choose…"], ...options]}
      onChange={(value) => choose({ [key]: value })}
    />
  );
  const roles = columns.find((one) => one.title === (choices.role_column ?? found("role")[0]));
  const setWord = (noun) => (word) =>
    choose({ words: withKeys(choices.words ?? {}, { [noun]: word.toLowerCase() }) });
  return (
    <>
      <div class="row">
        {sheets.length > 1 && choice("sheet", "Sheet", titles(sheets))}
        {choice("name_column", "Names are in", titles(columns), found("name"))}
        {one_role
          ? choice("acquainted", "Already know each other, by", titles(columns))
          : choice("role_column", "Groups are in", titles(columns), found("role"))}
      </div>
      {!one_role && roles && (
        <div class="row">
          {["supplier", "customer"].map((noun, index) => {
            const word = choices.words?.[noun];
            const values = Object.keys(roles.values).map((value) => value.toLowerCase());
            const known = [...new Set([word, ...values.slice(0, MOST_VALUES)].filter(Boolean))];
            return (
              <Choice
                label={`${["First", "Second"][index]} group`}
                value={word ?? ""}
                options={[
                  ["", `${noun}s, under any usual word`],
                  ...known.map((one) => [one, one]),
                ]}
                onChange={setWord(noun)}
              />
            );
          })}
        </div>
      )}
      <Fold title="Choose rows and columns">
        {columns.map((column) => (
          <Column {...{ column, choices, choose }} />
        ))}
        {(choices.ignore_column ?? [])
          .filter((title) => !columns.some((one) => one.title === title))
          .map((title) => (
            <Column column={{ title, values: {} }} {...{ choices, choose }} />
          ))}
        <Text
          label="Code page, if accents look wrong"
          placeholder="such as cp1250"
          value={choices.input_encoding}
          onChange={(input_encoding) => choose({ input_encoding })}
        />
      </Fold>
    </>
  );
}

function Column({ column: { title, values }, choices, choose }) {
  const { only = {}, ignore_column = [] } = choices;
  const toggled = (list, one, on) => (on ? [...list, one] : list.filter((other) => other !== one));
  const counts = Object.entries(values);
  const isFilter = counts.length <= MOST_VALUES && counts.some(([, rows]) => rows > 1);
  const kept = only[title] ?? [];
  return (
    <fieldset class="box">
      <legend>{title}</legend>
      <Tick
        label="Ignore this column"
        checked={ignore_column.includes(title)}
        onChange={(on) => choose({ ignore_column: toggled(ignore_column, title, on) })}
      />
      {isFilter &&
        counts.map(([value, rows]) => (
          <Tick
            label={`Seat only “${value}” (${rows})`}
            checked={kept.includes(value)}
            onChange={(on) =>
              choose({ only: withKeys(only, { [title]: toggled(kept, value, on) }) })
            }
          />
        ))}
    </fieldset>
  );
}

function Found({ guests, left_out, notes, event, one_role }) {
  const word = (noun) =>
    wordFor(
      event,
      Object.keys(NOUNS).find((role) => NOUNS[role] === noun),
    );
  return (
    <>
      {left_out.length > 0 && (
        <Table
          caption={`Left out (${left_out.length})`}
          columns={["Who", "Why"]}
          rows={left_out.map(({ who, reason }) => [who, reason])}
        />
      )}
      {guests.length > 0 && (
        <Table
          caption={`Read (${guests.length})`}
          columns={one_role ? ["Name", "Note"] : ["Name", "Group", "Note"]}
          rows={guests.map(({ name, role, doubt }) =>
            one_role ? [name, doubt] : [name, word(role), doubt],
          )}
        />
      )}
      <Notes notes={notes} />
    </>
  );
}
