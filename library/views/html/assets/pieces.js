// The pieces of a large plan, filled into the templates of templates.py when they are needed.
const fill = (template, values) => plan.templates[template].replace(/{(\w+)}/g, (_, key) => values[key]);
const each = (template, texts) => texts.map((text) => fill(template, { text })).join("");
const escaped = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const range = (start, stop) => Array.from({ length: stop - start }, (_, step) => start + step);

const hosts = new Map(plan.hosts);
const names = plan.names.map((name) => fill("name", { name: escaped(name) }));
const marked = names.map((name, guest) => (hosts.has(guest) ? fill("host", { name }) : name));
const everybody = range(0, names.length);
const sides = plan.sides.map(([start, stop]) => range(start, stop));
const times = [null, ...plan.times.map(([title, label, start, end, day]) => ({ title, label, start, end, day }))];
const tables = [];
for (const sitting of dinners.flat()) (tables[sitting.table] ??= []).push(sitting);

// What the organiser's page has to add.
const extras = { whyOff: () => plan.off, belowDinner: () => "", belowSlip: () => "" };

const sideOf = (guest) => Number(guest >= sides[0].length);
const bySide = (guests) => sides.map((_, side) => guests.filter((guest) => sideOf(guest) === side));
const tableTitle = (table) => plan.tables[table][0];
const listed = (guests, shown) => guests
  .map((guest) => fill("listed", { name: shown[guest], separator: guest === guests.at(-1) ? "" : ";" }))
  .join(" ");
const naming = (label, guests) => (guests.length ? fill("naming", { label, names: listed(guests, names) }) : "");

// Each row comes with its dinner.
const byDay = (rows) => rows.map(([dinner, row], at) => {
  const { day } = times[dinner];
  return (day === (at ? times[rows[at - 1][0]].day : "") ? "" : fill("day", { day })) + row;
}).join("");

function tablePiece({ table, guests }) {
  const half = sides.length > 1 ? bySide(guests)[0].length : Math.floor(guests.length / 2);
  const seats = guests.map((guest) => fill("seat", { role: plan.roles[sideOf(guest)], guest, name: marked[guest] }));
  const [above, below] = [seats.slice(0, half).join(""), seats.slice(half).join("")];
  return fill("table", { table, title: tableTitle(table), above, below });
}

function dinnerPiece(dinner) {
  const seated = new Set(dinners[dinner - 1].flatMap((sitting) => sitting.guests));
  const off = everybody.filter((guest) => !seated.has(guest) && extras.whyOff(guest, dinner) === plan.off);
  return fill("dinner", {
    dinner,
    held: dinner <= plan.held ? " held" : "",
    title: times[dinner].title,
    tables: dinners[dinner - 1].map(tablePiece).join("") || fill("nobody"),
    others: naming(plan.offHeading, off) + extras.belowDinner(dinner),
  });
}

function companions(guest) {
  const sittings = visits[guest];
  if (sittings.length < 2 || sides.length < 2) return [];
  const stays = (other) => other !== guest && sittings.every(({ guests }) => guests.includes(other));
  return bySide(sittings[0].guests)[sideOf(guest)].filter(stays).sort((one, other) => one - other);
}

function gapRows(guest, start, stop) {
  const rows = [];
  for (let first = start, next = start; first < stop; first = next) {
    const why = extras.whyOff(guest, first);
    while (next < stop && extras.whyOff(guest, next) === why && times[next].day === times[first].day) next++;
    const row = (dinner, when) => rows.push([dinner, fill("gap", { when, why })]);
    if (next - first >= plan.shortestFold) row(first, `${times[first].start}–${times[next - 1].end}`);
    else range(first, next).forEach((dinner) => row(dinner, times[dinner].label));
  }
  return rows;
}

function visitRow(guest, { dinner, table, guests }, always) {
  const others = bySide(guests.filter((other) => other !== guest && !always.includes(other)));
  const [met, beside = ""] = (sideOf(guest) ? others : others.reverse()).map((side) => listed(side, marked));
  const values = { when: times[dinner].label, table: plan.tables[table][1], met };
  return [dinner, fill("visit", { ...values, beside: beside && fill("beside", { names: beside }) })];
}

function slipPiece(guest) {
  const always = companions(guest);
  const rows = [];
  let next = 1;
  for (const sitting of visits[guest]) {
    rows.push(...gapRows(guest, next, sitting.dinner), visitRow(guest, sitting, always));
    next = sitting.dinner + 1;
  }
  rows.push(...gapRows(guest, next, dinners.length + 1));
  return fill("slip", {
    guest,
    name: names[guest],
    role: plan.roles[sideOf(guest)],
    standing: plan.standings[plan.standingOf[guest]],
    event: plan.event,
    always: naming("Always with", always),
    when: plan.when,
    rows: byDay(rows) + extras.belowSlip(guest),
  });
}

function cardPiece(table) {
  const row = ({ dinner, guests }) => {
    const cells = [times[dinner].label, ...bySide(guests).map((side) => listed(side, names))];
    return [dinner, fill("row", { cells: each("cell", cells) })];
  };
  return fill("card", {
    title: tableTitle(table),
    hosts: naming("Hosted by", [...hosts.keys()].filter((guest) => hosts.get(guest) === table)),
    when: plan.when,
    headings: each("heading", plan.sideHeadings),
    rows: byDay(tables[table].map(row)),
  });
}

// By the id of their section.
const parts = {
  dinners: { items: range(1, dinners.length + 1), title: (dinner) => times[dinner].title, piece: dinnerPiece },
  guests: { items: plan.slips, title: (guest) => names[guest], piece: slipPiece },
  cards: { items: Object.keys(tables).map(Number), title: tableTitle, piece: cardPiece },
};
