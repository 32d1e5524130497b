// The capacity curve: the best total for each size of fleet, and what each further unit adds.

/** @import {CurveData, Frame, Pane} from "./types.js" */
/** @import {Money} from "./numbers.js" */
/** @import {Column} from "./table.js" */
import { Chart } from "./chart.js";
import { element } from "./dom.js";
import { tile } from "./headline.js";
import { counted, grouped } from "./numbers.js";
import { inPlot, paintDot, paintLevel, paintLine, paintScale } from "./paint.js";
import { Table } from "./table.js";
import { numberTicks } from "./ticks.js";
import { Viewport } from "./viewport.js";

/**
 * @typedef {object} Size
 * @property {number} units
 * @property {bigint | null} total
 * @property {bigint | null} net The total less what the units cost.
 * @property {bigint | null} adds The gain over one unit fewer.
 * @property {boolean} proven
 * @property {string} remark
 */

/**
 * @param {CurveData} curve
 * @param {Money} money
 * @param {AbortSignal} signal
 */
export function curveCards(curve, money, signal) {
  const sizes = sizesOf(curve, money);
  const best = sizes.find((size) => size.units === curve.bestUnits);
  const costed = curve.unitCost !== null;
  const columns = sizeColumns(money, costed);
  /** @param {number} units */
  const describe = (units) => {
    const size = sizes[Math.round(units) - 1];
    const known = size ? columns.filter(({ text }) => text(size)) : [];
    return known.map(({ header, text }) => `${header}: ${text(size)}`);
  };
  const panes = [totalPane(sizes, money, best, costed), gainPane(sizes, money, curve)];
  const parts = {
    title: "By number of units",
    viewport: new Viewport(0.5, sizes.length + 0.5, 5),
    ticks: numberTicks,
    panes: panes.map((pane) => ({ ...pane, describe })),
    gutter: 54,
  };
  const table = new Table({ label: "Fleet sizes", columns, rows: sizes }, signal);
  const rest =
    curve.upTo > sizes.length && `Every size up to ${grouped(curve.upTo)} earns the same as the last.`;
  const header = element(
    "header",
    {},
    element("h2", {}, "Every size"),
    element("span", { class: "tally" }, rest),
  );
  return [
    curveHeadline(sizes, money, best, curve),
    new Chart(parts, signal).element,
    element("section", { class: "card" }, header, table.element),
  ];
}

/**
 * @param {CurveData} curve
 * @param {Money} money
 * @returns {Size[]}
 */
function sizesOf({ points, unitCost, bestUnits }, money) {
  const totals = points.map((point) => (Array.isArray(point) ? BigInt(point[0]) : null));
  return points.map((point, index) => {
    const units = index + 1;
    if (!Array.isArray(point)) {
      const remark = point === "infeasible" ? "Too few for the commitments" : "No plan found in time";
      return { units, total: null, net: null, adds: null, proven: point === "infeasible", remark };
    }
    const [total, bound] = point.map(BigInt);
    const before = index === 0 ? 0n : totals[index - 1];
    const remarks = [
      units === bestUnits && "★ Best size",
      total < bound && `Not proven: at most ${money.text(bound)}`,
    ];
    return {
      units,
      total,
      net: total - BigInt(units) * BigInt(unitCost ?? 0),
      adds: before === null ? null : total - before,
      proven: total === bound,
      remark: remarks.filter(Boolean).join(". "),
    };
  });
}

/**
 * @param {Money} money
 * @param {boolean} costed
 * @returns {Column<Size>[]}
 */
function sizeColumns(money, costed) {
  /** @type {(header: string, value: (size: Size) => bigint | null) => Column<Size>} */
  const amounts = (header, value) => {
    const text = (/** @type {Size} */ size) => (value(size) === null ? "" : money.text(value(size) ?? 0));
    return { header, text, value, figure: true };
  };
  return [
    { header: "Units", text: (size) => grouped(size.units), value: (size) => size.units },
    amounts("Best total", (size) => size.total),
    amounts("The last unit adds", (size) => size.adds),
    ...(costed ? [amounts("After costs", (size) => size.net)] : []),
    { header: "Note", text: (size) => size.remark },
  ];
}

/**
 * @param {Size[]} sizes
 * @param {Money} money
 * @param {Size | undefined} best
 * @param {CurveData} curve
 */
