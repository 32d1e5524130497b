// A plant's rate and stock at any time, worked out from its upgrades and deliveries. Near enough to draw.

/** @import {PlantData} from "./types.js" */
import { clamp, firstWhere } from "./numbers.js";

/** @typedef {{period: number, stock: number}} Reading */

export class Plant {
  /**
   * @param {PlantData} data
   * @param {number} until The time at which the last order falls due.
   */
  constructor(data, until) {
    this.data = data;
    this.opens = Number(data.opens);
    this.length = Number(data.period);
    let done = 0;
    /** Each run of upgrades, with how many came before it. */
    this.runs = data.upgrades.map(([start, end]) => {
      const run = { start: Number(start), end: Number(end), before: done };
      done += run.end - run.start;
      return run;
    });
    this.lastPeriod = Math.max(0, this.periodAt(until));
    /** The corners of the line that the stock follows. */
    this.corners = this.#corners();
  }

  /** @param {number} period */
  timeOf(period) {
    return this.opens + period * this.length;
  }

  /** @param {number} time */
  periodAt(time) {
    return Math.floor((time - this.opens) / this.length);
  }

  /** @param {number} period */
  isUpgrading(period) {
    return period < (this.#runBy(period)?.end ?? -Infinity);
  }

  /** @param {number} period */
  rateIn(period) {
    const { rate, upgradeGain } = this.data;
    const run = this.#runBy(period);
    const upgrades = run ? run.before + clamp(period, run.start, run.end) - run.start : 0;
    return Number(rate) + upgrades * Number(upgradeGain);
  }

  /**
   * The stock as a period starts, once its deliveries have gone.
   * @param {number} period
   */
  stockAt(period) {
    const next = firstWhere(this.corners.length, (corner) => this.corners[corner].period > period);
    return this.#grown(this.corners[Math.max(0, next - 1)], period);
  }

  /** @param {number} period */
  #runBy(period) {
    return this.runs[firstWhere(this.runs.length, (run) => this.runs[run].start > period) - 1];
  }

  /**
   * @param {Reading} corner
   * @param {number} period No later than the next corner.
   */
  #grown(corner, period) {
    const rate = this.isUpgrading(corner.period) ? 0 : this.rateIn(corner.period);
    return corner.stock + rate * (period - corner.period);
  }

  #corners() {
    const turns = [...this.runs.flatMap((run) => [run.start, run.end]), this.lastPeriod];
    const events = [
      ...this.data.deliveries.map(({ period, stock }) => ({ period: Number(period), left: Number(stock) })),
      ...turns.map((period) => ({ period, left: undefined })),
    ].sort((one, other) => one.period - other.period);
    /** @type {Reading[]} */
    const corners = [{ period: 0, stock: Number(this.data.stock) }];
    for (const { period, left } of events) {
      corners.push({ period, stock: this.#grown(corners[corners.length - 1], period) });
      if (left !== undefined) corners.push({ period, stock: left });
    }
    return corners;
  }
}
