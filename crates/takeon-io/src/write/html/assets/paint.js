// What every pane paints with. The colours come from the style sheet, so themes live in one place.

/** @import {Frame} from "./types.js" */
import { roundStep, shortNumber } from "./numbers.js";

const COLOUR_NAMES = /** @type {const} */ ([
  "card",
  "ink",
  "muted",
  "line",
  "band",
  "accepted",
  "committed",
  "onSolid",
  "acceptedPale",
  "declined",
  "declinedPale",
  "lit",
  "litPale",
  "onLit",
]);

/** @typedef {Record<typeof COLOUR_NAMES[number] | "font", string>} Colours */

/** @param {Element} within */
export function readColours(within) {
  const style = getComputedStyle(within);
  const property = (/** @type {string} */ name) => `--${name.replace(/[A-Z]/, "-$&").toLowerCase()}`;
  const colours = COLOUR_NAMES.map((name) => [name, style.getPropertyValue(property(name))]);
  return /** @type {Colours} */ ({ ...Object.fromEntries(colours), font: style.fontFamily });
}

/**
 * Runs `draw`, which can then mark nothing outside the plot, and whose pen settings do not last.
 * @param {Frame} frame
 * @param {() => void} draw
 */
export function inPlot({ pen, left, right, height }, draw) {
  pen.save();
  pen.beginPath();
  pen.rect(left, 0, right - left, height);
  pen.clip();
  draw();
  pen.restore();
}

/** @param {Frame} frame */
export function paintGrid({ pen, colours, ticks, x, height }) {
  pen.fillStyle = colours.line;
  for (const tick of ticks) pen.fillRect(Math.round(x(tick.at)), 0, 1, height);
}

/** @param {Frame} frame */
export function paintFootAxis(frame) {
  paintAxis(frame, true);
}

/**
 * @param {Frame} frame
 * @param {boolean} under Whether the plot is above it.
 */
export function paintAxis({ pen, colours, ticks, x, height, right }, under = false) {
  const [near, far] = under ? [8, 25] : [height - 8, height - 25];
  let [context, free] = ["", 0];
  for (const [position, tick] of ticks.entries()) {
    const at = Math.round(x(tick.at));
    pen.fillStyle = colours.line;
    pen.fillRect(at, near - 8, 1, 16);
    pen.fillStyle = colours.muted;
    if (at + 4 + pen.measureText(tick.label).width <= right) pen.fillText(tick.label, at + 4, near);
    if (!tick.context || tick.context === context) continue;
    const end = at + 4 + pen.measureText(tick.context).width;
    const next = ticks[position + 1];
    const crowded = next ? next.context !== tick.context && end > x(next.at) : end > right;
    if (crowded || at < free) continue;
    pen.fillStyle = colours.ink;
    pen.fillText(tick.context, at + 4, far);
    [context, free] = [tick.context, end];
  }
}

/**
 * Paints a scale of round values, and gives the height at which any value lies.
 * @param {Frame} frame
 * @param {number} low At most zero.
 * @param {number} high
 * @param {number} finest The smallest step worth a line.
 */
export function paintScale({ pen, colours, left, right, height }, low, high, finest = 1) {
  const range = Math.max(high - low, finest);
  const y = (/** @type {number} */ value) => height - 8 - ((value - low) / range) * (height - 22);
  const step = roundStep(Math.max(finest, (range * 28) / height));
  pen.textAlign = "right";
  for (let line = Math.ceil(low / step); line * step <= low + range; line++) {
    const at = Math.round(y(line * step));
    pen.fillStyle = colours.line;
    pen.fillRect(left, at, right - left, 1);
    pen.fillStyle = colours.muted;
    pen.fillText(shortNumber(line * step + 0), left - 8, at);
  }
  pen.textAlign = "left";
  return y;
}

/**
 * @param {Frame} frame
 * @param {[number, number][]} points
 * @param {{colour: string, width?: number, dashes?: number[], under?: [string, number]}} style With
 *   `under`, a colour and a height, the area between the line and that height is filled.
 */
export function paintLine({ pen }, points, { colour, width = 1.5, dashes = [], under }) {
  if (points.length === 0) return;
  const line = new Path2D();
  for (const [x, y] of points) line.lineTo(x, y);
  if (under) {
    const area = new Path2D(line);
    area.lineTo(points[points.length - 1][0], under[1]);
    area.lineTo(points[0][0], under[1]);
    pen.fillStyle = under[0];
    pen.fill(area);
  }
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.lineJoin = "bevel";
  pen.setLineDash(dashes);
  pen.stroke(line);
  pen.setLineDash([]);
}

/**
 * A dashed line across the plot.
 * @param {Frame} frame
 * @param {number} y
 */
export function paintLevel(frame, y) {
  /** @type {[number, number][]} */
  const ends = [frame.left, frame.right].map((x) => [x, Math.round(y) + 0.5]);
  paintLine(frame, ends, { colour: frame.colours.ink, width: 1, dashes: [5, 4] });
}

/**
 * @param {Frame} frame
 * @param {[number, number]} centre
 * @param {number} radius
 * @param {string} inside
 * @param {string} edge
 */
export function paintDot({ pen }, [x, y], radius, inside, edge) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fillStyle = inside;
  pen.fill();
  pen.strokeStyle = edge;
  pen.lineWidth = 1.5;
  pen.stroke();
}

/**
 * Slanting stripes, for time in which nothing is earned.
 * @param {Frame} frame
 * @param {string} colour
 */
export function stripes({ pen }, colour) {
  const tile = new OffscreenCanvas(6, 6);
  const tilePen = /** @type {OffscreenCanvasRenderingContext2D} */ (tile.getContext("2d"));
  tilePen.strokeStyle = colour;
  tilePen.stroke(new Path2D("M-1 7L7-1M-1 1L1-1M5 7L7 5"));
  return pen.createPattern(tile, "repeat") ?? colour;
}

/**
 * As much of `text` as fits, with an ellipsis if that is not all.
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} room
 */
export function shortened(pen, text, room) {
  const letters = [...text.slice(0, 120)];
  const width = pen.measureText(letters.join("")).width;
  if (width <= room) return letters.join("");
  return `${letters.slice(0, Math.max(0, Math.floor((letters.length * room) / width) - 2)).join("")}…`;
}
