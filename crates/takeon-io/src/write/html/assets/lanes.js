// Orders laid out in lanes. Within a lane they are in order of time and never overlap, so the ones in
// view are found by bisection.

/** @import {Order} from "./types.js" */
import { firstWhere } from "./numbers.js";

/** @param {Order[]} orders */
function byStart(orders) {
  return [...orders].sort((one, other) => one.start - other.start);
}

/**
 * A lane for each unit.
 * @param {Order[]} orders
 * @param {number} units
 */
export function unitLanes(orders, units) {
  /** @type {Order[][]} */
  const lanes = Array.from({ length: units }, () => []);
  for (const order of byStart(orders)) for (const row of order.rows) lanes[row].push(order);
  return lanes;
}

/**
 * Puts each order in the first lane that is free, so that the depth of the pile shows the demand.
 * @param {Order[]} orders
 */
export function piledLanes(orders) {
  const leaves = 2 ** Math.ceil(Math.log2(orders.length + 1));
  // A tree over the lanes: each node holds the soonest time at which a lane below it is free.
  const free = new Float64Array(2 * leaves).fill(-Infinity);
  /** @type {Order[][]} */
  const lanes = [];
  for (const order of byStart(orders)) {
    let node = 1;
    while (node < leaves) node = 2 * node + (free[2 * node] <= order.start ? 0 : 1);
    (lanes[node - leaves] ??= []).push(order);
    free[node] = order.end;
    for (node >>= 1; node > 0; node >>= 1) free[node] = Math.min(free[2 * node], free[2 * node + 1]);
  }
  return lanes;
}

/**
 * The position of the first order in `lane` that ends after `time`.
 * @param {Order[]} lane
 * @param {number} time
 */
export function firstEndingAfter(lane, time) {
  return firstWhere(lane.length, (position) => lane[position].end > time);
}
