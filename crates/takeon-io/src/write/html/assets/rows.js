// The rows of a pane. Like a map, they all fit when seen from afar and grow as the view comes closer.

import { clamp } from "./numbers.js";

const READABLE_ROW = 24;

export class Rows {
  /** The row at the top edge, with its fraction. */
  top = 0;
  /** The height in the pane that stays still as the rows grow. */
  anchor = 0;

  /**
   * @param {number} count
   * @param {number} tallest The most that the pane may measure.
   */
  constructor(count, tallest) {
    this.count = count;
    const roomy = count <= 3 ? 44 : count <= 12 ? 30 : READABLE_ROW;
    const fitted = Math.min(roomy, tallest / Math.max(1, count));
    this.fitted = fitted > 2 ? Math.floor(fitted) : fitted;
    this.size = this.fitted;
    this.height = Math.round(this.fitted * count);
  }

  get inView() {
    return this.height / this.size;
  }

  get overflow() {
    return this.size > this.fitted;
  }

  /** @param {number} magnification How many times closer the view is than when it shows everything. */
  magnify(magnification) {
    const size = Math.max(this.fitted, Math.min(this.fitted * magnification, READABLE_ROW));
    const still = this.rowAt(this.anchor);
    this.size = size;
    this.#scrollTo(still - this.anchor / size);
  }

  /** @param {number} y */
  rowAt(y) {
    return this.top + y / this.size;
  }

  /** @param {number} row */
  y(row) {
    return (row - this.top) * this.size;
  }

  /**
   * @param {number} pixels
   * @returns {boolean} Whether there was anywhere to go.
   */
  scroll(pixels) {
    const before = this.top;
    this.#scrollTo(before + pixels / this.size);
    return this.overflow && this.top !== before;
  }

  /** @param {number} row */
  reveal(row) {
    if (row < this.top || row + 1 > this.top + this.inView) this.#scrollTo(row + 0.5 - this.inView / 2);
  }

  /** @param {number} top */
  #scrollTo(top) {
    this.top = this.overflow ? clamp(top, 0, this.count - this.inView) : 0;
  }
}
