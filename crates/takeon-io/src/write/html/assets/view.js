// The view of a plan or a capacity curve, which the report and the page both show.

/** @import {Order, Report} from "./types.js" */
/** @import {Child} from "./dom.js" */
import { Book, verdictOf } from "./book.js";
import { calendarParts } from "./calendar.js";
import { Chart } from "./chart.js";
import { Choice } from "./choice.js";
import { curveCards } from "./curve.js";
import { detailsCard } from "./details.js";
import { element, fill, isolated } from "./dom.js";
import { headline, subtitle } from "./headline.js";
import { quoteList, upgradesCard } from "./lists.js";
import { Money, counted } from "./numbers.js";
import { ordersCard } from "./orders.js";
import { productionParts } from "./production.js";
import { timeTicks } from "./ticks.js";

/** @param {Report} report Of a plan. */
export function bookOf({ plan, money }) {
  if (!plan) throw new Error("The report holds no plan.");
  return new Book(plan, new Money(money));
}

export class View {
  #ending = new AbortController();
  /** @type {Choice | undefined} */
  choice;
  /** @type {Chart | undefined} */
  chart;

  /**
   * @param {Report} report
   * @param {(order: Order) => Child[]} actions What can be done with the selected order.
   */
  constructor(report, actions = () => []) {
    const { file, money, notes, curve } = report;
    const { signal } = this.#ending;
    this.element = element("div", { class: "view" });
    /** @type {Child[]} */
    let cards;
    if (curve) {
      cards = [titleBlock("Fleet size for", file, `1 to ${counted(curve.upTo, "unit")}`)];
      cards.push(...curveCards(curve, new Money(money), signal));
    } else {
      this.choice = new Choice(bookOf(report));
      cards = [
        titleBlock("Plan for", file, subtitle(this.choice.book)),
        ...this.#planCards(this.choice, actions),
      ];
    }
    fill(this.element, ...cards, element("footer", {}, ...notes.map((note) => element("p", {}, note))));
  }

  /**
   * Shows the same stretch of time and the same order as the view of an earlier plan for this book.
   * @param {View} earlier
   */
  takeOver({ chart, choice }) {
    if (chart) this.chart?.viewport.show(chart.viewport.from, chart.viewport.span);
    if (choice?.order) this.choice?.select(this.choice.book.orders[choice.order.index]);
    this.element.querySelector("aside")?.focus({ preventScroll: true });
  }

  /** Takes it off the page, and ends its listening to the window. */
  remove() {
    this.#ending.abort();
    this.element.remove();
  }

  /**
   * @param {Choice} choice
   * @param {(order: Order) => Child[]} actions
   */
  #planCards(choice, actions) {
    const { signal } = this.#ending;
    const { book } = choice;
    const { plant, quotes } = book.plan;
    this.chart = planChart(choice, signal);
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Escape") choice.select(undefined);
    });
    const main = element(
      "div",
      { class: "column" },
      this.chart?.element,
      plant && upgradesCard(book, plant, signal),
      ordersCard(choice, signal),
    );
    return [
      headline(choice),
      quotes.length > 0 &&
        element("section", { class: "card" }, element("h2", {}, "Quotes"), quoteList(book)),
      element("div", { class: "workspace" }, main, detailsCard(choice, actions)),
    ];
  }
}

/**
 * @param {string} what
 * @param {string} file
 * @param {string} line
 */
function titleBlock(what, file, line) {
  return element(
    "header",
    { class: "title" },
    element("h1", {}, `${what} `, isolated(file)),
    element("p", {}, line),
  );
}

/**
 * @param {Choice} choice
 * @param {AbortSignal} signal
 */
function planChart(choice, signal) {
  const { book } = choice;
  const { fleet, plant } = book.plan;
  if (book.orders.length === 0) return undefined;
  const calendar = fleet && calendarParts(choice, fleet);
  const parts = calendar ?? (plant && productionParts(choice, plant));
  if (!parts) return undefined;
  /** @type {Order | undefined} An order that was clicked is in view already. */
  let clicked;
  const chart = new Chart(
    {
      ...parts,
      ticks: (from, to, width) => timeTicks(book.clock, from, to, width),
      select: (order) => choice.select((clicked = order)),
      describe: (order) => [
        `${order.id} · ${verdictOf(order).word}`,
        book.whenText(order),
        book.priceText(order),
      ],
    },
    signal,
  );
  choice.onChange(() => {
    const { order } = choice;
    if (order && order !== clicked) {
      chart.viewport.reveal(order.start, order.end);
      // The rows take their new size as they are painted.
      chart.paint();
    }
    clicked = undefined;
    if (order) calendar?.revealRows(order);
    chart.refresh();
  });
  return chart;
}
