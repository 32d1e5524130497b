// Panes stacked under one axis, which zoom and pan together.

/** @import {Frame, Order, Pane, Tick} from "./types.js" */
/** @import {Viewport} from "./viewport.js" */
import { button, element, onPrint } from "./dom.js";
import { followGestures } from "./gestures.js";
import { paintAxis, paintFootAxis, readColours } from "./paint.js";

/** The width of a chart on paper, in CSS pixels, before it is scaled to the sheet. */
const PRINTED_WIDTH = 860;

/**
 * @typedef {object} ChartParts
 * @property {string} title
 * @property {Viewport} viewport
 * @property {(from: number, to: number, width: number) => Tick[]} ticks
 * @property {Pane[]} panes
 * @property {number} gutter The room for labels left of the plot.
 * @property {(order: Order | undefined) => void} [select]
 * @property {(order: Order) => string[]} [describe]
 */

/** @typedef {{pane: Pane, canvas: HTMLCanvasElement, frame?: Frame}} Strip */

export class Chart {
  #waiting = false;
  #printing = false;

  /**
   * @param {ChartParts} parts
   * @param {AbortSignal} signal Ends its listening to the window.
   */
  constructor(parts, signal) {
    this.parts = parts;
    this.viewport = parts.viewport;
    const twoLines = parts.ticks(this.viewport.from, this.viewport.to, PRINTED_WIDTH)[0]?.context;
    const axis = { title: "", legend: [], height: twoLines ? 36 : 20, paint: paintAxis };
    const tall = parts.panes.reduce((sum, pane) => sum + pane.height, 0) > 380;
    /** @type {Strip[]} */
    this.strips = [axis, ...parts.panes, ...(tall ? [{ ...axis, paint: paintFootAxis }] : [])].map(
      (pane) => ({ pane, canvas: canvasFor(pane) }),
    );
    this.tip = element("div", { class: "tip", hidden: "" });
    const keys = "Arrow keys move it, plus and minus zoom, and 0 shows everything.";
    this.body = element(
      "div",
      { class: "panes", tabindex: "0", role: "group", "aria-label": `${parts.title}. ${keys}` },
      // The first pane's caption goes above the axis.
      captionFor(parts.panes[0]),
      ...this.strips.flatMap(({ pane, canvas }, at) => [at > 1 && pane.title && captionFor(pane), canvas]),
      this.tip,
    );
    this.element = element("section", { class: "card chart" }, this.#header(), this.body);
    followGestures(this);
    this.#followWindow(signal);
  }

  /** Paints at the next frame, however often it is called before then. */
  refresh() {
    if (this.#waiting) return;
    this.#waiting = true;
    requestAnimationFrame(() => {
      this.#waiting = false;
      this.paint();
    });
  }

  /**
   * @param {number} factor
   * @param {number} [share]
   */
  zoom(factor, share) {
    this.viewport.zoom(factor, share);
    this.refresh();
  }

  paint() {
    const width = this.#printing ? PRINTED_WIDTH : this.body.clientWidth;
    const [left, right] = [Math.min(this.parts.gutter, Math.round(width / 4)), width - 1];
    if (right <= left) return;
    const { from, to, magnification } = this.viewport;
    const x = (/** @type {number} */ value) => left + ((value - from) / (to - from)) * (right - left);
    const ticks = this.parts.ticks(from, to, right - left);
    const colours = readColours(this.body);
    for (const strip of this.strips) {
      const { height, rows } = strip.pane;
      const pen = cleanPen(strip.canvas, width, height, this.#printing ? 3 : window.devicePixelRatio);
      pen.font = `12px ${colours.font}`;
      rows?.magnify(magnification);
      strip.canvas.classList.toggle("scrolls", rows?.overflow ?? false);
      strip.frame = { pen, colours, left, right, height, from, to, x, ticks };
      strip.pane.paint(strip.frame);
    }
  }

  #header() {
    const tools = element(
      "div",
      { class: "tools" },
      element("span", { class: "hint" }, "Drag to move · Ctrl + scroll to zoom"),
      button("−", () => this.zoom(1 / 2), { "aria-label": "Zoom out" }),
      button("+", () => this.zoom(2), { "aria-label": "Zoom in" }),
      button("Show all", () => this.zoom(0)),
    );
    return element("header", {}, element("h2", {}, this.parts.title), tools);
  }

  /** @param {AbortSignal} signal */
  #followWindow(signal) {
    const observer = new ResizeObserver(() => this.paint());
    observer.observe(this.body);
    signal.addEventListener("abort", () => observer.disconnect());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.refresh(), { signal });
    onPrint((printing) => {
      this.#printing = printing;
      this.paint();
    }, signal);
  }
}

/** @param {Pane} pane */
function canvasFor({ title, height }) {
  const canvas = element("canvas", title ? { role: "img", "aria-label": title } : { "aria-hidden": "true" });
  canvas.style.setProperty("--height", `${height}px`);
  return canvas;
}

/** @param {Pane} pane */
function captionFor({ title, legend }) {
  const keys = legend.map(([kind, meaning]) => element("span", {}, element("i", { class: kind }), meaning));
  return element("div", { class: "caption" }, element("h3", {}, title), ...keys);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 * @param {number} density Device pixels to a CSS pixel.
 */
function cleanPen(canvas, width, height, density) {
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.setTransform(density, 0, 0, density, 0, 0);
  pen.clearRect(0, 0, width, height);
  pen.textBaseline = "middle";
  return pen;
}
