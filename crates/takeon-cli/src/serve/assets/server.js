// Everything that the page asks of the server.

/** @import {Report} from "./types.js" */

/** @typedef {Record<string, string | number | boolean | string[]>} Options Named as the flags are. */

/**
 * @typedef {object} Job
 * @property {string} command
 * @property {{orders: File, fleet?: File, quote?: File}} files
 * @property {Options} options
 */

/** @typedef {{file?: string, row?: number, column?: string, cause: string, remedy?: string}} Problem */
/** @typedef {{problems: Problem[], unlisted?: number}} Problems */
/** @typedef {{stage: string, total?: string, bound?: string, done?: number, of?: number}} Progress */
/** @typedef {{run: string, report: Report, formats: string[]}} Result */

/**
 * @typedef {object} Preview
 * @property {string[]} sheets
 * @property {string | null} sheet
 * @property {string[]} headers
 * @property {string[][]} rows
 * @property {Record<string, string>} columns The header that each field is read from.
 */

/**
 * @typedef {object} Read
 * @property {boolean} production
 * @property {Preview} preview
 * @property {{orders: number, columns: Record<string, string>} | null} reading
 * @property {string[]} lines
 * @property {Problems | null} refusal
 */

export class Refusal extends Error {
  /** @param {Problems} refusal */
  constructor({ problems, unlisted = 0 }) {
    super(problems[0].cause);
    this.problems = problems;
    this.unlisted = unlisted;
  }
}

function unreachable() {
  const remedy = "check that takeon serve is still running";
  return new Refusal({ problems: [{ cause: "takeon does not answer", remedy }] });
}

/**
 * @param {string} path
 * @param {RequestInit} [request]
 */
export async function ask(path, request) {
  const response = await fetch(path, request).catch(() => Promise.reject(unreachable()));
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

/**
 * @param {string} path
 * @param {Job} job
 * @param {AbortSignal} signal
 */
function send(path, { files, options }, signal) {
  const body = new FormData();
  for (const [name, file] of Object.entries(files)) if (file) body.append(name, file);
  body.append("options", JSON.stringify(options));
  return ask(path, { method: "POST", body, signal });
}

/**
 * @param {Job} job With no command, the columns decide what kind of book it is.
 * @param {AbortSignal} signal
 * @returns {Promise<Read>}
 */
export async function read(job, signal) {
  const kind = job.command ? `?production=${job.command === "produce"}` : "";
  return (await send(`/page/read${kind}`, job, signal)).json();
}

/**
 * @param {Job} job
 * @param {(run: string, progress: Progress) => void} hear
 * @param {AbortSignal} signal Closes the connection, which stops the solve.
 * @returns {Promise<Result>}
 */
export async function solve(job, hear, signal) {
  let run = "";
  try {
    for await (const line of lines(await send(`/page/start/${job.command}`, job, signal))) {
      const news = JSON.parse(line);
      run ||= news.run;
      if (news.report) return { run, ...news };
      if (news.refusal) throw new Refusal(news.refusal);
      hear(run, news.progress ?? { stage: "reading" });
    }
    throw unreachable();
  } catch (error) {
    if (run) forget(run);
    throw error;
  }
}

/** @param {Response} response */
async function* lines(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let begun = "";
  while (reader) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (value === undefined) return;
    const pieces = value.split("\n");
    pieces[0] = begun + pieces[0];
    begun = pieces.pop() ?? "";
    yield* pieces;
  }
}

/**
 * A run that has just ended needs no stopping, so a refusal is no news.
 * @param {string} run
 */
export function stop(run) {
  ask(`/page/runs/${run}/stop`, { method: "POST" }).catch(() => {});
}

/**
 * Lets the server drop a run. It does so in time anyway, so a failure is no news.
 * @param {string} run
 */
export function forget(run) {
  ask(`/page/runs/${run}`, { method: "DELETE", keepalive: true }).catch(() => {});
}

/**
 * @param {string} run
 * @param {string} format
 */
export async function download(run, format) {
  return (await ask(`/page/runs/${run}/as/${format}`)).blob();
}
