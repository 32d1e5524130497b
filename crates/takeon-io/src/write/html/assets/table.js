// A table of any length. Only the rows in view exist, and scrolling changes what they show.

/** @import {Child} from "./dom.js" */
import { button, element, fill, onPrint } from "./dom.js";
import { clamp, counted } from "./numbers.js";

const ROW_HEIGHT = 35;
const SCROLLBAR_ROOM = 4;
const ROWS_IN_VIEW = 14;
const ROWS_IN_PRINT = 1000;
/** Browsers cannot scroll much further than this many pixels. */
const LONGEST_SCROLL = 8_000_000;

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} header
 * @property {(row: Row) => string} text
 * @property {(row: Row) => number | bigint | null} [value] What to sort by, if not the text. Null goes last.
 * @property {(row: Row) => Child} [content] What to show, if not the text.
 * @property {boolean} [figure] Whether it is aligned to the right.
 */

/** @template Row */
export class Table {
  /** @type {Row[]} The rows that pass the filter, as they are sorted. */
  shown = [];
  /** @type {Row | undefined} */
  selected;
  /** @type {(row: Row) => boolean} */
  #passes = () => true;
  #printing = false;

  /**
   * @param {{label: string, columns: Column<Row>[], rows: Row[], select?: (row: Row) => void}} parts
   * @param {AbortSignal} signal
   */
  constructor({ label, columns, rows, select }, signal) {
    this.columns = columns;
    this.rows = rows;
    this.sorted = rows;
    this.select = select ?? ((/** @type {Row} */ row) => this.mark(row));
    this.headers = columns.map((column) => this.#header(column));
    this.body = element("tbody");
    const head = element("thead", {}, element("tr", { "aria-rowindex": "1" }, ...this.headers));
    this.table = element("table", { role: "grid", tabindex: "0", "aria-label": label }, head, this.body);
    this.spacer = element("div", { class: "spacer" });
    this.scroller = element("div", { class: "scroller", tabindex: "-1" }, this.table, this.spacer);
    this.footnote = element("p", { class: "footnote" });
    this.element = element("div", { class: "table" }, this.scroller, this.footnote);
    this.scroller.addEventListener("scroll", () => this.#render());
    this.table.addEventListener("keydown", (event) => this.#press(event));
    onPrint((printing) => {
      this.#printing = printing;
      this.#render();
    }, signal);
    this.filter(this.#passes);
  }

  /** @param {(row: Row) => boolean} passes */
  filter(passes) {
    this.#passes = passes;
    this.shown = this.sorted.filter(passes);
    this.table.setAttribute("aria-rowcount", String(this.shown.length + 1));
    this.spacer.style.height = `${this.#scrollLength}px`;
    this.scroller.style.setProperty("--height", `${(ROWS_IN_VIEW + 1) * ROW_HEIGHT + SCROLLBAR_ROOM}px`);
    this.scroller.classList.toggle("long", this.#hiddenRows > 0);
    this.scroller.scrollTop = 0;
    this.#render();
  }

  /**
   * Shows a row as selected, and scrolls to it.
   * @param {Row | undefined} row
   */
  mark(row) {
    this.selected = row;
    const position = row === undefined ? -1 : this.shown.indexOf(row);
    if (position >= 0 && this.#hiddenRows > 0) {
      const first = clamp(this.#first, position - ROWS_IN_VIEW + 1, position);
      this.scroller.scrollTop = (first / this.#hiddenRows) * this.#scrollLength;
    }
    this.#render();
  }

  get #hiddenRows() {
    return Math.max(0, this.shown.length - ROWS_IN_VIEW);
  }

  get #scrollLength() {
    return Math.min(LONGEST_SCROLL, this.#hiddenRows * ROW_HEIGHT);
  }

  get #first() {
    const share = Math.min(1, this.scroller.scrollTop / Math.max(1, this.#scrollLength));
    return Math.round(share * this.#hiddenRows);
  }

  /** @param {Column<Row>} column */
  #header(column) {
    const sort = button(column.header, () => this.#sort(column));
    const header = element("th", { scope: "col", class: column.figure ? "figure" : "" }, sort);
    // A width from a sample keeps the columns still while the rows change.
    const stride = Math.ceil(this.rows.length / 200);
    let longest = 0;
    for (let row = 0; row < this.rows.length; row += stride) {
      longest = Math.max(longest, widthOf(column.text(this.rows[row])));
    }
    header.style.setProperty("--width", `${Math.min(longest, 24) + (column.content ? 3 : 0)}ch`);
    return header;
  }

  /** @param {Column<Row>} column */
  #sort(column) {
    const header = this.headers[this.columns.indexOf(column)];
    const descending = header.getAttribute("aria-sort") === "ascending";
    for (const other of this.headers) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", descending ? "descending" : "ascending");
    this.sorted = sortedBy(this.rows, column, descending ? -1 : 1);
    this.filter(this.#passes);
  }

  #render() {
    const [first, count] = this.#printing ? [0, ROWS_IN_PRINT] : [this.#first, ROWS_IN_VIEW];
    this.table.removeAttribute("aria-activedescendant");
    fill(this.body, ...this.shown.slice(first, first + count).map((row, at) => this.#row(row, first + at)));
    const unprinted = this.#printing ? this.shown.length - ROWS_IN_PRINT : 0;
    const cut = unprinted > 0 && `Not printed: ${counted(unprinted, "more row")}.`;
    fill(this.footnote, this.shown.length === 0 ? "Nothing matches." : cut);
  }

  /**
   * @param {Row} row
   * @param {number} position
   */
  #row(row, position) {
    const cells = this.columns.map(({ text, content, figure }) =>
      element("td", figure ? { class: "figure" } : { title: text(row) }, (content ?? text)(row)),
    );
    const selected = row === this.selected;
    const state = { "aria-rowindex": String(position + 2), "aria-selected": String(selected) };
    const made = element("tr", state, ...cells);
    made.addEventListener("click", () => this.select(row));
    if (selected) {
      made.id = `${this.table.ariaLabel}-${position}`.replaceAll(" ", "-");
      this.table.setAttribute("aria-activedescendant", made.id);
    }
    return made;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    /** @type {Record<string, number>} */
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -ROWS_IN_VIEW, PageDown: ROWS_IN_VIEW };
    const move = { ...moves, Home: -Infinity, End: Infinity }[event.key];
    if (move === undefined || this.shown.length === 0) return;
    event.preventDefault();
    const position = this.selected === undefined ? -1 : this.shown.indexOf(this.selected);
    this.select(this.shown[clamp(position + move, 0, this.shown.length - 1)]);
  }
}

/**
 * About how many digits wide a text is. Capitals are wider than digits, and Asian scripts wider still.
 * @param {string} text
 */
function widthOf(text) {
  const count = (/** @type {RegExp} */ letters) => text.match(letters)?.length ?? 0;
  return text.length + 0.5 * count(/[\p{Lu}mw]/gu) + count(/[\u1100-\uffff]/g);
}

/**
 * @template Row
 * @param {Row[]} rows
 * @param {Column<Row>} column
 * @param {number} direction
 */
function sortedBy(rows, { text, value }, direction) {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const keyed = rows.map((row) => ({ row, key: value ? value(row) : text(row) || null }));
  keyed.sort(({ key: one }, { key: other }) => {
    if (one === null || other === null) return Number(one === null) - Number(other === null);
    if (typeof one === "string" || typeof other === "string")
      return direction * compare(`${one}`, `${other}`);
    return direction * (Number(one > other) - Number(one < other));
  });
  return keyed.map(({ row }) => row);
}
