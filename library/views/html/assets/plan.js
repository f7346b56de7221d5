"use strict";
// What plan_data.py wrote. Guests count from 0, suppliers first; dinners and tables from 1.
const plan = JSON.parse(document.getElementById("plan").textContent);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

const dinners = plan.dinners.map((tables, before) =>
  tables
    .map((guests, position) => ({ dinner: before + 1, table: position + 1, guests }))
    .filter((sitting) => sitting.guests.length));
const visits = plan.names.map(() => []);
for (const sitting of dinners.flat()) {
  for (const guest of sitting.guests) visits[guest].push(sitting);
}

// The markup of one guest's slip, if the page has it.
let slipOf = (guest) => document.querySelector(`#guests .itinerary[data-guest="${guest}"]`)?.outerHTML;
