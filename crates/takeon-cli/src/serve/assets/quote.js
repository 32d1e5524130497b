// The form for a would-be order, which becomes a file of one row.

/** @import {Book} from "./book.js" */
import { button, element } from "./dom.js";
import { controlsOf } from "./settings.js";

const TIME_INPUTS = { numbers: "number", dates: "date", date_times: "datetime-local" };

/**
 * @param {Book} book
 * @param {() => void} chooseFile
 */
export function quoteFields({ plan }, chooseFile) {
  const time = { type: TIME_INPUTS[plan.clock.kind], required: "" };
  /** @type {(label: string, control: Element) => Element} */
  const field = (label, control) => element("label", {}, element("span", {}, label), control);
  const types = [...new Set(plan.fleet?.types)]
    .filter(Boolean)
    .map((type) => element("option", { value: type }, type));
  const quantity = element("input", { name: "quantity", type: "number", min: "1", value: "1", required: "" });
  return [
    plan.fleet && field("Start", element("input", { name: "start", ...time })),
    field(plan.fleet ? "End" : "Due", element("input", { name: plan.fleet ? "end" : "due", ...time })),
    plan.fleet?.size !== 1 && field(plan.fleet ? "Units needed" : "Quantity", quantity),
    types.length > 0 &&
      field("Type", element("select", { name: "type" }, element("option", { value: "" }, "Any"), ...types)),
    element("button", { class: "primary" }, "Quote"),
    button("Quote a file of orders", chooseFile),
  ];
}

/** @param {HTMLFormElement} form */
export function quoteFile(form) {
  const controls = controlsOf(form).filter((control) => control.type !== "file" && control.value !== "");
  const order = { id: "This order", ...Object.fromEntries(controls.map(({ name, value }) => [name, value])) };
  return new File([JSON.stringify([order])], "the new order");
}
