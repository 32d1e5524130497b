// How many units are in use over time, and how many were asked for.

/** @import {FleetData, Frame, Order, Pane} from "./types.js" */
/** @import {Book} from "./book.js" */
import { firstWhere, grouped } from "./numbers.js";
import { inPlot, paintGrid, paintLevel, paintLine, paintScale } from "./paint.js";

/** The units that some orders need at each time: a step function, with its running area. */
class Load {
  /** @param {Order[]} orders */
  constructor(orders) {
    /** @type {Map<number, number>} */
    const changes = new Map();
    for (const { start, end, quantity } of orders) {
      changes.set(start, (changes.get(start) ?? 0) + Number(quantity));
      changes.set(end, (changes.get(end) ?? 0) - Number(quantity));
    }
    this.times = Float64Array.from(changes.keys()).sort();
    this.levels = new Float64Array(this.times.length);
    this.areas = new Float64Array(this.times.length);
    for (const [step, time] of this.times.entries()) {
      this.levels[step] = (this.levels[step - 1] ?? 0) + (changes.get(time) ?? 0);
      if (step > 0) this.areas[step] = this.#areaTo(time, step - 1);
    }
  }

  /** @param {number} time */
  at(time) {
    return this.levels[this.#stepAt(time)] ?? 0;
  }

  /**
   * The mean level in each of `count` equal slices of a stretch of time.
   * @param {number} from
   * @param {number} to
   * @param {number} count
   */
  means(from, to, count) {
    const slice = (to - from) / count;
    const areas = Array.from({ length: count + 1 }, (_, edge) => this.#areaTo(from + edge * slice));
    return areas.slice(1).map((area, before) => (area - areas[before]) / slice);
  }

  /** @param {number} time */
  #stepAt(time) {
    return firstWhere(this.times.length, (step) => this.times[step] > time) - 1;
  }

  /** @param {number} time */
  #areaTo(time, step = this.#stepAt(time)) {
    return step < 0 ? 0 : this.areas[step] + this.levels[step] * (time - this.times[step]);
  }
}

/**
 * @param {Book} book
 * @param {FleetData} fleet
 * @returns {Pane}
 */
export function occupancyPane(book, fleet) {
  const used = new Load(book.orders.filter((order) => order.accepted));
  const asked = new Load(book.orders);
  return {
    title: "Occupancy",
    legend: [
      ["area", "In use"],
      ["demand", "Asked for"],
      ["level", "Units"],
    ],
    height: 120,
    paint: (frame) => paintLoads(frame, used, asked, fleet.size),
    describe: (time) => [
      book.clock.text(BigInt(Math.floor(time))),
      `${grouped(used.at(time))} of ${grouped(fleet.size)} in use`,
      `${grouped(asked.at(time))} asked for`,
    ],
  };
}

/**
 * @param {Frame} frame
 * @param {Load} used
 * @param {Load} asked
 * @param {number} units
 */
function paintLoads(frame, used, asked, units) {
  const { colours, from, to, left, right } = frame;
  const [inUse, demand] = [used, asked].map((load) => load.means(from, to, right - left));
  paintGrid(frame);
  const y = paintScale(frame, 0, Math.max(units, ...demand) + 1e-6);
  /** @type {(levels: number[]) => [number, number][]} */
  const points = (levels) => levels.map((level, pixel) => [left + pixel + 0.5, y(level)]);
  inPlot(frame, () => {
    paintLine(frame, points(demand), { colour: colours.declined, width: 1 });
    paintLine(frame, points(inUse), { colour: colours.accepted, under: [colours.acceptedPale, y(0)] });
    paintLevel(frame, y(units));
  });
}
