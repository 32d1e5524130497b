// The chart of a book whose orders occupy units.

/** @import {FleetData, Order} from "./types.js" */
/** @import {Choice} from "./choice.js" */
import { piledLanes, unitLanes } from "./lanes.js";
import { clamp, counted } from "./numbers.js";
import { occupancyPane } from "./occupancy.js";
import { Timeline } from "./timeline.js";
import { Viewport } from "./viewport.js";

/**
 * @param {Choice} choice
 * @param {FleetData} fleet
 */
export function calendarParts(choice, fleet) {
  const { book } = choice;
  const timelines = [book.planned && unitsPane(choice, fleet), pilePane(choice)].flatMap((pane) =>
    pane && pane.lanes.length > 0 ? [pane] : [],
  );
  const shortest = book.orders.reduce((least, order) => Math.min(least, order.end - order.start), Infinity);
  const longestName = fleet.names.reduce((most, name) => Math.max(most, name.length), 0);
  return {
    title: "Timeline",
    viewport: new Viewport(book.first, book.last + Number(fleet.turnaround), 4 * shortest),
    panes: [...timelines, occupancyPane(book, fleet)],
    gutter: clamp(14 + 7 * longestName, 44, 140),
    /** @param {Order} order */
    revealRows(order) {
      for (const pane of timelines) {
        const [row] = [order, ...choice.lit].slice(0, 2).flatMap((shown) => pane.rowsOf(shown));
        if (row !== undefined) pane.rows.reveal(row);
      }
    },
  };
}

/**
 * @param {Choice} choice
 * @param {FleetData} fleet
 */
function unitsPane(choice, { size, names, types, turnaround }) {
  const { orders } = choice.book;
  const has = (/** @type {string} */ standing) => orders.some((order) => order.standing === standing);
  /** @type {[string, string][]} */
  const legend = [["accepted", "Accepted"]];
  if (has("committed")) legend.push(["committed", "◆ Committed"]);
  if (Number(turnaround) > 0) legend.push(["turnaround", "Turnaround"]);
  if (has("blocked")) legend.push(["downtime", "Downtime"]);
  const idle = size > names.length ? ` (and ${counted(size - names.length, "idle unit")})` : "";
  const lanes = unitLanes(orders, names.length);
  return new Timeline({ title: `On each unit${idle}`, legend, lanes, tallest: 450, names, types }, choice);
}

/** @param {Choice} choice */
function pilePane(choice) {
  const { orders, planned } = choice.book;
  const lanes = piledLanes(orders.filter((order) => !order.accepted));
  return new Timeline({ title: planned ? "Declined" : "Asked for", legend: [], lanes, tallest: 180 }, choice);
}
