// A pane with a row for each unit, or with the pile of orders that do not run.

/** @import {Frame, Order} from "./types.js" */
/** @import {Choice} from "./choice.js" */
import { BarPainter } from "./bars.js";
import { firstEndingAfter } from "./lanes.js";
import { roundStep } from "./numbers.js";
import { inPlot, paintGrid, shortened } from "./paint.js";
import { Rows } from "./rows.js";

/**
 * @typedef {object} TimelineParts
 * @property {string} title
 * @property {[string, string][]} legend
 * @property {Order[][]} lanes
 * @property {number} tallest
 * @property {string[]} [names] Each lane's.
 * @property {string[]} [types] Each lane's, if the units have types.
 */

export class Timeline {
  /**
   * @param {TimelineParts} parts
   * @param {Choice} choice
   */
  constructor({ title, legend, lanes, tallest, names = [], types = [] }, choice) {
    this.title = title;
    this.legend = legend;
    this.lanes = lanes;
    this.names = names;
    this.choice = choice;
    this.rows = new Rows(lanes.length, tallest);
    this.height = this.rows.height;
    const firsts = types.flatMap((type, row) => (type === types[row - 1] ? [] : [row]));
    /** The runs of rows that are of one type. */
    this.runs = firsts.map((first, run) => ({
      first,
      end: firsts[run + 1] ?? types.length,
      type: types[first],
    }));
  }

  /** @param {Frame} frame */
  paint(frame) {
    const painter = new BarPainter(frame, this.choice.book, this.rows.size);
    this.#paintTypes(frame);
    this.#paintNames(frame);
    inPlot(frame, () => {
      paintGrid(frame);
      paintChosenTime(frame, this.choice.order);
      frame.pen.globalAlpha = this.choice.lit.size > 0 ? 0.6 : 1;
      this.#paintLanes(frame, painter);
      frame.pen.globalAlpha = 1;
      this.#paintChoice(frame, painter);
    });
    if (this.rows.overflow) this.#paintThumb(frame);
  }

  /**
   * @param {Frame} frame
   * @param {number} x
   * @param {number} y
   */
  orderAt({ from, to, left, right }, x, y) {
    const lane = this.lanes[Math.floor(this.rows.rowAt(y))] ?? [];
    const pixel = (to - from) / (right - left);
    const time = from + (x - left) * pixel;
    const position = firstEndingAfter(lane, time);
    const near = [lane[position], lane[position - 1]];
    return near.find((order) => order && order.start - pixel <= time && time <= order.end + 2 * pixel);
  }

  /**
   * The lanes that hold an order.
   * @param {Order} order
   */
  rowsOf(order) {
    if (this.names.length > 0) return order.rows;
    const row = this.lanes.findIndex((lane) => lane[firstEndingAfter(lane, order.start)] === order);
    return row < 0 ? [] : [row];
  }

  /**
   * The rows in view, or only every `stride`th of them.
   * @param {number} stride
   */
  *#visibleRows(stride) {
    const { top, inView, count } = this.rows;
    for (let row = Math.floor(top / stride) * stride; row < Math.min(count, top + inView); row += stride) {
      yield row;
    }
  }

  /**
   * @param {Frame} frame
   * @param {BarPainter} painter
   */
  #paintLanes(frame, painter) {
    for (const row of this.#visibleRows(Math.max(1, Math.floor(1 / this.rows.size)))) {
      const lane = this.lanes[row];
      painter.lane(lane, firstEndingAfter(lane, frame.from - painter.turnaround), this.rows.y(row));
    }
  }

  /**
   * @param {Frame} frame
   * @param {BarPainter} painter
   */
  #paintChoice({ colours }, painter) {
    const { order, lit } = this.choice;
    for (const displaced of this.names.length > 0 ? lit : []) {
      for (const y of displaced.rows.map((row) => this.rows.y(row))) {
        painter.bar(displaced, y, true);
        painter.ring(displaced, y, colours.lit);
      }
    }
    if (!order) return;
    for (const y of this.rowsOf(order).map((row) => this.rows.y(row))) {
      painter.window(order, y);
      painter.bar(order, y);
      painter.ring(order, y, colours.ink);
    }
  }

  /** @param {Frame} frame */
  #paintTypes({ pen, colours, right }) {
    pen.fillStyle = colours.band;
    for (const [run, { first, end }] of this.runs.entries()) {
      if (run % 2 === 0) pen.fillRect(0, this.rows.y(first), right, (end - first) * this.rows.size);
    }
  }

  /**
   * Every unit's name if there is room; else the types, or else every so many names.
   * @param {Frame} frame
   */
  #paintNames({ pen, colours, left, height }) {
    const { size } = this.rows;
    pen.fillStyle = colours.muted;
    pen.textAlign = "right";
    const write = (/** @type {string} */ text, /** @type {number} */ y) => {
      if (y >= 5 && y <= height - 5) pen.fillText(shortened(pen, text, left - 10), left - 8, y);
    };
    if (size < 12 && this.runs.length > 1) {
      for (const { first, end, type } of this.runs) {
        const [top, bottom] = [Math.max(0, this.rows.y(first)), Math.min(height, this.rows.y(end))];
        if (bottom - top >= 11) write(type, (top + bottom) / 2);
      }
    } else if (this.names.length > 0) {
      const stride = size >= 12 ? 1 : roundStep(30 / size);
      for (const first of this.#visibleRows(stride)) {
        write(this.names[first + stride - 1] ?? "", this.rows.y(first + stride - 0.5));
      }
    }
    pen.textAlign = "left";
  }

  /** @param {Frame} frame */
  #paintThumb({ pen, colours, right, height }) {
    const { top, inView, count } = this.rows;
    const length = Math.max(16, (height * inView) / count);
    pen.fillStyle = colours.card;
    pen.fillRect(right - 7, 0, 8, height);
    pen.fillStyle = colours.muted;
    pen.beginPath();
    pen.roundRect(right - 4, ((height - length) * top) / (count - inView), 4, length, 2);
    pen.fill();
  }
}

/**
 * Shades the time of the selected order, so that the eye can follow it from pane to pane.
 * @param {Frame} frame
 * @param {Order | undefined} order
 */
function paintChosenTime({ pen, colours, x, left, right, height }, order) {
  if (!order) return;
  const [start, end] = [Math.max(left, x(order.start)), Math.min(right, x(order.end))];
  pen.fillStyle = colours.litPale;
  if (end > start) pen.fillRect(start, 0, end - start, height);
}
