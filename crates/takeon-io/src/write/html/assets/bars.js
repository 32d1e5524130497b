// One order as a bar. Its shape tells its fate: solid runs, hollow does not, striped is downtime.

/** @import {Frame, Order} from "./types.js" */
/** @import {Book} from "./book.js" */
import { wordAt } from "./book.js";
import { clamp } from "./numbers.js";
import { shortened, stripes } from "./paint.js";

export class BarPainter {
  /**
   * @param {Frame} frame
   * @param {Book} book
   * @param {number} rowSize
   */
  constructor(frame, book, rowSize) {
    this.frame = frame;
    this.book = book;
    this.turnaround = Number(book.plan.fleet?.turnaround ?? 0);
    this.inset = rowSize >= 28 ? 3 : rowSize >= 20 ? 2 : rowSize >= 4 ? 0.5 : 0;
    this.height = Math.max(1, rowSize - 2 * this.inset);
    this.downtime = stripes(frame, frame.colours.muted);
  }

  /**
   * Paints the orders of `lane` from position `first` to the edge of the view. Those too small to tell
   * apart merge into one stroke, so that the cost follows the pixels and not the orders.
   * @param {Order[]} lane
   * @param {number} first
   * @param {number} y
   */
  lane(lane, first, y) {
    const { pen, x, to } = this.frame;
    const smallest = this.height < 5 ? 12 : 4;
    let [start, end] = [0, -Infinity];
    /** @type {string | undefined} */
    let colour;
    const flush = () => {
      if (colour === undefined) return;
      pen.fillStyle = colour;
      pen.fillRect(start, y + this.inset, Math.max(end - start, 0.6), this.height);
    };
    for (let position = first; position < lane.length && lane[position].start < to; position++) {
      const order = lane[position];
      const [left, right] = [x(order.start), x(order.end)];
      if (this.height >= 3 && right - left >= smallest) {
        this.bar(order, y);
        continue;
      }
      const own = this.#solidColour(order);
      if (own !== colour || left - end > 0.3) {
        flush();
        [start, colour] = [left, own];
      }
      end = right;
    }
    flush();
  }

  /**
   * @param {Order} order
   * @param {number} y
   * @param {boolean} lit Whether it would give way to the selected order.
   */
  bar(order, y, lit = false) {
    const { pen, colours } = this.frame;
    const [left, top, width, height] = this.#box(order, y);
    const blocked = order.standing === "blocked";
    if (order.accepted && !blocked && this.turnaround > 0) {
      pen.fillStyle = colours.acceptedPale;
      const tail = this.#across(order.end + this.turnaround) - left - width;
      pen.fillRect(left + width, top + height / 4, tail, height / 2);
    }
    const solid = lit ? colours.lit : this.#solidColour(order);
    pen.fillStyle = blocked ? this.downtime : order.accepted ? solid : colours.declinedPale;
    if (height < 12) {
      pen.fillRect(left, top, width, height);
      if (order.accepted) return;
    }
    pen.beginPath();
    pen.roundRect(left + 0.5, top + 0.5, width - 1, height - 1, height < 12 ? 0 : 3);
    if (height >= 12) pen.fill();
    pen.strokeStyle = lit ? colours.ink : solid;
    pen.lineWidth = 1;
    if (lit || blocked || !order.accepted) pen.stroke();
    if (height < 13 || blocked) return;
    pen.fillStyle = lit ? colours.onLit : order.accepted ? colours.onSolid : colours.ink;
    this.#label(
      order,
      Math.max(left, this.frame.left) + 5,
      Math.min(left + width, this.frame.right) - 3,
      top,
    );
  }

  /**
   * @param {Order} order
   * @param {number} y
   * @param {string} colour
   */
  ring(order, y, colour) {
    const { pen } = this.frame;
    const [left, top, width, height] = this.#box(order, y);
    pen.strokeStyle = colour;
    pen.lineWidth = 2;
    pen.beginPath();
    pen.roundRect(left - 1, top - 1, width + 2, height + 2, 4);
    pen.stroke();
  }

  /**
   * A line from the earliest start of a flexible order to its latest end.
   * @param {Order} order
   * @param {number} y
   */
  window(order, y) {
    const { pen, colours } = this.frame;
    const ends = this.book.window(order)?.map((time) => this.#across(Number(time)));
    if (!ends) return;
    pen.fillStyle = colours.ink;
    pen.fillRect(ends[0], y + this.inset + this.height / 2, ends[1] - ends[0], 1);
    for (const end of ends) pen.fillRect(end - 1, y + this.inset, 2, this.height);
  }

  /** @param {Order} order */
  #solidColour({ standing, accepted }) {
    const { colours } = this.frame;
    if (standing === "blocked") return colours.muted;
    if (!accepted) return colours.declined;
    return standing === "committed" ? colours.committed : colours.accepted;
  }

  /** @param {number} time */
  #across(time) {
    const { x, left, right } = this.frame;
    return Math.round(clamp(x(time), left - 8, right + 8));
  }

  /**
   * @param {Order} order
   * @param {number} y
   */
  #box(order, y) {
    const left = this.#across(order.start);
    const width = Math.max(2, this.#across(order.end) - left - 1);
    return [left, Math.round(y + this.inset), width, Math.round(this.height)];
  }

  /**
   * @param {Order} order
   * @param {number} left
   * @param {number} right
   * @param {number} top
   */
  #label(order, left, right, top) {
    const { pen } = this.frame;
    const room = right - left;
    if (room < 10) return;
    const fits = (/** @type {string} */ text) => pen.measureText(text).width <= room;
    const name = (order.standing === "committed" ? "◆ " : "") + order.id;
    if (!fits(name) && room < 60) return;
    const middle = top + this.height / 2 + 0.5;
    const price = this.book.priceText(order);
    if (this.height < 34) {
      const both = `${name} · ${price}`;
      return pen.fillText(fits(both) ? both : shortened(pen, name, room), left, middle);
    }
    const [first] = this.book.columns.others;
    const fuller = first ? `${name}  ${wordAt(first.cells, order.index)}` : name;
    pen.fillText(fits(fuller) ? fuller : shortened(pen, name, room), left, middle - 8);
    if (fits(price)) pen.fillText(price, left, middle + 8);
  }
}
