// The search box. It answers from the data, so it works whichever parts the page has.
const search = document.getElementById("search");
const found = document.getElementById("found");
const match = document.getElementById("match");
const plainly = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
const plainNames = plan.names.map(plainly);
const MOST_SEATS_TOLD = 200;

for (const name of plan.names) document.getElementById("names").append(new Option(name));

// A whole name wins over the longer names that hold it.
function matching(query) {
  const wanted = plainly(query);
  const tests = [
    (guest) => plan.names[guest] === query.trim(),
    (guest) => plainNames[guest] === wanted,
    (guest) => plainNames[guest].includes(wanted),
  ];
  const lists = tests.map((test) => [...plan.names.keys()].filter(test));
  return lists.find((list) => list.length) ?? [];
}

function gridCells(heading) {
  if (heading.scope === "row") return [...heading.parentElement.cells];
  return [...heading.closest("table").rows].map((row) => row.cells[heading.cellIndex]);
}

function highlight(guest) {
  for (const place of all(`[data-guest="${guest}"]`)) {
    for (const part of place.scope ? gridCells(place) : [place]) part.classList.add("highlight");
  }
}

function seatsOf(guest) {
  const seats = visits[guest]
    .slice(0, MOST_SEATS_TOLD)
    .map(({ dinner, table }) => `${plan.dinnerNames[dinner - 1]}, ${plan.tableNames[table]}`);
  if (visits[guest].length > MOST_SEATS_TOLD) seats.push("…");
  return `${plan.names[guest]}: ${seats.join("; ") || "no seat"}`;
}

function showSlip(guest) {
  match.innerHTML = (guest !== null && slipOf(guest)) || "";
  document.body.classList.toggle("one-guest", match.hasChildNodes());
}

function update() {
  for (const place of all(".highlight")) place.classList.remove("highlight");
  const matches = search.value.trim() ? matching(search.value) : null;
  const guest = matches?.length === 1 ? matches[0] : null;
  if (match) showSlip(guest);
  if (guest !== null) highlight(guest);
  if (!matches) found.textContent = "";
  else if (guest !== null) found.textContent = seatsOf(guest);
  else if (matches.length) found.textContent = `${matches.length} guests match. Keep typing.`;
  else found.textContent = "No guest has that name.";
}

search.addEventListener("input", update);
document.addEventListener("unfolded", update);
document.addEventListener("click", (event) => {
  const seat = event.target.closest(".seat");
  if (!seat) return;
  search.value = plan.names[seat.dataset.guest];
  update();
});
update();
