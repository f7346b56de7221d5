// Hooks that put questions to Python.
import { useEffect, useRef, useState } from "preact/hooks";
import { desk, Refusal, Stopped } from "./python.js";

/** Anything but a refusal is our fault or the computer's, and the input is safe. */
export function problemOf(error) {
  if (error instanceof Refusal) return { message: error.message, key: error.key };
  const cause = error.message.trim().split("\n").at(-1);
  return { message: `The planner stopped (${cause}). All that you entered is kept: try again.` };
}

/**
 * The desk's latest answer for `given`, or nothing while that is null. One call is out at a time,
 * so typing or a stream of better plans builds up no queue.
 */
export function useAnswer(name, given, dependencies) {
  const [state, setState] = useState({});
  const calls = useRef({ out: false }).current;
  async function drain() {
    calls.out = true;
    for (let asked; asked !== calls.latest;) {
      asked = calls.latest;
      const state = await desk.call(name, asked ?? {}).then(
        (answer) => ({ answer }),
        (error) => ({ problem: problemOf(error) }),
      );
      if (!calls.latest) break;
      setState({ ...state, asked });
    }
    calls.out = false;
  }
  useEffect(() => {
    calls.latest = given;
    if (!given) setState({});
    else if (!calls.out) drain();
  }, dependencies);
  return given ? state : {};
}

/** `run(action)` keeps track of an action that somebody asked for, and of why it failed. */
export function useAction() {
  const [state, setState] = useState({ busy: false, problem: null });
  async function run(action) {
    setState({ busy: true, problem: null });
    try {
      await action();
      setState({ busy: false, problem: null });
    } catch (error) {
      setState({ busy: false, problem: error instanceof Stopped ? null : problemOf(error) });
    }
  }
  return { ...state, run, clear: () => setState((old) => ({ ...old, problem: null })) };
}
