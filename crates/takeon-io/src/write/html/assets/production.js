// The chart of a book whose orders are filled from stock.

/** @import {Frame, Order, Pane, PlantData} from "./types.js" */
/** @import {Choice} from "./choice.js" */
import { grouped, shortNumber } from "./numbers.js";
import { inPlot, paintDot, paintGrid, paintLine, paintScale, shortened, stripes } from "./paint.js";
import { Plant } from "./plant.js";
import { Viewport } from "./viewport.js";

/** Up to this many orders in view are drawn large, with their names. */
const FEW_ORDERS = 40;

/**
 * @param {Choice} choice
 * @param {PlantData} data
 */
export function productionParts(choice, data) {
  const { book } = choice;
  const plant = new Plant(data, book.last);
  const figure = (/** @type {number} */ value) => (value < 2 ** 53 ? grouped(value) : shortNumber(value));
  /** @param {number} time */
  const describe = (time) => {
    const period = plant.periodAt(time);
    if (period < 0 || period > plant.lastPeriod) return [];
    return [
      book.clock.text(BigInt(plant.timeOf(period))),
      `${figure(plant.stockAt(period))} in stock`,
      plant.isUpgrading(period) ? "Upgrading" : `Making ${figure(plant.rateIn(period))} a period`,
    ];
  };
  const overTime = [stockPane(plant, choice), ratePane(plant)].map((pane) => ({ ...pane, describe }));
  return {
    title: "Production",
    viewport: new Viewport(Math.min(plant.opens, book.first), book.last, 4 * plant.length),
    panes: [duePane(choice), ...(book.planned ? overTime : [])],
    gutter: 54,
  };
}

/**
 * Each order as a pin at its due time, as tall as its quantity.
 * @param {Choice} choice
 * @returns {Pane}
 */
function duePane(choice) {
  /** @type {{order: Order, at: [number, number]}[]} */
  let pins = [];
  const orders = [...choice.book.orders].sort((one, other) => Number(one.accepted) - Number(other.accepted));
  return {
    title: "Quantity due",
    legend: [
      ["dot", "Accepted"],
      ["ring", choice.book.planned ? "Declined" : "Undecided"],
    ],
    height: 170,
    paint(frame) {
      const shown = orders.filter((order) => order.start >= frame.from && order.start <= frame.to);
      const most = shown.reduce((largest, order) => Math.max(largest, Number(order.quantity)), 1);
      paintGrid(frame);
      const y = paintScale(frame, 0, most);
      pins = shown.map((order) => ({ order, at: [frame.x(order.start), y(Number(order.quantity))] }));
      inPlot(frame, () => paintPins(frame, pins, y(0), choice));
    },
    orderAt(_frame, x, y) {
      const away = (/** @type {typeof pins[0]} */ { at }) => Math.hypot(at[0] - x, at[1] - y);
      return pins.filter((pin) => away(pin) < 14).sort((one, other) => away(one) - away(other))[0]?.order;
    },
  };
}

/**
 * @param {Frame} frame
 * @param {{order: Order, at: [number, number]}[]} pins
 * @param {number} ground
 * @param {Choice} choice
 */
function paintPins(frame, pins, ground, choice) {
  const { pen, colours } = frame;
  const few = pins.length <= FEW_ORDERS;
  for (const { order, at } of pins) {
    const edge = choice.lit.has(order) ? colours.lit : order.accepted ? colours.accepted : colours.declined;
    const stem = { colour: edge, width: 1, dashes: order.accepted ? [] : [2, 3] };
    if (few) paintLine(frame, [[at[0], ground], at], stem);
    if (order === choice.order || choice.lit.has(order)) paintDot(frame, at, 9, colours.litPale, colours.ink);
    paintDot(frame, at, few ? 4.5 : 2.5, order.accepted ? edge : colours.card, edge);
  }
  if (few) paintPinNames(frame, pins);
  pen.fillStyle = colours.muted;
  pen.fillRect(frame.left, Math.round(ground), frame.right - frame.left, 1);
}

/**
 * Names each pin on its left, where that covers no other name or pin.
 * @param {Frame} frame
 * @param {{order: Order, at: [number, number]}[]} pins
 */
function paintPinNames({ pen, colours, left }, pins) {
  const taken = pins.map(({ at: [x, y] }) => ({ start: x - 5, end: x + 5, y }));
  pen.fillStyle = colours.ink;
  for (const { order, at } of [...pins].reverse()) {
    const name = shortened(pen, order.id, 110);
    const box = { start: at[0] - 11 - pen.measureText(name).width, end: at[0] - 11, y: at[1] };
    const clashes = taken.some(
      ({ start, end, y }) => Math.abs(y - box.y) < 12 && start < box.end && box.start < end,
    );
    if (clashes || box.start < left) continue;
    taken.push(box);
    pen.fillText(name, box.start, box.y);
  }
}

/**
 * @param {Frame} frame
 * @param {Plant} plant
 */
function paintUpgrades(frame, plant) {
  const { pen, x, left, right, height } = frame;
  pen.fillStyle = stripes(frame, frame.colours.lit);
  for (const run of plant.runs) {
    const [start, end] = [
      Math.max(left, x(plant.timeOf(run.start))),
      Math.min(right, x(plant.timeOf(run.end))),
    ];
    if (end > start) pen.fillRect(start, 0, Math.max(2, end - start), height - 8);
  }
}

/**
 * @param {Plant} plant
 * @param {Choice} choice
 * @returns {Pane}
 */
function stockPane(plant, choice) {
  const most = plant.corners.reduce((largest, corner) => Math.max(largest, corner.stock), 1);
  /** @type {[string, string][]} */
  const legend = [["dot", "Left after a delivery"]];
  if (plant.runs.length > 0) legend.push(["upgrade", "Upgrading"]);
  return {
    title: "Stock",
    legend,
    height: 190,
    paint(frame) {
      const { colours } = frame;
      paintGrid(frame);
      const y = paintScale(frame, 0, most);
      /** @type {(period: number, stock: number) => [number, number]} */
      const place = (period, stock) => [frame.x(plant.timeOf(period)), y(stock)];
      const line = plant.corners.map(({ period, stock }) => place(period, stock));
      inPlot(frame, () => {
        paintUpgrades(frame, plant);
        paintLine(frame, line, { colour: colours.accepted, under: [colours.acceptedPale, y(0)] });
        for (const { order, period, stock } of plant.data.deliveries) {
          const at = place(Number(period), Number(stock));
          if (order === choice.order?.index) paintDot(frame, at, 7, colours.litPale, colours.ink);
          paintDot(frame, at, 2.5, colours.accepted, colours.accepted);
        }
      });
    },
  };
}

/**
 * @param {Plant} plant
 * @returns {Pane}
 */
function ratePane(plant) {
  return {
    title: "Rate, in goods a period",
    legend: [],
    height: 110,
    paint(frame) {
      const { from, to, left, right, colours } = frame;
      paintGrid(frame);
      const y = paintScale(frame, 0, plant.rateIn(plant.lastPeriod));
      /** @type {[number, number][]} */
      const line = [];
      for (let x = left; x <= right; x += 0.5) {
        const period = plant.periodAt(from + ((x - left) / (right - left)) * (to - from));
        if (period >= 0 && period < plant.lastPeriod) line.push([x, y(plant.rateIn(period))]);
      }
      inPlot(frame, () => {
        paintUpgrades(frame, plant);
        paintLine(frame, line, { colour: colours.accepted, width: 2 });
      });
    },
  };
}
