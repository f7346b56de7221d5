// Calling the functions of web/planner in a worker.

/** Bad input, in the command line's words. `key` is the instance's key that caused it. */
export class Refusal extends Error {
  constructor({ message, key }) {
    super(message);
    this.key = key;
  }
}

/** The worker was ended on purpose. */
export class Stopped extends Error {}

const runtime = new Promise((resolve) => {
  document.addEventListener("DOMContentLoaded", () => {
    const files = [...document.querySelectorAll("script[data-file]")];
    resolve(Object.fromEntries(files.map((file) => [file.dataset.file, file.textContent])));
  });
});

/** One worker. After `stop` or a crash, the next call starts another. */
export class Python {
  #worker = null;
  #waiting = new Map();
  #calls = 0;

  call(name, given = {}, onProgress = null) {
    const id = ++this.#calls;
    const worker = (this.#worker ??= this.#start());
    return new Promise((resolve, reject) => {
      this.#waiting.set(id, { resolve, reject, onProgress });
      worker.then(
        (one) =>
          one.postMessage({ id, call: JSON.stringify({ name, given, reports: !!onProgress }) }),
        reject,
      );
    });
  }

  stop(reason = new Stopped()) {
    this.#worker?.then((worker) => worker.terminate());
    this.#worker = null;
    this.#waiting.forEach(({ reject }) => reject(reason));
    this.#waiting.clear();
  }

  async #start() {
    // A page opened from disk may start a module worker from no other kind of address.
    const address = `data:text/javascript,${encodeURIComponent(WORKER)}`;
    const worker = new Worker(address, { type: "module" });
    worker.onmessage = ({ data }) => this.#receive(data);
    worker.onerror = (error) => this.stop(new Error(error.message || "the worker ended"));
    worker.postMessage({ runtime: await runtime });
    return worker;
  }

  #receive({ id, progress, answer, crash }) {
    const call = this.#waiting.get(id);
    if (!call) return;
    if (crash) return this.stop(new Error(crash));
    if (progress) return call.onProgress(JSON.parse(progress));
    this.#waiting.delete(id);
    const { value, refusal } = JSON.parse(answer);
    if (refusal) call.reject(new Refusal(refusal));
    else call.resolve(value);
  }
}

/** Reads, checks and renders. It never searches, so it answers while the solver is busy. */
export const desk = new Python();
/** Searches. A page from disk has no shared memory, so stopping it means ending it. */
export const solver = new Python();
