// The shorter parts of a plan: when to upgrade, and what to quote.

/** @import {PlantData, QuoteData} from "./types.js" */
/** @import {Book} from "./book.js" */
/** @import {Column} from "./table.js" */
import { breakEvenText } from "./book.js";
import { element, isolated } from "./dom.js";
import { grouped } from "./numbers.js";
import { Table } from "./table.js";

const NAMED_ORDERS = 12;

/**
 * @param {Book} book
 * @param {PlantData} plant
 * @param {AbortSignal} signal
 */
export function upgradesCard({ clock }, { upgrades, opens, period }, signal) {
  if (upgrades.length === 0) return null;
  const rows = upgrades.map((run) => run.map(BigInt));
  const startOf = (/** @type {bigint} */ number) => clock.text(BigInt(opens) + number * BigInt(period));
  /** @type {Column<bigint[]>[]} */
  const columns = [
    { header: "Stop to upgrade", text: ([start]) => startOf(start), value: ([start]) => start },
    { header: "Produce again", text: ([, end]) => startOf(end), value: ([, end]) => end },
    {
      header: "Upgrades",
      text: ([start, end]) => grouped(end - start),
      value: ([start, end]) => end - start,
    },
  ];
  const table = new Table({ label: "Upgrades", columns, rows }, signal);
  const header = element("header", {}, element("h2", {}, "When to upgrade"));
  return element("section", { class: "card upgrades" }, header, table.element);
}

/**
 * The lowest price worth taking for each would-be order.
 * @param {Book} book
 */
export function quoteList(book) {
  const list = element("ul", { class: "quotes" });
  for (const quote of book.plan.quotes) {
    const price = element("strong", {}, quotedPrice(book, quote));
    list.append(element("li", {}, isolated(quote.id), price, element("span", {}, quoteRemark(book, quote))));
  }
  return list;
}

/**
 * @param {Book} book
 * @param {QuoteData} quote
 */
function quotedPrice({ money }, { breakEven }) {
  if (breakEven === "never") return "No price would do";
  if (Array.isArray(breakEven)) return `Not proven: ${breakEvenText(breakEven, money)}`;
  return `Worth taking above ${money.text(breakEven)}`;
}

/**
 * @param {Book} book
 * @param {QuoteData} quote
 */
function quoteRemark(book, { breakEven, price, displaces, blockers }) {
  /** @param {number[]} indexes */
  const named = (indexes) => {
    const names = book.ordersAt(indexes.slice(0, NAMED_ORDERS)).map((order) => order.id);
    if (indexes.length > NAMED_ORDERS) names.push(`${grouped(indexes.length - NAMED_ORDERS)} more`);
    return new Intl.ListFormat("en-GB").format(names);
  };
  if (breakEven === "never") {
    return blockers.length > 0 ? `In its way: ${named(blockers)}.` : "It could not be served even alone.";
  }
  const offer = price === null ? "" : `It offers ${book.money.text(price)}. `;
  if (displaces.length > 0) return `${offer}It would displace ${named(displaces)}.`;
  return Array.isArray(breakEven) ? offer : `${offer}It displaces nothing.`;
}
