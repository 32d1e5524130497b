// The stretch of an axis that is in view.

import { clamp } from "./numbers.js";

export class Viewport {
  /**
   * @param {number} first
   * @param {number} last
   * @param {number} closest The shortest stretch worth showing.
   */
  constructor(first, last, closest) {
    const margin = Math.max(last - first, 1) / 80;
    this.first = first - margin;
    this.last = Math.max(last, first + 1) + margin;
    // Past this, doubles could no longer tell one pixel from the next.
    this.closest = Math.min(Math.max(closest, (last - first) / 1e11), this.last - this.first);
    this.from = this.first;
    this.to = this.last;
  }

  get span() {
    return this.to - this.from;
  }

  /** How many times closer the view is than when it shows everything. Rounded, so that panning keeps it. */
  get magnification() {
    return Number(((this.last - this.first) / this.span).toPrecision(4));
  }

  /**
   * @param {number} from
   * @param {number} span
   */
  show(from, span) {
    const allowed = clamp(span, this.closest, this.last - this.first);
    this.from = clamp(from, this.first, this.last - allowed);
    this.to = this.from + allowed;
  }

  showAll() {
    this.show(this.first, Infinity);
  }

  /** @param {number} share How far to move, as a share of what is in view. */
  pan(share) {
    this.show(this.from + share * this.span, this.span);
  }

  /**
   * @param {number} factor Above 1 to come closer.
   * @param {number} share The place that stays still, from 0 at the left to 1 at the right.
   */
  zoom(factor, share = 0.5) {
    const span = clamp(this.span / factor, this.closest, this.last - this.first);
    this.show(this.from + share * (this.span - span), span);
  }

  /**
   * Moves only if the stretch is out of view or too small to see.
   * @param {number} start
   * @param {number} end
   */
  reveal(start, end) {
    const tiny = end > start && (end - start) * 150 < this.span;
    if (!tiny && end >= this.from && start <= this.to) return;
    const span = Math.max(this.closest, tiny ? (end - start) * 16 : this.span);
    this.show((start + end - span) / 2, span);
  }
}
