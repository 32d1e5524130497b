// The orders of a plan, and the words for what became of them.

/** @import {BreakEvenData, Coded, Order, PlanData} from "./types.js" */
/** @import {Money} from "./numbers.js" */
import { Clock } from "./clock.js";
import { grouped } from "./numbers.js";

/** @type {Record<string, [string, string]>} Each reason in a word or two, and in full. */
const REASONS = {
  outbid: ["Outbid", "The capacity that it needs earns more elsewhere, or is already promised."],
  no_unit: ["No unit", "No unit could take it, even if it were the only order."],
  alternative: ["Alternative", "Another order of its group is accepted."],
  excluded: ["Excluded", "It is marked as excluded."],
  unprofitable: ["Unprofitable", "Its price is zero or less."],
  cannot_be_made: ["Cannot be made", "The plant could not make it in time, even if it were the only order."],
};

/**
 * @param {Coded} column
 * @param {number} index
 */
export function wordAt(column, index) {
  return column.words[column.codes[index]];
}

/**
 * What became of an order: a class, a mark that needs no colour, and a word.
 * @param {Order} order
 */
export function verdictOf({ standing, accepted, fate }) {
  if (standing === "blocked") return { kind: "downtime", mark: "▨", word: "Downtime" };
  if (standing === "committed") return { kind: "committed", mark: "◆", word: "Committed" };
  if (accepted) return { kind: "accepted", mark: "✓", word: "Accepted" };
  if (fate === "undecided") return { kind: "undecided", mark: "?", word: "Undecided" };
  return { kind: "declined", mark: "✕", word: "Declined" };
}

/** @param {Order} order */
export function reasonOf({ fate }) {
  const [brief, full] = REASONS[fate] ?? ["", ""];
  return { brief, full };
}

/**
 * @param {BreakEvenData | null} value
 * @param {Money} money
 */
export function breakEvenText(value, money) {
  if (value === null) return "";
  if (value === "never") return "No price";
  if (!Array.isArray(value)) return money.text(value);
  const [low, high] = value;
  return high === null ? `${money.text(low)} or more` : `${money.text(low)} to ${money.text(high)}`;
}

export class Book {
  /**
   * @param {PlanData} plan
   * @param {Money} money
   */
  constructor(plan, money) {
    const columns = plan.orders;
    this.plan = plan;
    this.columns = columns;
    this.money = money;
    this.clock = new Clock(plan.clock);
    this.planned = plan.total !== null;
    this.explained = columns.breakEven.length > 0;
    /** @type {Order[]} */
    this.orders = columns.id.map((id, index) => ({
      index,
      id,
      price: columns.price[index],
      fate: wordAt(columns.fate, index),
      standing: wordAt(columns.standing, index),
      accepted: wordAt(columns.fate, index) === "accepted",
      start: Number(columns.start[index]),
      end: Number(columns.start[index]) + Number(columns.length[index] ?? 0),
      quantity: columns.quantity[index] ?? 1,
      rows: columns.rows[index] ?? [],
    }));
    /** The orders that are not downtime. */
    this.requests = this.orders.filter((order) => order.standing !== "blocked");
    this.first = this.orders.reduce(
      (least, order) => Math.min(least, order.start),
      this.orders[0]?.start ?? 0,
    );
    this.last = this.orders.reduce((most, order) => Math.max(most, order.end), this.first);
  }

  /** @param {number[]} indexes */
  ordersAt(indexes) {
    return indexes.map((index) => this.orders[index]);
  }

  /** @param {Order} order */
  breakEven(order) {
    return this.columns.breakEven[order.index] ?? null;
  }

  /**
   * The proven break-even price, if there is one.
   * @param {Order} order
   */
  breakEvenPrice(order) {
    const value = this.breakEven(order);
    return value === null || value === "never" || Array.isArray(value) ? null : BigInt(value);
  }

  /** @param {Order} order */
  displaces(order) {
    return this.ordersAt(this.columns.displaces[order.index] ?? []);
  }

  /**
   * The earliest start and latest end of a flexible order.
   * @param {Order} order
   */
  window(order) {
    return this.columns.window[order.index] ?? null;
  }

  /**
   * A flexible order that does not run has no start of its own, so this gives its window.
   * @param {Order} order
   */
  startText(order) {
    const window = order.accepted ? null : this.window(order);
    return window ? `from ${this.clock.text(window[0])}` : this.clock.text(this.columns.start[order.index]);
  }

  /** @param {Order} order */
  endText(order) {
    const end = BigInt(this.columns.start[order.index]) + BigInt(this.columns.length[order.index]);
    return (!order.accepted && this.window(order) ? "by " : "") + this.clock.endText(end);
  }

  /** @param {Order} order */
  whenText(order) {
    if (this.plan.plant) return `${grouped(order.quantity)} due ${this.startText(order)}`;
    const dash = !order.accepted && this.window(order) ? ", " : " – ";
    return this.startText(order) + dash + this.endText(order);
  }

  /** @param {Order} order */
  unitsText(order) {
    return order.rows.map((row) => this.plan.fleet?.names[row]).join(", ");
  }

  /** @param {Order} order */
  priceText(order) {
    return order.standing === "blocked" ? "" : this.money.text(order.price);
  }
}
