import { useState } from "preact/hooks";
import { Choice, FileButton, Fold, Notes, Problem, Text, typed } from "../../parts/fields.jsx";
import { Entries, PickGuest } from "../../parts/lists.jsx";
import { useAction } from "../../work/asking.js";
import { desk } from "../../work/python.js";
import { usePlanner, withKeys } from "../../work/store.js";

const NO_WISH = { one: "", other: "", weight: "", dinners: "" };
const USUAL_MARKS = [
  ["must", "100"],
  ["want", "1"],
];

function describe(wish) {
  const { between = wish, weight, dinners } = wish;
  const terms = [weight && `priority ${weight}`, dinners && `in ${[dinners].flat().join(", ")}`];
  return [[between].flat().join(" and "), ...terms].filter(Boolean).join(", ");
}

export function Wishes() {
  const { work, setKeys } = usePlanner();
  const [wish, setWish] = useState(NO_WISH);
  const wishes = work.event.requests ?? [];
  const part = (key) => ({ value: wish[key], onChange: (to) => setWish({ ...wish, [key]: to }) });
  const set = (requests) => setKeys({ requests });
  function add() {
    if (!wish.one || !wish.other) return;
    const between = [wish.one, wish.other];
    const terms = withKeys({}, { weight: typed(wish.weight), dinners: wish.dinners });
    set([...wishes, Object.keys(terms).length ? { between, ...terms } : between]);
    setWish({ ...NO_WISH, one: wish.one });
  }
  return (
    <>
      <p class="hint">With no wishes, all are to meet. With some, only those meetings count.</p>
      <div class="row">
        <PickGuest label="This guest" {...part("one")} />
        <PickGuest label="wants to meet" without={[wish.one]} {...part("other")} />
      </div>
      <div class="row">
        <Text label="Priority (higher wins)" placeholder="1" numeric {...part("weight")} />
        <Text label="Only in rounds" placeholder="any" {...part("dinners")} />
      </div>
      <button type="button" aria-disabled={!wish.one || !wish.other} onClick={add}>
        Add the wish
      </button>
      <Entries entries={wishes} describe={describe} onChange={set} keys={["requests"]} />
      <Fold title="Wishes from a spreadsheet">
        <WishesFile />
      </Fold>
    </>
  );
}

function WishesFile() {
  const { work, setKeys } = usePlanner();
  const [kind, setKind] = useState("");
  const [words, setWords] = useState(USUAL_MARKS);
  const [notes, setNotes] = useState([]);
  const action = useAction();
  const rows = [...words, ["", ""]];
  const setWord = (at, row) => setWords(rows.with(at, row).filter((one) => one.some(Boolean)));

  async function read(files) {
    const marks = kind === "words" ? Object.fromEntries(words) : kind;
    const added = withKeys({ file: Object.keys(files)[0] }, { marks });
    const requests = [...(work.event.requests ?? []), added];
    const given = { event: { ...work.event, requests }, files: { ...work.files, ...files } };
    const { event, notes } = await desk.call("resolve", given);
    setKeys({ requests: event.requests, apart: event.apart, declined: event.declined });
    setNotes(notes);
  }
  return (
    <>
      <Choice
        label="The file marks a wish with"
        hint="It may list pairs of names, or be a grid of guests. Several files add up."
        value={kind}
        onChange={setKind}
        options={[
          ["", "a name, a tick or yes"],
          ["ranks", "a rank: 1 is the first choice"],
          ["scores", "a score: higher is better"],
          ["words", "words of its own"],
        ]}
      />
      {kind === "words" &&
        rows.map(([mark, weight], at) => (
          <div class="row">
            <Text
              label={`Word ${at + 1}`}
              value={mark}
              onChange={(to) => setWord(at, [to, weight])}
            />
            <Text
              label="Its priority, or never"
              value={weight}
              onChange={(to) => setWord(at, [mark, to])}
            />
          </div>
        ))}
      <FileButton
        label="Choose a file of wishes"
        onFiles={(files) => action.run(() => read(files))}
      />
      <Problem problem={action.problem} />
      <Notes notes={notes} />
    </>
  );
}
