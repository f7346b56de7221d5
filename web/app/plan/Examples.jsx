import { usePlanner } from "../work/store.js";

/** Each names an example that `bdp-sat init` can write too. */
const EXAMPLES = [
  ["spring-dinners", "Business dinners", "Every supplier meets every customer, in few evenings."],
  ["company-dinner", "A company dinner", "Everybody mixes, and departments are spread out."],
  ["trade-fair", "A trade fair", "Wishes with priorities, at set times."],
  ["parents-evening", "A parents' evening", "Short talks with teachers, and little waiting."],
  ["mentors-evening", "A mentors' evening", "A few rounds, with a seat for everybody in each."],
  ["career-fair", "A career fair", "Employers keep a stand, and see those who asked."],
  ["station-rotation", "A class at stations", "Each pupil at each station, with new classmates."],
  [
    "kirkman-schoolgirls",
    "Kirkman's schoolgirls",
    "The puzzle of 1850: fifteen walk in threes for a week.",
  ],
];

export function Examples({ onChosen }) {
  const { openExample } = usePlanner();
  function open(name) {
    onChosen?.();
    openExample(name);
  }
  return (
    <>
      <p>Describe your own event in the three steps, or start from one of these and change it.</p>
      <ul class="examples">
        {EXAMPLES.map(([name, title, text]) => (
          <li>
            <button type="button" onClick={() => open(name)}>
              <strong>{title}</strong>
              <small>{text}</small>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
