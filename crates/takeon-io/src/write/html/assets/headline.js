// The figures at the top of a plan.

/** @import {FleetData, PlantData} from "./types.js" */
/** @import {Book} from "./book.js" */
/** @import {Choice} from "./choice.js" */
/** @import {Child} from "./dom.js" */
import { orderList } from "./details.js";
import { element } from "./dom.js";
import { counted, grouped, percent } from "./numbers.js";

/**
 * @param {string} label
 * @param {string} figure
 * @param {Child[]} remark
 */
export function tile(label, figure, ...remark) {
  const value = element("p", { class: "value" }, figure);
  value.style.setProperty("--letters", String(figure.length));
  return element("div", { class: "tile" }, element("h2", {}, label), value, element("p", {}, ...remark));
}

/**
 * What the book holds, in one line.
 * @param {Book} book
 */
export function subtitle({ plan, clock, requests, first, last }) {
  const { fleet, plant } = plan;
  const end = fleet ? clock.endText(BigInt(last)) : clock.text(BigInt(last));
  const parts = [
    counted(requests.length, "order"),
    fleet && counted(fleet.size, "unit"),
    fleet && Number(fleet.turnaround) > 0 && `turnaround ${clock.spanText(fleet.turnaround)}`,
    requests.length > 0 && `${plant ? "due " : ""}${clock.text(BigInt(first))} to ${end}`,
    plant && !clock.numbered && `a period is ${clock.spanText(plant.period)}`,
    plan.clock.zone && `times in ${plan.clock.zone}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** @param {Choice} choice */
export function headline(choice) {
  const { book } = choice;
  const { total, bound, fleet, plant } = book.plan;
  if (total === null || bound === null) return noPlan(choice);
  const accepted = book.requests.filter((order) => order.accepted).length;
  const declined = book.requests.length - accepted;
  return element(
    "section",
    { class: "card tiles", "aria-label": "Summary" },
    totalTile(book, BigInt(total), BigInt(bound)),
    gainTile(book, BigInt(total)),
    tile(
      "Accepted",
      grouped(accepted),
      `of ${counted(book.requests.length, "order")}; ${grouped(declined)} declined`,
    ),
    fleet && occupancyTile(book, fleet),
    plant && upgradesTile(book, plant),
  );
}

/**
 * @param {Book} book
 * @param {bigint} total
 * @param {bigint} bound
 */
function totalTile({ money }, total, bound) {
  if (total === bound) {
    const proven = element("strong", { class: "proven" }, "✓ Proven best");
    return tile("Total", money.text(total), proven, " No plan earns more.");
  }
  const share = bound > 0n ? ` (${percent(bound - total, bound)})` : "";
  const gap = ` A better plan could earn at most ${money.text(bound - total)} more${share}.`;
  return tile("Total", money.text(total), element("strong", { class: "unproven" }, "Not proven best"), gap);
}

/**
 * @param {Book} book
 * @param {bigint} total
 */
function gainTile({ plan, money }, total) {
  if (plan.firstCome === null) return null;
  const usual = BigInt(plan.firstCome);
  const share = usual > 0n && total > usual ? `${percent(total - usual, usual)} more than` : "against";
  const remark = total === usual ? "It would earn the same." : `${share} its ${money.text(usual)}`;
  return tile("Over first come, first served", money.signed(total - usual), remark);
}

/**
 * @param {Book} book
 * @param {FleetData} fleet
 */
function occupancyTile({ orders, first, last }, { size }) {
  let [sold, open] = [0, size * (last - first)];
  for (const { standing, start, end, rows } of orders) {
    if (standing === "blocked") open -= (end - start) * rows.length;
    else sold += (end - start) * rows.length;
  }
  return open > 0 && tile("Occupancy", percent(BigInt(sold), BigInt(open)), "of the available time is sold");
}

/**
 * @param {Book} book
 * @param {PlantData} plant
 */
function upgradesTile({ money }, { upgrades, rate, upgradeGain, upgradeCost }) {
  const count = upgrades.reduce((sum, [start, end]) => sum + BigInt(end) - BigInt(start), 0n);
  if (count === 0n) return tile("Upgrades", "0", `The rate stays at ${grouped(rate)}.`);
  const last = BigInt(rate) + count * BigInt(upgradeGain);
  const cost = BigInt(upgradeCost) > 0n ? `, for ${money.text(count * BigInt(upgradeCost))}` : "";
  return tile("Upgrades", grouped(count), `raise the rate from ${grouped(rate)} to ${grouped(last)}${cost}`);
}

/** @param {Choice} choice */
function noPlan(choice) {
  const { book } = choice;
  const conflict = book.ordersAt(book.plan.conflict);
  const [title, advice] =
    book.plan.status === "infeasible"
      ? ["No plan keeps every commitment", book.plan.conflictWords?.join(" ")]
      : ["No plan was found in time", "There may still be one. Try a longer time limit."];
  return element(
    "section",
    { class: "card no-plan", "aria-label": "Summary" },
    element("h2", {}, title),
    element("p", {}, advice),
    orderList(choice, conflict.slice(0, 1000), (order) => book.whenText(order)),
    conflict.length > 1000 && element("p", {}, `And ${grouped(conflict.length - 1000)} more.`),
  );
}
