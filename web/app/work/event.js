// Looking things up in the instance's keys. What they mean is for Python to say.

export const NOUNS = { suppliers: "supplier", customers: "customer", people: "person" };
export const LIMITS = ["max_suppliers_per_table", "max_customers_per_table"];

export const isOneRole = (event) => "people" in event;
export const rolesOf = (event) => (isOneRole(event) ? ["people"] : ["suppliers", "customers"]);
export const isReplanning = (event) => !!event.held?.file;

export const wordFor = (event, role) => event.words?.[NOUNS[role]]?.split("/")[0] ?? NOUNS[role];
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** The names of a role. Guests who are only counted are called as in an instance file. */
export function namesOf(event, role) {
  const listed = event[role] ?? [];
  if (Array.isArray(listed)) return listed;
  const length = Math.min(listed, 5000); // no more can have conditions
  return Array.from({ length }, (_, index) => `${wordFor(event, role)} ${index + 1}`);
}

export const guestsOf = (event) => rolesOf(event).flatMap((role) => namesOf(event, role));

export const tableCount = ({ tables }) => (Array.isArray(tables) ? tables.length : tables);
