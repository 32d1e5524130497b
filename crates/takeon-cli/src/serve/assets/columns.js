// The top of the file, with a menu above each column that says how it is read.

/** @import {Preview} from "./server.js" */
import { element, isolated, menu } from "./dom.js";

const PREVIEW_ROWS = 4;

/** @type {Record<string, string>} */
export const FIELD_NAMES = {
  id: "Order id",
  start: "Start",
  end: "End",
  due: "Due",
  duration: "Duration",
  price: "Price",
  quantity: "Quantity",
  status: "Status",
  earliest: "Earliest start",
  latest: "Latest end",
  type: "Type of unit",
  unit: "Must run on",
  group: "Group",
  start_time: "Start: time of day",
  end_time: "End: time of day",
  currency: "Currency",
};

const PLANT_FIELDS = ["id", "due", "quantity", "price", "status", "end_time", "currency"];

/**
 * @param {Preview} preview
 * @param {boolean} production
 * @param {(header: string, was: string, field: string) => void} correct Either field is empty for none.
 */
export function columnsTable({ headers, rows, columns }, production, correct) {
  const fields = production ? PLANT_FIELDS : Object.keys(FIELD_NAMES).filter((field) => field !== "due");
  /** @type {[string, string][]} */
  const choices = [["", "Not used"]];
  for (const field of fields) choices.push([field, FIELD_NAMES[field]]);
  const readAs = headers.map((header) => fields.find((field) => columns[field] === header) ?? "");
  const look = (/** @type {number} */ column) => ({ class: readAs[column] ? "" : "unused" });
  const heads = headers.map((header, column) => {
    const choose = (/** @type {string} */ field) => correct(header, readAs[column], field);
    const select = menu(`Read “${header}” as`, choices, readAs[column], choose);
    return element("th", { scope: "col", ...look(column) }, select, isolated(header));
  });
  const body = rows.slice(0, PREVIEW_ROWS).map((row) => {
    return element("tr", {}, ...row.map((cell, column) => element("td", look(column), cell)));
  });
  const head = element("thead", {}, element("tr", {}, ...heads));
  return element(
    "table",
    { "aria-label": "The first rows of the file" },
    head,
    element("tbody", {}, ...body),
  );
}
