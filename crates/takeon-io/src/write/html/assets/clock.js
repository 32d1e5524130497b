// A book's times as text. The reader's own time zone never matters: dates are only ever read in UTC.

/** @import {ClockData, Whole} from "./types.js" */
import { counted, firstWhere, grouped } from "./numbers.js";

export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** @type {[bigint, string][]} */
const SPAN_UNITS = [
  [86_400_000_000n, "d"],
  [3_600_000_000n, "h"],
  [60_000_000n, "min"],
  [1_000_000n, "s"],
  [1n, "µs"],
];

/** @param {Date} date */
export function dayText(date) {
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

/**
 * `09:30`, with seconds if there are any.
 * @param {Date} date
 */
export function timeOfDayText(date) {
  return date.toISOString().slice(-13, -5).replace(/:00$/, "");
}

export class Clock {
  /** @param {ClockData} data */
  constructor(data) {
    this.data = data;
    this.origin = BigInt(data.origin);
    this.numbered = data.kind === "numbers";
  }

  /**
   * How many milliseconds clocks are ahead of UTC at a time.
   * @param {number} time
   */
  offsetAt(time) {
    const { offsets } = this.data;
    const next = firstWhere(offsets.length, (change) => Number(offsets[change][0]) > time);
    return 1000 * (offsets[Math.max(0, next - 1)]?.[1] ?? 0);
  }

  /**
   * What clocks show at a time, in milliseconds from 1970.
   * @param {number} time
   */
  toWall(time) {
    return ((Number(this.origin) + time) * this.data.microseconds) / 1000 + this.offsetAt(time);
  }

  /** @param {number} wall */
  fromWall(wall) {
    const at = (/** @type {number} */ utc) => (utc * 1000) / this.data.microseconds - Number(this.origin);
    return at(wall - this.offsetAt(at(wall - this.offsetAt(at(wall)))));
  }

  /** @param {Whole | bigint} time */
  text(time) {
    const tick = this.origin + BigInt(time);
    if (this.numbered) return grouped(tick);
    const microseconds = tick * BigInt(this.data.microseconds);
    const fraction = ((microseconds % 1_000_000n) + 1_000_000n) % 1_000_000n;
    const date = new Date(Number((microseconds - fraction) / 1000n) + this.offsetAt(Number(time)));
    if (Number.isNaN(date.getTime())) return "past the calendar";
    if (this.data.kind === "dates") return dayText(date);
    if (fraction === 0n) return `${dayText(date)} ${timeOfDayText(date)}`;
    const decimals = String(fraction).padStart(6, "0").replace(/0+$/, "");
    return `${dayText(date)} ${date.toISOString().slice(-13, -5)}.${decimals}`;
  }

  /**
   * A half-open end, as the user's file would give it.
   * @param {Whole | bigint} time
   */
  endText(time) {
    return this.text(BigInt(time) - BigInt(this.data.endInclusive));
  }

  /** @param {Whole | bigint} ticks */
  spanText(ticks) {
    if (this.numbered) return counted(ticks, "period");
    if (this.data.kind === "dates") return counted(ticks, "day");
    let left = BigInt(ticks) * BigInt(this.data.microseconds);
    const parts = SPAN_UNITS.map(([length, name]) => {
      const whole = left / length;
      left %= length;
      return whole > 0n ? `${grouped(whole)}\u00a0${name}` : "";
    });
    return parts.filter(Boolean).join(" ");
  }
}
