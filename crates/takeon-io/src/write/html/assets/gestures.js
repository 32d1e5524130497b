// How a chart answers the mouse, fingers and keys.

/** @import {Chart, Strip} from "./chart.js" */
import { element, fill } from "./dom.js";
import { clamp } from "./numbers.js";

/** A press that moves no further than this many pixels is a click. */
const CLICK_SLACK = 4;

/** @param {Chart} chart */
export function followGestures(chart) {
  for (const strip of chart.strips) {
    followPointers(chart, strip);
    strip.canvas.addEventListener("wheel", (event) => turnWheel(chart, strip, event), { passive: false });
    strip.canvas.addEventListener("dblclick", (event) => zoomAt(chart, strip, event, 2));
    strip.canvas.addEventListener("pointerleave", () => (chart.tip.hidden = true));
  }
  chart.body.addEventListener("keydown", (event) => pressKey(chart, event));
}

/**
 * @param {Chart} chart
 * @param {Strip} strip
 */
function followPointers(chart, strip) {
  const { canvas } = strip;
  /** @type {Map<number, PointerEvent>} */
  const pressed = new Map();
  let travelled = 0;
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (pressed.size === 0) travelled = 0;
    pressed.set(event.pointerId, event);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const before = pressed.get(event.pointerId);
    if (!before) return showTip(chart, strip, event);
    pressed.set(event.pointerId, event);
    travelled += distance(before, event);
    chart.tip.hidden = true;
    const other = [...pressed.values()].find((pointer) => pointer !== event);
    if (other) zoomAt(chart, strip, other, distance(event, other) / Math.max(1, distance(before, other)));
    else drag(chart, strip, before.clientX - event.clientX, before.clientY - event.clientY);
  });
  canvas.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("click", (event) => {
    if (travelled <= CLICK_SLACK) chart.parts.select?.(orderUnder(strip, event));
  });
}

/**
 * @param {MouseEvent} one
 * @param {MouseEvent} other
 */
function distance(one, other) {
  return Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
}

/**
 * Where an event is on its canvas, and how far across the plot that is, from 0 to 1.
 * @param {Strip} strip
 * @param {MouseEvent} event
 */
function placeOf({ canvas, frame }, event) {
  const box = canvas.getBoundingClientRect();
  const [x, y] = [event.clientX - box.left, event.clientY - box.top];
  return { x, y, share: frame ? (x - frame.left) / (frame.right - frame.left) : 0 };
}

/**
 * @param {Strip} strip
 * @param {MouseEvent} event
 */
function orderUnder(strip, event) {
  const { x, y, share } = placeOf(strip, event);
  return strip.frame && share >= 0 ? strip.pane.orderAt?.(strip.frame, x, y) : undefined;
}

/**
 * @param {Chart} chart
 * @param {Strip} strip
 * @param {number} across
 * @param {number} down
 */
function drag(chart, { pane, frame }, across, down) {
  if (frame) chart.viewport.pan(across / (frame.right - frame.left));
  chart.refresh();
  return pane.rows?.scroll(down) ?? false;
}

/**
 * @param {Chart} chart
 * @param {Strip} strip
 * @param {MouseEvent} event
 * @param {number} factor
 */
function zoomAt(chart, strip, event, factor) {
  const { y, share } = placeOf(strip, event);
  if (strip.pane.rows) strip.pane.rows.anchor = y;
  chart.zoom(factor, clamp(share, 0, 1));
}

/**
 * A plain turn of the wheel still scrolls the page, once the rows have nowhere to go.
 * @param {Chart} chart
 * @param {Strip} strip
 * @param {WheelEvent} event
 */
function turnWheel(chart, strip, event) {
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 20;
  const [across, down] = [event.deltaX * pixels, event.deltaY * pixels];
  chart.tip.hidden = true;
  if (event.ctrlKey || event.metaKey) zoomAt(chart, strip, event, Math.exp(-clamp(down, -40, 40) / 100));
  else if (event.shiftKey || Math.abs(across) > Math.abs(down)) drag(chart, strip, across || down, 0);
  else if (!drag(chart, strip, 0, down)) return;
  event.preventDefault();
}

/**
 * @param {Chart} chart
 * @param {KeyboardEvent} event
 */
function pressKey(chart, event) {
  const { key } = event;
  const scroll = (/** @type {number} */ pixels) =>
    chart.strips.filter(({ pane }) => pane.rows?.scroll(pixels));
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "ArrowLeft" || key === "ArrowRight") chart.viewport.pan(key === "ArrowLeft" ? -0.15 : 0.15);
  else if (key === "+" || key === "=") chart.viewport.zoom(1.5);
  else if (key === "-") chart.viewport.zoom(1 / 1.5);
  else if (key === "0") chart.viewport.showAll();
  else if (key !== "ArrowUp" && key !== "ArrowDown") return;
  else if (scroll(key === "ArrowUp" ? -72 : 72).length === 0) return;
  event.preventDefault();
  chart.refresh();
}

/**
 * @param {Chart} chart
 * @param {Strip} strip
 * @param {MouseEvent} event
 */
function showTip({ tip, body, viewport, parts }, strip, event) {
  const { share } = placeOf(strip, event);
  const order = orderUnder(strip, event);
  const value = viewport.from + share * viewport.span;
  const lines = (order ? parts.describe?.(order) : share >= 0 && strip.pane.describe?.(value)) || [];
  strip.canvas.classList.toggle("on-order", order !== undefined);
  tip.hidden = lines.length === 0;
  fill(tip, ...lines.map((line) => element("div", {}, line)));
  const box = body.getBoundingClientRect();
  tip.style.left = `${clamp(event.clientX - box.left + 12, 0, box.width - tip.offsetWidth)}px`;
  tip.style.top = `${event.clientY - box.top - tip.offsetHeight - 12}px`;
}
