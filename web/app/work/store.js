// The organiser's work, and its copy in the browser's storage.
import { del, get, set } from "idb-keyval";
import { createContext } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";

const STORED = "bdp-sat work 1";

export const NEW_WORK = {
  /** An ordinary instance. The form changes the keys that it shows, and touches no other. */
  event: {
    tables: 4,
    max_suppliers_per_table: 2,
    max_customers_per_table: 3,
    suppliers: [],
    customers: [],
  },
  /** The files that the instance names. */
  files: {},
  /** The options of `optimize`, as typed. Null dinners are as few as possible. */
  dinners: null,
  time_limit: "30",
  max_changes: "",
  /** The keys of the other kind of event, for switching back. */
  aside: {},
  /** An ordinary result, its certificate, and the question that it answers. */
  plan: null,
  /** Moves by hand, each with the plan before it, the schedule after it, and what that breaks. */
  moves: [],
};

export const Planner = createContext();
export const usePlanner = () => useContext(Planner);

/** What a plan is an answer to. If this changes, the plan is out of date. */
export const question = ({ event, dinners }) => JSON.stringify([event, dinners]);

/** `keys` set in `object`. One that is undefined, "" or an empty list or mapping goes. */
export function withKeys(object, keys) {
  const changed = { ...object, ...keys };
  for (const [key, value] of Object.entries(keys)) {
    const empty = typeof value === "object" && value && !Object.keys(value).length;
    if (value === undefined || value === "" || empty) delete changed[key];
  }
  return changed;
}

/** The work is null until the stored copy has been read. `kept` is false if storing fails. */
export function useStoredWork() {
  const [work, setWork] = useState(null);
  const [kept, setKept] = useState(true);
  const attempt = async (use) => {
    try {
      return await use();
    } catch {
      setKept(false);
    }
  };
  useEffect(() => {
    attempt(() => get(STORED)).then((stored) => setWork(stored ?? NEW_WORK));
  }, []);
  useEffect(() => {
    if (work) attempt(() => (work === NEW_WORK ? del(STORED) : set(STORED, work)));
  }, [work]);
  return { work, setWork, kept };
}
