// Running the solver. Each better plan goes into the work at once, so Stop or a crash keeps it.
import { useEffect, useState } from "preact/hooks";
import { problemOf } from "./asking.js";
import { isReplanning } from "./event.js";
import { solver, Stopped } from "./python.js";
import { question } from "./store.js";

/** The plans that this page has just found. Any other has its bounds confirmed before it shows. */
export const foundHere = new WeakSet();

/** The part of the work that Python reads an instance and its options from. */
export function asked({ event, files, dinners, time_limit, max_changes }) {
  const options = {
    dinners: event.timetable ? null : dinners,
    time_limit,
    max_changes: (isReplanning(event) && max_changes) || null,
  };
  return { event, files, options };
}

export function useSearch(setWork) {
  const [ready, setReady] = useState(false);
  const [running, setRunning] = useState(null);
  const [problem, setProblem] = useState(null);

  const fail = (error) => error instanceof Stopped || setProblem(problemOf(error));
  const warmUp = () => solver.call("warm_up").then(() => setReady(true), fail);
  useEffect(() => {
    warmUp();
  }, []);

  async function run(kind, name, given, onProgress) {
    if (running) solver.stop();
    const mine = { kind, since: Date.now() };
    setRunning(mine);
    setProblem(null);
    try {
      onProgress(await solver.call(name, given, onProgress));
      setReady(true);
    } catch (error) {
      fail(error);
    }
    setRunning((current) => (current === mine ? null : current));
  }

  function plan(work) {
    return run("plan", "plan", asked(work), (found) => {
      const plan = { ...found, question: question(work) };
      foundHere.add(plan);
      setWork((old) => ({ ...old, plan, moves: [] }));
    });
  }

  function stop() {
    setProblem(null);
    if (!running) return;
    solver.stop();
    warmUp();
  }

  const compare = (given, onRows) => run("compare", "compare", given, onRows);
  return { ready, running, problem, plan, compare, stop, forget: () => setProblem(null) };
}
