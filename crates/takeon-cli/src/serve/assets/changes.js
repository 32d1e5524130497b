// The orders that the user has committed, excluded or reopened, and what that did to the plan.

/** @import {Order} from "./types.js" */
/** @import {Book} from "./book.js" */
/** @import {Job} from "./server.js" */
import { button, element } from "./dom.js";
import { grouped } from "./numbers.js";

/** @typedef {"commit" | "exclude" | "reopen"} Verb The option that makes a change. */
/** @typedef {ReadonlyMap<string, Verb>} Changes By the order's id. */
/** @typedef {{id: string, verb?: Verb}} Change With no verb, the order goes back to what its file says. */

const NAMED_ORDERS = 6;
const WORDS = {
  commit: { act: "Commit", doing: "Committing", done: "committed", effect: "Every plan must accept it" },
  exclude: { act: "Exclude", doing: "Excluding", done: "excluded", effect: "No plan may accept it" },
  reopen: { act: "Reopen", doing: "Reopening", done: "reopened", effect: "The plan decides" },
};

/**
 * @param {Changes} changes
 * @param {Change} change
 * @returns {Changes}
 */
export function changed(changes, { id, verb }) {
  const others = [...changes].filter(([other]) => other !== id);
  return new Map(verb ? [...others, [id, verb]] : others);
}

/**
 * @param {Job} job
 * @param {Changes} changes
 * @returns {Job}
 */
export function withChanges(job, changes) {
  const ids = (/** @type {Verb} */ verb) => [...changes.keys()].filter((id) => changes.get(id) === verb);
  return {
    ...job,
    options: { ...job.options, commit: ids("commit"), exclude: ids("exclude"), reopen: ids("reopen") },
  };
}

/**
 * @param {Order} order
 * @param {Changes} changes
 * @param {(change: Change) => void} make
 */
export function orderActions({ id, standing }, changes, make) {
  if (standing === "blocked") return [];
  if (changes.has(id) && standing !== "open") return [button("Undo", () => make({ id }))];
  /** @type {Verb[]} */
  const verbs = standing === "open" ? ["commit", "exclude"] : ["reopen"];
  return verbs.map((verb) =>
    button(WORDS[verb].act, () => make({ id, verb }), { title: WORDS[verb].effect }),
  );
}

/**
 * A button for each change, to take it back.
 * @param {Changes} changes
 * @param {(change: Change) => void} make
 */
export function undoButtons(changes, make) {
  const buttons = [...changes].map(([id, verb]) => {
    const what = `${id} ${WORDS[verb].done}`;
    return button(`${what} ✕`, () => make({ id }), { "aria-label": `Undo: ${what}`, title: "Undo" });
  });
  return element("div", { class: "actions" }, ...buttons);
}

/**
 * What a change cost, and which other orders it moved.
 * @param {Change} change
 * @param {Book | undefined} before The last plan that had a total.
 * @param {Book} after
 */
export function effectOf({ id, verb }, before, after) {
  const doing = verb ? `${WORDS[verb].doing} ${id}` : `Undoing the change to ${id}`;
  const { money, plan } = after;
  if (plan.total === null) return `${doing} leaves no plan.`;
  if (!before) return `${doing} gives a plan that earns ${money.text(plan.total)}.`;
  const [old, now] = [BigInt(before.plan.total ?? 0), BigInt(plan.total)];
  const cost = now < old ? `costs ${money.text(old - now)}` : `gains ${money.text(now - old)}`;
  const moved = (/** @type {boolean} */ accepted) =>
    after.orders.filter(
      (order) => order.accepted === accepted && before.orders[order.index].accepted !== accepted,
    );
  const sentences = [
    now === old ? `${doing} costs nothing.` : `${doing} ${cost}: the total was ${money.text(old)}.`,
    listed("Now in", moved(true)),
    listed("Now out", moved(false)),
    [before.plan, plan].some(({ status }) => status !== "optimal") && "This compares plans not proven best.",
  ];
  return sentences.filter(Boolean).join(" ");
}

/**
 * @param {string} label
 * @param {Order[]} orders
 */
function listed(label, orders) {
  const names = orders.slice(0, NAMED_ORDERS).map((order) => order.id);
  if (orders.length > NAMED_ORDERS) names.push(`${grouped(orders.length - NAMED_ORDERS)} more`);
  return names.length > 0 && `${label}: ${new Intl.ListFormat("en-GB").format(names)}.`;
}
