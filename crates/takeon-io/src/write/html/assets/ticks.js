// Where an axis has its marks: at round numbers, or at round times of the calendar.

/** @import {Tick} from "./types.js" */
/** @import {Clock} from "./clock.js" */
import { MONTHS, dayText, timeOfDayText } from "./clock.js";
import { grouped, roundStep } from "./numbers.js";

const DAY = 86_400_000;
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const FIRST_MONDAY = 4 * DAY;
const EVEN_STEPS = [
  ...[1, 5, 15, 30].map((seconds) => seconds * 1000),
  ...[1, 5, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes * 60_000),
  ...[1, 2, 7, 14].map((days) => days * DAY),
];

/**
 * @param {number} from
 * @param {number} to
 * @param {number} width
 * @param {bigint} origin What is added to a value to label it.
 * @returns {Tick[]}
 */
export function numberTicks(from, to, width, origin = 0n) {
  const room = 34 + 8 * grouped(origin + BigInt(Math.ceil(to))).length;
  const step = BigInt(Math.round(roundStep(Math.max(1, ((to - from) * room) / width))));
  const first = origin + BigInt(Math.ceil(from));
  const ticks = [];
  for (let value = first + ((step - (first % step)) % step); value - origin <= to; value += step) {
    ticks.push({ at: Number(value - origin), label: grouped(value) });
  }
  return ticks;
}

/**
 * @param {Clock} clock
 * @param {number} from
 * @param {number} to
 * @param {number} width
 * @returns {Tick[]}
 */
export function timeTicks(clock, from, to, width) {
  if (clock.numbered) return numberTicks(from, to, width, clock.origin);
  const [first, last] = [clock.toWall(from), clock.toWall(to)];
  const least = Math.max(((last - first) * 52) / width, clock.data.microseconds / 1000);
  const step = EVEN_STEPS.find((length) => length >= least);
  const ticks = step ? evenTicks(first, last, step) : monthTicks(first, last, least / (30 * DAY));
  return ticks.map((tick) => ({ ...tick, at: clock.fromWall(tick.at) }));
}

/**
 * @param {number} first
 * @param {number} last
 * @param {number} step
 */
function evenTicks(first, last, step) {
  const ticks = [];
  for (let at = Math.ceil((first - FIRST_MONDAY) / step) * step + FIRST_MONDAY; at <= last; at += step) {
    const date = new Date(at);
    if (Number.isNaN(date.getTime())) break;
    const month = `${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
    const day = `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()}`;
    if (step < DAY) ticks.push({ at, label: timeOfDayText(date), context: dayText(date) });
    else ticks.push({ at, label: day, context: month });
  }
  return ticks;
}

/**
 * @param {number} first
 * @param {number} last
 * @param {number} least The fewest months between two marks.
 */
function monthTicks(first, last, least) {
  const step = [1, 2, 3, 6].find((months) => months >= least) ?? 12 * roundStep(Math.max(1, least / 12));
  const ticks = [];
  for (let month = Math.floor((new Date(first).getUTCFullYear() * 12) / step) * step; ; month += step) {
    const date = new Date(0);
    const at = date.setUTCFullYear(0, month);
    if (!(at <= last)) return ticks;
    if (at < first) continue;
    const year = String(date.getUTCFullYear());
    ticks.push(step < 12 ? { at, label: MONTHS[date.getUTCMonth()], context: year } : { at, label: year });
  }
}