function curveHeadline(sizes, money, best, { unitCost, upTo }) {
  if (!best) {
    const advice = element("p", {}, "Try more units, or a longer time limit.");
    return element("section", { class: "card no-plan" }, element("h2", {}, "No size has a plan"), advice);
  }
  const proof = sizes.every((size) => size.proven)
    ? element("strong", { class: "proven" }, "✓ Proven")
    : element("strong", { class: "unproven" }, "Not proven");
  const edge = best.units === upTo ? "A larger fleet may do better still." : "";
  const why = unitCost === null ? "The fewest that earn the most." : "It earns the most after costs.";
  const next = sizes[best.units]?.adds ?? null;
  return element(
    "section",
    { class: "card tiles", "aria-label": "Summary" },
    tile("Best size", counted(best.units, "unit"), proof, ` ${edge || why}`),
    tile("Total", money.text(best.total ?? 0), `with ${counted(best.units, "unit")}`),
    unitCost !== null && tile("After costs", money.text(best.net ?? 0), `at ${money.text(unitCost)} a unit`),
    next !== null && tile("One more unit", money.signed(next), "before its cost"),
  );
}

/**
 * Paints a scale that holds zero and every amount, and gives the height of any amount.
 * @param {Frame} frame
 * @param {Money} money
 * @param {(bigint | null)[]} amounts
 */
function paintMoneyScale(frame, money, amounts) {
  const values = amounts.map((amount) => money.roughly(amount ?? 0));
  const low = values.reduce((least, value) => Math.min(least, value), 0);
  const high = values.reduce((most, value) => Math.max(most, value), 0);
  const y = paintScale(frame, low, high, money.roughly(1));
  return (/** @type {bigint} */ amount) => y(money.roughly(amount));
}

/**
 * @param {Size[]} sizes
 * @param {Money} money
 * @param {Size | undefined} best
 * @param {boolean} costed
 * @returns {Pane}
 */
function totalPane(sizes, money, best, costed) {
  /** @type {[string, string][]} */
  const legend = [["area", "Best total"]];
  if (costed) legend.push(["level", "After costs"]);
  legend.push(["dot lit", "Best size"]);
  /** @param {Frame} frame */
  const paint = (frame) => {
    const { colours } = frame;
    const y = paintMoneyScale(
      frame,
      money,
      sizes.flatMap((size) => [size.total, size.net]),
    );
    /** @type {(shown: Size[], key: "total" | "net") => [number, number][]} */
    const line = (shown, key) =>
      shown.flatMap(({ units, [key]: value }) => (value === null ? [] : [[frame.x(units), y(value)]]));
    inPlot(frame, () => {
      const totals = line(sizes, "total");
      paintLine(frame, totals, { colour: colours.accepted, width: 2, under: [colours.acceptedPale, y(0n)] });
      if (costed) paintLine(frame, line(sizes, "net"), { colour: colours.ink, dashes: [5, 4] });
      if (frame.x(1) - frame.x(0) > 12)
        for (const at of totals) paintDot(frame, at, 3, colours.card, colours.accepted);
      for (const at of line(best ? [best] : [], "net")) paintDot(frame, at, 6, colours.lit, colours.ink);
    });
  };
  return { title: "Earnings", legend, height: 250, paint };
}

/**
 * @param {Size[]} sizes
 * @param {Money} money
 * @param {CurveData} curve
 * @returns {Pane}
 */
function gainPane(sizes, money, { unitCost, bestUnits }) {
  const cost = unitCost === null ? null : BigInt(unitCost);
  /** @param {Frame} frame */
  const paint = (frame) => {
    const { pen, colours, x } = frame;
    const y = paintMoneyScale(frame, money, [cost, ...sizes.map((size) => size.adds)]);
    const pitch = x(1) - x(0);
    const width = pitch < 5 ? pitch + 0.5 : Math.min(pitch * 0.7, 56);
    inPlot(frame, () => {
      for (const { units, adds } of sizes) {
        pen.fillStyle = units <= (bestUnits ?? 0) ? colours.accepted : colours.muted;
        if (adds !== null) pen.fillRect(x(units) - width / 2, y(adds), width, y(0n) - y(adds));
      }
      if (cost !== null) paintLevel(frame, y(cost));
    });
  };
  return {
    title: "What each unit adds",
    legend: cost === null ? [] : [["level", "Its cost"]],
    height: 150,
    paint,
  };
}
