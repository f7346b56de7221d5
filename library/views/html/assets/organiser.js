// What only the organiser's page adds to the pieces: absences, missed meetings and the grid.
const absences = new Map(plan.absences.map(([guest, away]) => [guest, new Set(away)]));
const requests = plan.requests?.map((guests) => new Set(guests));
const isAbsent = (guest, dinner) => absences.get(guest)?.has(dinner);
const isRequested = (one, other) => requests[Math.min(one, other)].has(Math.max(one, other));
const areApart = inOneOf(plan.apart);
const areAcquainted = inOneOf(plan.acquainted);
const mustMeet = (one, other) =>
  one !== other && (requests ? isRequested(one, other) : !areApart(one, other) && !areAcquainted(one, other));

function inOneOf(groups) {
  const groupsOf = everybody.map(() => []);
  groups.forEach((group, number) => group.forEach((guest) => groupsOf[guest].push(number)));
  return (one, other) => groupsOf[one].some((number) => groupsOf[other].includes(number));
}

// The dinner at which the guest first shares a table with each of the others.
function firstMeetings(guest) {
  const met = new Map();
  for (const { dinner, guests } of visits[guest]) {
    for (const other of guests) if (!met.has(other)) met.set(other, dinner);
  }
  return met;
}

function gridCell(one, other, dinner) {
  if (one === other) return fill("cell", { text: "" });
  if (dinner) return fill(requests && !isRequested(one, other) ? "extra" : "cell", { text: dinner });
  if (mustMeet(one, other)) return fill("missed", { text: plan.marks.missed });
  return fill("cell", { text: areApart(one, other) ? plan.marks.apart : "" });
}

function gridPiece([start, stop]) {
  const heading = (guest, scope) => fill("guest", { scope, guest, name: names[guest] });
  const columns = range(start, stop).map((guest) => [guest, firstMeetings(guest)]);
  const cells = (one) => columns.map(([other, met]) => gridCell(one, other, met.get(one))).join("");
  return fill("grid", {
    headings: range(start, stop).map((guest) => heading(guest, "col")).join(""),
    rows: sides[0].map((one) => fill("row", { cells: heading(one, "row") + cells(one) })).join(""),
  });
}

extras.whyOff = (guest, dinner) => (isAbsent(guest, dinner) ? plan.marks.absent : plan.off);
extras.belowDinner = (dinner) => naming("Absent", everybody.filter((guest) => isAbsent(guest, dinner)));
extras.belowSlip = (guest) => {
  const met = firstMeetings(guest);
  const missed = sides.at(sideOf(guest) - 1).filter((other) => !met.has(other) && mustMeet(guest, other));
  return missed.length ? fill("missing", { text: naming("Does not meet", missed) }) : "";
};
parts.meetings = {
  items: plan.gridBlocks,
  title: ([start, stop]) => `${names[start]} … ${names[stop - 1]}`,
  piece: gridPiece,
};
