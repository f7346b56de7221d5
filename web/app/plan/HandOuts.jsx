import { Problem } from "../parts/fields.jsx";
import { useAction } from "../work/asking.js";
import { downloadAll, printPage } from "../work/files.js";
import { desk } from "../work/python.js";
import { usePlanner } from "../work/store.js";

const CHANGED = ["changed-slips.html", "Changed slips", "Only those that are new or out of date."];
const FOR_GUESTS = [
  ["slips.html", "Slips", "Each guest's own plan, to cut out."],
  ["table-cards.html", "Table cards", "Who sits here, round by round."],
  ["guests.html", "A page for all guests", "They look up their name on a phone."],
  ["each-guest.zip", "A file for each guest", "Their page, and a calendar file if days are set."],
];
const FOR_YOU = [
  ["organiser.html", "Your overview", "The whole plan, with wishes and what is proved."],
  ["plan.xlsx", "Workbook", "With a sheet for a mail merge."],
  ["plan.csv", "List of seats", "For other programs."],
  ["plan.json", "The saved plan", "It opens here again, and on the command line."],
  ["certificate.zip", "Certificate", "The proof of what is claimed, for bdp-sat audit."],
];

export function HandOuts({ view, given }) {
  const { plan, moves } = usePlanner().work;
  const action = useAction();
  const make = async (name) =>
    name === "certificate.zip" && plan.certificate
      ? { [name]: plan.certificate }
      : desk.call("hand_out", { ...given, name });
  const button = (verb, [name, title], use) => (
    <button
      type="button"
      aria-label={`${verb}: ${title}`}
      onClick={() => action.run(async () => use(await make(name), name))}
    >
      {verb}
    </button>
  );
  const list = (items) => (
    <ul class="hand-outs">
      {items.map((item) => (
        <li>
          <div>
            <strong>{item[1]}</strong>
            <p class="hint">{item[2]}</p>
          </div>
          {item[0].endsWith(".html") &&
            button("Print", item, (files, name) => printPage(files[name]))}
          {button("Download", item, downloadAll)}
        </li>
      ))}
    </ul>
  );
  return (
    <>
      {moves.at(-1)?.broken.length > 0 && (
        <p class="note">Your last move breaks a rule, so these show the plan before it.</p>
      )}
      <Problem problem={action.problem} />
      <h3>For guests, with nothing private</h3>
      {list(view.is_replanned ? [CHANGED, ...FOR_GUESTS] : FOR_GUESTS)}
      <h3>For you</h3>
      {list(FOR_YOU)}
    </>
  );
}
