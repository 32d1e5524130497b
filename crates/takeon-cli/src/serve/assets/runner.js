// Runs one job at a time, with its progress and a button to stop it.

/** @import {Job, Progress} from "./server.js" */
import { grouped } from "./numbers.js";
import { solve, stop } from "./server.js";
import { find } from "./settings.js";

export class Runner {
  #box = find("#progress", HTMLElement);
  #running = new AbortController();
  #stopping = false;

  constructor() {
    find("#progress button", HTMLElement).addEventListener("click", () => (this.#stopping = true));
  }

  /**
   * @param {Job} job
   * @returns The result, or nothing if another job took its place.
   */
  async run(job) {
    this.abandon();
    const { signal } = (this.#running = new AbortController());
    const began = performance.now();
    /** @type {(run: string, progress: Progress) => void} */
    const hear = (run, progress) => {
      if (this.#stopping) stop(run);
      this.#show(progress, performance.now() - began);
    };
    this.#stopping = false;
    this.#show({ stage: "reading" }, 0);
    try {
      return await solve(job, hear, signal);
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      if (!signal.aborted) this.#box.hidden = true;
    }
  }

  abandon() {
    this.#running.abort();
    this.#box.hidden = true;
  }

  /**
   * @param {Progress} progress
   * @param {number} milliseconds
   */
  #show(progress, milliseconds) {
    const [line, bar] = [find("#progress p", HTMLElement), find("progress", HTMLProgressElement)];
    const words = this.#stopping ? "Stopping…" : wordsFor(progress);
    if (line.textContent !== words) line.textContent = words;
    if (progress.of) bar.value = (progress.done ?? 0) / progress.of;
    else bar.removeAttribute("value");
    find("#progress .hint", HTMLElement).textContent = `${Math.floor(milliseconds / 1000)} s`;
    this.#box.hidden = false;
  }
}

/** @param {Progress} progress */
function wordsFor({ stage, total, bound, done = 0, of = 0 }) {
  if (stage === "reading") return "Reading the orders…";
  if (stage === "explaining") return `Working out the figures: ${grouped(done)} of ${grouped(of)}`;
  return total ? `Best so far: ${total}. No plan can beat ${bound}.` : "Looking for the best plan…";
}
