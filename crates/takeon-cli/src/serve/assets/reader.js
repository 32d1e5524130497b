// The first step: the file of orders, how it is read, and the user's corrections to that.

/** @import {Job, Read} from "./server.js" */
/** @import {Settings} from "./settings.js" */
import { columnsTable } from "./columns.js";
import { element, fill } from "./dom.js";
import { counted } from "./numbers.js";
import { clearProblems, inPageWords, showProblems } from "./problems.js";
import { Refusal, read } from "./server.js";
import { find, optionsOf, without } from "./settings.js";

const PLANT_OPTIONS = ["rate", "stock", "upgrade-gain", "upgrade-cost", "max-rate", "period"];
const UNIT_OPTIONS = ["units", "turnaround", "end-inclusive"];

export class Reader {
  /** @type {Map<string, string>} The header that the user gave each field, or nothing to ignore it. */
  #columns = new Map();
  #reading = new AbortController();

  /**
   * @param {File} orders
   * @param {Settings} settings
   * @param {() => void} onCorrected
   */
  constructor(orders, settings, onCorrected) {
    this.orders = orders;
    this.settings = settings;
    this.onCorrected = onCorrected;
    document.body.classList.add("loaded");
    find("#file-name", HTMLElement).textContent = orders.name;
    find("#choose", HTMLElement).textContent = "Choose another file";
    for (const step of ["#reading-options", "#capacity"]) find(step, HTMLElement).hidden = false;
  }

  /** @returns {Job} */
  get job() {
    const { command, form, fleet } = this.settings;
    const column = [...this.#columns].map(([field, header]) => `${field}=${header}`);
    const files = { orders: this.orders, fleet: command === "solve" ? fleet : undefined };
    return { command, files, options: { ...optionsOf(form), column } };
  }

  /** Corrections do not carry over to another sheet, or to the other kind of book. */
  forgetColumns() {
    this.#columns.clear();
  }

  /** Drops an answer that is still on its way. */
  abandon() {
    this.#reading.abort();
  }

  /** Lets the columns say whether this is a plant's book, and reads it as that. */
  async readFirst() {
    const { job } = this;
    const options = without(job.options, ...PLANT_OPTIONS, ...UNIT_OPTIONS, "opens");
    const first = await this.#ask({ command: "", files: { orders: this.orders }, options });
    if (!first) return;
    this.settings.command = first.production ? "produce" : "solve";
    await this.read();
  }

  async read() {
    const answer = await this.#ask(this.job);
    if (!answer) return;
    clearProblems(this.settings.form);
    this.#show(answer);
    if (answer.refusal) this.blame(new Refusal(answer.refusal));
  }

  /**
   * Shows an error beside the file or the setting that caused it.
   * @param {unknown} error
   */
  blame(error) {
    const { form, fleet } = this.settings;
    clearProblems(form);
    return showProblems(error, form, ({ file }) => {
      if (file && file === fleet?.name && file !== this.orders.name) return "fleet";
      return find(file ? "#orders-problems" : "#setup-problems", HTMLElement);
    });
  }

  /** @param {Job} job */
  async #ask(job) {
    this.abandon();
    const { signal } = (this.#reading = new AbortController());
    try {
      return await read(job, signal);
    } catch (error) {
      if (signal.aborted) return undefined;
      for (const part of ["#columns", "#reading"]) fill(find(part, HTMLElement));
      this.blame(error);
      return undefined;
    }
  }

  /** @param {Read} answer */
  #show({ preview, production, reading, lines }) {
    const box = find("#columns", HTMLElement);
    const focused = [...box.querySelectorAll("select")].findIndex((menu) => menu === document.activeElement);
    const columns = reading?.columns ?? preview.columns;
    fill(box, columnsTable({ ...preview, columns }, production, this.#correct.bind(this)));
    box.querySelectorAll("select")[focused]?.focus();

    // The first line names the columns, which the menus have just done.
    const said = reading ? [`Read ${counted(reading.orders, "order")}.`, ...lines.slice(1)] : [];
    const paragraphs = said.map((line) => element("p", {}, ...inPageWords(line, this.settings.form)));
    fill(find("#reading", HTMLElement), element("div", {}, ...paragraphs.slice(0, 1000)));

    const sheets = find('[name="sheet"]', HTMLSelectElement);
    const names = preview.sheets.length > 1 ? preview.sheets : [];
    fill(sheets, ...names.map((name) => element("option", { value: name }, name)));
    sheets.value = preview.sheet ?? "";
    sheets.closest("label")?.toggleAttribute("hidden", names.length === 0);
  }

  /**
   * @param {string} header
   * @param {string} was
   * @param {string} field
   */
  #correct(header, was, field) {
    if (was) this.#columns.set(was, "");
    if (field) this.#columns.set(field, header);
    this.onCorrected();
  }
}
