// Numbers as text. Money never passes through a double.

/** @import {MoneyData, Whole} from "./types.js" */

const SHORT_NUMBER = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

/** @param {Whole | bigint} whole */
export function grouped(whole) {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

/**
 * `1 order`, `1,200 orders`.
 * @param {Whole | bigint} whole
 * @param {string} noun
 */
export function counted(whole, noun) {
  return `${grouped(whole)} ${noun}${String(whole) === "1" ? "" : "s"}`;
}

/**
 * A rounded number for an axis: `1.5M`.
 * @param {number} value
 */
export function shortNumber(value) {
  return Math.abs(value) < 1e15 ? SHORT_NUMBER.format(value) : value.toExponential(1);
}

/**
 * A share with enough digits that a small one never reads as none.
 * @param {bigint} part
 * @param {bigint} whole Above zero.
 */
export function percent(part, whole) {
  const share = (100 * Number(part)) / Number(whole);
  if (share > 0 && share < 0.001) return "under 0.001%";
  return `${share.toFixed(share > 0 && share < 0.1 ? 3 : 1)}%`;
}

/**
 * The least of 1, 2, 5, 10, 20 and so on that is at least `least`.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * @param {number} value
 * @param {number} low It wins where it is above `high`.
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

/**
 * The first position below `length` that passes `test`, where every later one passes too.
 * @param {number} length
 * @param {(position: number) => boolean} test
 */
export function firstWhere(length, test) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * A whole number in a form that `<` compares exactly.
 * @param {Whole} whole
 */
export function comparable(whole) {
  return typeof whole === "number" ? whole : BigInt(whole);
}

/** Writes amounts that are counted in a book's smallest unit. */
export class Money {
  /** @param {MoneyData} data */
  constructor({ scale, currency }) {
    this.scale = scale;
    this.currency = currency;
  }

  /** @param {Whole | bigint} units */
  text(units) {
    const amount = BigInt(units);
    const sign = amount < 0n ? "−" : "";
    const digits = String(amount < 0n ? -amount : amount).padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    const number = grouped(digits.slice(0, point)) + (this.scale > 0 ? `.${digits.slice(point)}` : "");
    if (this.currency && /^[\p{L}.]+$/u.test(this.currency)) return `${sign}${number}\u00a0${this.currency}`;
    return `${sign}${this.currency ?? ""}${number}`;
  }

  /** @param {bigint} units */
  signed(units) {
    return (units > 0n ? "+" : "") + this.text(units);
  }

  /**
   * Near enough to draw.
   * @param {Whole | bigint} units
   */
  roughly(units) {
    return Number(units) / 10 ** this.scale;
  }
}
