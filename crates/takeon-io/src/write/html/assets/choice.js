// The selected order, which the chart, the table and the details all follow.

/** @import {Order} from "./types.js" */
/** @import {Book} from "./book.js" */

export class Choice {
  /** @type {Order | undefined} */
  order;
  /** @type {Set<Order>} The orders that the selected one would displace. */
  lit = new Set();
  /** @type {(() => void)[]} */
  #listeners = [];

  /** @param {Book} book */
  constructor(book) {
    this.book = book;
  }

  /** @param {Order | undefined} order */
  select(order) {
    this.order = order;
    this.lit = new Set(order ? this.book.displaces(order) : []);
    for (const listener of this.#listeners) listener();
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.#listeners.push(listener);
  }
}
