// Books to try the page with.

import { ask } from "./server.js";

/** @typedef {{label: string, orders: string, fleet?: string, command: string, values: Record<string, string>}} Example */

/** @type {Example[]} */
export const EXAMPLES = [
  { label: "Charter airplane", orders: "charter.csv", command: "solve", values: {} },
  { label: "Hotel", orders: "hotel.csv", command: "solve", values: { units: "12" } },
];

/** @param {string} name */
export async function exampleFile(name) {
  return new File([await (await ask(`/assets/${name}`)).blob()], name);
}
