// Every order in a table, to sort, filter and search.

/** @import {Order} from "./types.js" */
/** @import {Book} from "./book.js" */
/** @import {Choice} from "./choice.js" */
/** @import {Column} from "./table.js" */
import { breakEvenText, reasonOf, verdictOf, wordAt } from "./book.js";
import { element, menu } from "./dom.js";
import { comparable, counted, grouped } from "./numbers.js";
import { Table } from "./table.js";

/** @param {Order} order */
export function badge(order) {
  const { kind, mark, word } = verdictOf(order);
  return element("span", { class: `badge ${kind}` }, element("i", { "aria-hidden": "true" }, mark), word);
}

/**
 * @param {Choice} choice
 * @param {AbortSignal} signal
 */
export function ordersCard(choice, signal) {
  const { book } = choice;
  const columns = orderColumns(book);
  const select = (/** @type {Order} */ order) => choice.select(order);
  const table = new Table({ label: "Orders", columns, rows: book.orders, select }, signal);
  choice.onChange(() => table.mark(choice.order));

  const filters = orderFilters(book);
  const tally = element("span", { class: "tally", role: "status" });
  const search = element("input", {
    type: "search",
    placeholder: "Search",
    "aria-label": "Search the orders",
  });
  const names = [...filters.keys()].map((name) => /** @type {[string, string]} */ ([name, name]));
  const show = menu("Show", names, "All orders", apply);
  /** @type {string[]} Each order's text, made when it is first searched. */
  const texts = [];
  const textOf = (/** @type {Order} */ order) =>
    (texts[order.index] ??= searchable(columns.map((column) => column.text(order)).join("\n")));
  function apply() {
    const sought = searchable(search.value.trim());
    const passes = filters.get(show.value);
    table.filter((order) => (passes?.(order) ?? true) && (!sought || textOf(order).includes(sought)));
    const { length } = table.shown;
    tally.textContent =
      length < book.orders.length ? `${grouped(length)} of ${counted(book.orders.length, "row")}` : "";
  }
  search.addEventListener("input", apply);

  const tools = element("div", { class: "tools" }, show, search);
  const header = element("header", {}, element("h2", {}, "Orders"), tally, tools);
  return element("section", { class: "card orders" }, header, table.element);
}

/**
 * Without case, and without the commas that group digits.
 * @param {string} text
 */
function searchable(text) {
  return text.toLowerCase().replaceAll(",", "");
}

/**
 * The filters that would let some order through.
 * @param {Book} book
 */
function orderFilters({ orders }) {
  /** @type {[string, (order: Order) => boolean][]} */
  const filters = [
    ["Accepted", (order) => order.accepted && order.standing !== "blocked"],
    ["Committed", (order) => order.standing === "committed"],
    ["Downtime", (order) => order.standing === "blocked"],
    ["Declined", (order) => reasonOf(order).brief !== ""],
  ];
  const reasons = new Set(orders.map((order) => reasonOf(order).brief).filter(Boolean));
  for (const reason of reasons.size > 1 ? reasons : []) {
    filters.push([`Declined: ${reason.toLowerCase()}`, (order) => reasonOf(order).brief === reason]);
  }
  return new Map([["All orders", () => true], ...filters.filter(([, passes]) => orders.some(passes))]);
}

/**
 * @param {Book} book
 * @returns {Column<Order>[]}
 */
function orderColumns(book) {
  const { plan, columns, orders, money } = book;
  /** @type {(Column<Order> | false)[]} */
  const all = [
    { header: "Order", text: (order) => order.id },
    { header: "Decision", text: (order) => verdictOf(order).word, content: badge },
    {
      header: plan.plant ? "Due" : "Start",
      text: (order) => book.startText(order),
      value: (order) => order.start,
    },
    !plan.plant && { header: "End", text: (order) => book.endText(order), value: (order) => order.end },
    columns.quantity.length > 0 && {
      header: "Quantity",
      text: (order) => grouped(order.quantity),
      value: (order) => comparable(order.quantity),
      figure: true,
    },
    (plan.fleet?.size ?? 0) > 1 && { header: "Unit", text: (order) => book.unitsText(order) },
    {
      header: "Price",
      text: (order) => book.priceText(order),
      value: (order) => comparable(order.price),
      figure: true,
    },
    book.explained && {
      header: "Break-even",
      text: (order) => breakEvenText(book.breakEven(order), money),
      value: (order) => book.breakEvenPrice(order),
      figure: true,
    },
    orders.some((order) => reasonOf(order).brief) && {
      header: "Reason",
      text: (order) => reasonOf(order).brief,
    },
  ];
  for (const { header, cells } of columns.others)
    all.push({ header, text: (order) => wordAt(cells, order.index) });
  return all.filter((column) => column !== false);
}
