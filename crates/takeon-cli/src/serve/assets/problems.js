// Errors, each beside what caused it, and in the page's words where the server speaks of flags.

/** @import {Child} from "./dom.js" */
/** @import {Problem} from "./server.js" */
import { FIELD_NAMES } from "./columns.js";
import { button, element } from "./dom.js";
import { grouped } from "./numbers.js";
import { Refusal } from "./server.js";
import { controlsOf } from "./settings.js";

const FLAG = /(--column(?: \w+=(?:HEADER|"[^"]*")?)?|--[a-z][a-z-]*)/;

/** @param {Element} within */
export function clearProblems(within) {
  for (const box of within.querySelectorAll(".fields .problems")) box.remove();
  for (const box of within.querySelectorAll(".problems")) box.replaceChildren();
  for (const control of within.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/**
 * Shows each problem under the control that it blames, or else where `place` says.
 * @param {unknown} error
 * @param {HTMLFormElement} form
 * @param {(problem: Problem) => Element | string} place A box, or the name of a control.
 * @returns {Element | undefined} The box of the first.
 */
export function showProblems(error, form, place) {
  const { problems, unlisted } =
    error instanceof Refusal ? error : { problems: [{ cause: String(error) }], unlisted: 0 };
  const boxes = problems.map((/** @type {Problem} */ problem, position) => {
    const [blame, flag] = /^--([a-z-]+):? ?/.exec(problem.cause) ?? [];
    const spot = flag && controlNamed(form, flag) ? flag : place(problem);
    const box = typeof spot === "string" ? boxUnder(controlNamed(form, spot) ?? form) : spot;
    const cause = spot === flag ? problem.cause.slice(blame?.length) : problem.cause;
    box.append(causeLine({ ...problem, cause }, form));
    // A run of rows with the same remedy says it once, at its end.
    if (problem.remedy && problem.remedy !== /** @type {Problem[]} */ (problems)[position + 1]?.remedy) {
      box.append(element("p", { class: "remedy" }, ...inPageWords(sentence(problem.remedy), form)));
    }
    return box;
  });
  if (unlisted > 0) boxes.at(-1)?.append(element("p", {}, `And ${grouped(unlisted)} more.`));
  return boxes[0];
}

/**
 * Text in which each flag has become a link to its control.
 * @param {string} text
 * @param {HTMLFormElement} form
 * @returns {Child[]}
 */
export function inPageWords(text, form) {
  return text.split(FLAG).map((piece, position) => {
    if (position % 2 === 0) return piece;
    const [column, field, header] = /^--column(?: (\w+)=(.*))?$/.exec(piece) ?? [];
    if (column && !field) return "the menus above the columns";
    if (column && header === "HEADER") return "the menu above that column";
    if (column) return `“${FIELD_NAMES[field] ?? field}” in the menu above ${header}`;
    const control = controlNamed(form, piece.slice(2));
    const label = control?.closest("label")?.querySelector("span")?.textContent;
    return control && label ? button(label, () => goTo(control), { class: "link" }) : piece;
  });
}

/**
 * @param {Problem} problem
 * @param {HTMLFormElement} form
 */
function causeLine({ row, column, cause }, form) {
  const place = [row && `row ${row}`, column && `column “${column}”`].filter(Boolean).join(", ");
  const heading = place && element("strong", {}, `${capitalised(place)}: `);
  return element("p", {}, heading, ...inPageWords(place ? cause : sentence(cause), form));
}

/**
 * @param {HTMLFormElement} form
 * @param {string} name
 */
function controlNamed(form, name) {
  return controlsOf(form).find((control) => control.name === name);
}

/** @param {HTMLElement} control */
function boxUnder(control) {
  const field = control.closest(".fields > *") ?? control;
  control.setAttribute("aria-invalid", "true");
  control.closest("details")?.setAttribute("open", "");
  const box = field.querySelector(".problems");
  return box ?? field.appendChild(element("div", { class: "problems", role: "alert" }));
}

/** @param {HTMLElement} control */
function goTo(control) {
  control.closest("details")?.setAttribute("open", "");
  if (control.hidden) control.click();
  else control.focus();
}

/** @param {string} text */
function capitalised(text) {
  return text.startsWith("takeon") ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {string} text */
function sentence(text) {
  return capitalised(text) + (/[.?]$/.test(text) ? "" : ".");
}
