// What markup.py writes for a smaller plan. A test holds the two to the same output.
const escaped = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const range = (start, stop) => Array.from({ length: stop - start }, (_, step) => start + step);
const names = plan.names.map((name) => `<bdi>${escaped(name)}</bdi>`);
const everybody = range(0, names.length);
const suppliers = everybody.slice(0, plan.suppliers);
const customers = everybody.slice(plan.suppliers);
const hosts = new Map(plan.hosts);
const absences = new Map(plan.absences.map(([guest, away]) => [guest, new Set(away)]));
const requests = plan.requests?.map((guests) => new Set(guests));
const excused = plan.excused.map((guests) => new Set(guests));
const tables = [];
for (const sitting of dinners.flat()) (tables[sitting.table] ??= []).push(sitting);

const isSupplier = (guest) => guest < plan.suppliers;
const isCustomer = (guest) => guest >= plan.suppliers;
const isAbsent = (guest, dinner) => absences.get(guest)?.has(dinner);
const mustMeet = (supplier, customer) =>
  requests ? requests[supplier].has(customer) : !excused[supplier].has(customer);
const roleOf = (guest) => (isSupplier(guest) ? "supplier" : "customer");
const dinnerLabel = (dinner) => (dinner <= plan.held ? `${dinner} (held)` : dinner);
const dinnerTitle = (dinner) => `${escaped(plan.dinnerHeading)} ${dinnerLabel(dinner)}`;
const tableTitle = (table) => escaped(tableName(table) || `Table ${table}`);
const listed = (guests) => guests.map((guest) => names[guest]).join("; ");
const naming = (label, guests) => (guests.length ? `<p>${label}: ${listed(guests)}</p>` : "");
const without = (guests, others) => guests.filter((guest) => !others.includes(guest));

function companions(guest) {
  const sittings = visits[guest];
  if (sittings.length < 2) return [];
  const stays = (other) => other !== guest && sittings.every(({ guests }) => guests.includes(other));
  return sittings[0].guests.filter(stays).sort((one, other) => one - other);
}

// The dinner at which the guest first shares a table with each of the others.
function firstMeetings(guest) {
  const met = new Map();
  for (const { dinner, guests } of visits[guest]) {
    for (const other of guests) if (!met.has(other)) met.set(other, dinner);
  }
  return met;
}

function dinnerMarkup(dinner) {
  const seat = (guest) =>
    `<li class="seat ${roleOf(guest)}" data-guest="${guest}">${names[guest]}` +
    `${hosts.has(guest) ? " <small>(host)</small>" : ""}</li>`;
  const side = (guests) => `<ul>${guests.map(seat).join("")}</ul>`;
  const drawn = dinners[dinner - 1].map(({ table, guests }) =>
    `<div class="table" data-table="${table}"><h3>${tableTitle(table)}</h3>` +
    `${side(guests.filter(isSupplier))}${side(guests.filter(isCustomer))}</div>`);
  const seated = new Set(dinners[dinner - 1].flatMap((sitting) => sitting.guests));
  const absent = everybody.filter((guest) => isAbsent(guest, dinner));
  const off = everybody.filter((guest) => !seated.has(guest) && !isAbsent(guest, dinner));
  return `<section class="dinner${dinner <= plan.held ? " held" : ""}" data-dinner="${dinner}">` +
    `<h2>${dinnerTitle(dinner)}</h2><div>${drawn.join("") || "<p>Nobody meets.</p>"}` +
    `${naming(plan.offHeading, off)}${naming("Absent", absent)}</div></section>`;
}

function breakRows(guest, start, stop) {
  const row = (when, what) => `<tr><td>${when}<td colspan="2" class="off">${what}`;
  const away = [...(absences.get(guest) ?? [])].filter((one) => start <= one && one < stop);
  let rows = "";
  for (const end of [...away, stop]) {
    rows += end - start > plan.longestListedBreak
      ? row(`${start}-${end - 1}`, plan.off)
      : range(start, end).map((dinner) => row(dinnerLabel(dinner), plan.off)).join("");
    if (end < stop) rows += row(dinnerLabel(end), "absent");
    start = end + 1;
  }
  return rows;
}

function itineraryMarkup(guest) {
  const always = companions(guest);
  let rows = "";
  let next = 1;
  for (const { dinner, table, guests } of visits[guest]) {
    rows += `${breakRows(guest, next, dinner)}<tr><td>${dinnerLabel(dinner)}` +
      `<td>${escaped(tableName(table) || `${table}`)}<td>${listed(without(guests, [guest, ...always]))}`;
    next = dinner + 1;
  }
  rows += breakRows(guest, next, dinners.length + 1);
  const met = firstMeetings(guest);
  const missed = (isSupplier(guest) ? customers : suppliers)
    .filter((other) => !met.has(other) && mustMeet(Math.min(guest, other), Math.max(guest, other)));
  if (missed.length) rows += `<tr><td colspan="3" class="missing">${naming("Does not meet", missed)}`;
  const standing = plan.roles[Number(isCustomer(guest))] +
    (hosts.has(guest) ? `, host of ${tableInSentence(hosts.get(guest))}` : "");
  return `<article class="itinerary" data-guest="${guest}"><table><thead><tr><th colspan="3">` +
    `<h3>${names[guest]} <small class="${roleOf(guest)}">${escaped(standing)}</small></h3>` +
    `${naming("Always with", always)}<tr><th>${escaped(plan.dinnerHeading)}<th>Table<th>With` +
    `<tbody>${rows}</table></article>`;
}

function gridCell(supplier, customer, dinner) {
  const unrequested = requests && !requests[supplier].has(customer);
  if (dinner) return unrequested ? `<td class="extra">${dinner}` : `<td>${dinner}`;
  if (mustMeet(supplier, customer)) return `<td class="missed">${plan.marks.missed}`;
  return `<td>${excused[supplier].has(customer) ? plan.marks.apart : ""}`;
}

function gridMarkup([start, stop]) {
  const heading = (guest, scope) => `<th scope="${scope}" data-guest="${guest}">${names[guest]}`;
  const columns = range(start, stop).map((customer) => [customer, firstMeetings(customer)]);
  const rows = suppliers.map((supplier) => `<tr>${heading(supplier, "row")}` +
    columns.map(([customer, met]) => gridCell(supplier, customer, met.get(supplier))).join(""));
  const head = range(start, stop).map((customer) => heading(customer, "col")).join("");
  return `<div class="block"><table><thead><tr><td>Who meets when${head}` +
    `<tbody>${rows.join("")}</table></div>`;
}

function cardMarkup(table) {
  const own = [...hosts.keys()].filter((guest) => hosts.get(guest) === table);
  const rows = tables[table].map(({ dinner, guests }) => `<tr><td>${dinnerLabel(dinner)}` +
    `<td>${listed(guests.filter(isSupplier))}<td>${listed(guests.filter(isCustomer))}`);
  return `<article class="card"><table><thead><tr><th colspan="3"><h3>${tableTitle(table)}</h3>` +
    naming("Hosted by", own) +
    `<tr><th>${escaped(plan.dinnerHeading)}<th>${plan.sides.map(escaped).join("<th>")}` +
    `<tbody>${rows.join("")}</table></article>`;
}
