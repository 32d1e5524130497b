// Books to try the page with.

import { ask } from "./server.js";

/** @typedef {{label: string, orders: string, fleet?: string, command: string, values: Record<string, string>}} Example */

/** @type {Example[]} */
export const EXAMPLES = [
  { label: "Charter airplane", orders: "charter.csv", command: "solve", values: {} },
  { label: "Hotel", orders: "hotel.csv", command: "solve", values: { units: "12" } },
  { label: "Van hire", orders: "vans.csv", fleet: "vans-fleet.csv", command: "solve", values: {} },
  {
    label: "Pottery",
    orders: "plant.csv",
    command: "produce",
    values: {
      opens: "2027-03-01",
      rate: "40",
      stock: "100",
      "upgrade-gain": "12",
      "upgrade-cost": "450",
      "max-rate": "90",
    },
  },
];

/** @param {string} name */
export async function exampleFile(name) {
  return new File([await (await ask(`/assets/${name}`)).blob()], name);
}
