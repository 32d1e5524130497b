// The panel beside the chart: all about the selected order, or else the orders most worth a look.

/** @import {Order} from "./types.js" */
/** @import {Book} from "./book.js" */
/** @import {Choice} from "./choice.js" */
/** @import {Child} from "./dom.js" */
import { breakEvenText, reasonOf, wordAt } from "./book.js";
import { button, element, fill, isolated } from "./dom.js";
import { comparable, counted, grouped } from "./numbers.js";
import { badge } from "./orders.js";

const LISTED_ORDERS = 8;

/**
 * @param {Choice} choice
 * @param {(order: Order) => Child[]} actions What else can be done with an order.
 */
export function detailsCard(choice, actions) {
  const card = element("aside", { class: "card details", tabindex: "-1", "aria-label": "Details" });
  const overview = worthALook(choice);
  const show = () => {
    const { order } = choice;
    const focused = card.contains(document.activeElement);
    card.classList.toggle("chosen", order !== undefined);
    fill(card, ...(order ? aboutOrder(choice, order, actions(order)) : overview));
    if (focused) card.focus({ preventScroll: true });
  };
  choice.onChange(show);
  show();
  return card;
}

/**
 * Orders that can be selected, each with a figure.
 * @param {Choice} choice
 * @param {Order[]} orders
 * @param {(order: Order) => string} figure
 */
export function orderList(choice, orders, figure = (order) => choice.book.priceText(order)) {
  const items = orders.map((order) => {
    const link = button("", () => choice.select(order));
    fill(link, isolated(order.id), element("span", {}, figure(order)));
    return element("li", {}, link);
  });
  return element("ul", { class: "order-list" }, ...items);
}

/** @param {Choice} choice */
function worthALook(choice) {
  const { book } = choice;
  const hint = element("p", { class: "hint" }, "Select any order to see why it is in or out.");
  if (!book.planned)
    return [element("h2", {}, "Details"), element("p", { class: "hint" }, "Select any order.")];
  const declined = book.orders.filter((order) => !order.accepted);
  if (declined.length === 0) return [element("h2", {}, "Nothing is declined"), hint];
  const misses = declined.flatMap((order) => {
    const price = order.fate === "outbid" ? book.breakEvenPrice(order) : null;
    return price === null ? [] : [{ order, short: price - BigInt(order.price) }];
  });
  if (misses.length === 0) {
    declined.sort((one, other) => (comparable(one.price) < comparable(other.price) ? 1 : -1));
    return [element("h2", {}, "Largest declined"), orderList(choice, declined.slice(0, LISTED_ORDERS)), hint];
  }
  misses.sort((one, other) => Number(one.short - other.short));
  const nearest = new Map(misses.slice(0, LISTED_ORDERS).map(({ order, short }) => [order, short]));
  const figure = (/** @type {Order} */ order) => {
    const short = nearest.get(order) ?? 0n;
    return short > 0n ? `${book.money.text(short)} short` : "a tie";
  };
  return [element("h2", {}, "Nearest misses"), orderList(choice, [...nearest.keys()], figure), hint];
}

/**
 * @param {Choice} choice
 * @param {Order} order
 * @param {Child[]} actions
 */
function aboutOrder(choice, order, actions) {
  const { book } = choice;
  const close = button("✕", () => choice.select(undefined), {
    class: "close",
    "aria-label": "Close the details",
  });
  const facts = factsOf(book, order).filter(([, value]) => value);
  const terms = facts.flatMap(([term, value]) => [element("dt", {}, term), element("dd", {}, value)]);
  const why = [reasonOf(order).full, priceAdvice(book, order)].filter(Boolean);
  const displaced = book.columns.displaced[order.index] ?? 0;
  const unlisted = displaced - choice.lit.size;
  return [
    element("header", {}, element("h2", {}, isolated(order.id)), badge(order), close),
    element("div", { role: "status" }, ...why.map((sentence) => element("p", {}, sentence))),
    element("dl", {}, ...terms),
    actions.length > 0 && element("div", { class: "actions" }, ...actions),
    displaced > 0 &&
      element("h3", {}, element("i", { class: "lit" }), `It would displace ${counted(displaced, "order")}`),
    displaced > 0 && orderList(choice, [...choice.lit]),
    unlisted > 0 && element("p", { class: "hint" }, `And ${grouped(unlisted)} more.`),
  ];
}

/**
 * @param {Book} book
 * @param {Order} order
 * @returns {[string, string][]}
 */
function factsOf(book, order) {
  const { plan, clock, columns } = book;
  const window = book.window(order);
  const placed = order.accepted || !window;
  const delivery = plan.plant?.deliveries.find((delivered) => delivered.order === order.index);
  const types = new Set(order.rows.map((row) => plan.fleet?.types[row]));
  return [
    ["Price", book.priceText(order)],
    ["Break-even", breakEvenText(book.breakEven(order), book.money)],
    [plan.plant ? "Due" : "Start", placed ? book.startText(order) : ""],
    ["End", plan.fleet && placed ? book.endText(order) : ""],
    ["Length", plan.fleet ? clock.spanText(columns.length[order.index]) : ""],
    ["Earliest start", window ? clock.text(window[0]) : ""],
    ["Latest end", window ? clock.endText(window[1]) : ""],
    ["Quantity", columns.quantity.length > 0 ? grouped(order.quantity) : ""],
    [order.rows.length > 1 ? "Units" : "Unit", book.unitsText(order)],
    ["Unit type", [...types].filter(Boolean).join(", ")],
    ["Stock left", delivery ? grouped(delivery.stock) : ""],
    ...columns.others.map(
      ({ header, cells }) => /** @type {[string, string]} */ ([header, wordAt(cells, order.index)]),
    ),
  ];
}

/**
 * The price that would change an order's fate, in plain words.
 * @param {Book} book
 * @param {Order} order
 */
function priceAdvice(book, order) {
  const value = book.breakEven(order);
  const price = book.breakEvenPrice(order);
  if (order.standing === "committed") return "It is promised, so every plan must accept it.";
  if (value === null) return "";
  if (value === "never") return "No price would get it in.";
  if (price === null) return "Time ran out before its break-even price was proven.";
  const text = book.money.text(price);
  const margin = BigInt(order.price) - price;
  if (margin === 0n)
    return `It is a tie: a plan that ${order.accepted ? "declines" : "accepts"} it earns the same.`;
  if (order.accepted) return `It keeps its place at any price above ${text}.`;
  if (margin > 0n) return `It wins above ${text}.`;
  return `It wins above ${text}, which is ${book.money.text(-margin)} more than it offers.`;
}
