// What the page shows once a book is solved: the plan to work with, quotes, and the capacity curve.

/** @import {Book} from "./book.js" */
/** @import {Change, Changes} from "./changes.js" */
/** @import {Runner} from "./runner.js" */
/** @import {Job, Result} from "./server.js" */
import { changed, effectOf, orderActions, undoButtons, withChanges } from "./changes.js";
import { button, element, fill } from "./dom.js";
import { onChosen } from "./intake.js";
import { quoteList } from "./lists.js";
import { clearProblems, showProblems } from "./problems.js";
import { quoteFields, quoteFile } from "./quote.js";
import { download, forget } from "./server.js";
import { find, optionsOf, without } from "./settings.js";
import { View, bookOf } from "./view.js";

/** @type {Record<string, string>} */
const FORMAT_NAMES = { xlsx: "Excel", csv: "CSV", html: "Report", ics: "Calendar", json: "JSON" };

export class Results {
  #section = find("#results", HTMLElement);
  #quoteForm = find("#quote form", HTMLFormElement);
  #sizesForm = find("#sizes form", HTMLFormElement);
  /** @type {Map<string, Result & {view: View}>} What the panels `plan` and `sizes` show. */
  #shown = new Map();
  /** @type {Job | undefined} The job behind the plan, whatever the settings have become since. */
  #job;
  /** @type {Book | undefined} The last plan of that job that had a total. */
  #planned;
  /** @type {Changes} */
  #changes = new Map();

  /** @param {Runner} runner */
  constructor(runner) {
    this.runner = runner;
    for (const tab of document.querySelectorAll("[data-panel]")) {
      tab.addEventListener("click", () => this.#open(tab.getAttribute("data-panel") ?? ""));
    }
    onChosen(find('[name="quote"]', HTMLInputElement), (file) => this.#quote(file));
    this.#section.addEventListener("submit", (event) => {
      event.preventDefault();
      if (event.target === this.#quoteForm) this.#quote(quoteFile(this.#quoteForm));
      else this.#drawCurve();
    });
  }

  /** @param {Job} job */
  async solve(job) {
    const result = await this.runner.run(withChanges(job, this.#changes));
    if (!result) return;
    [this.#job, this.#planned] = [job, undefined];
    this.#showPlan(result);
    this.#prepareForms(bookOf(result.report));
    find("#stale", HTMLElement).hidden = true;
    this.#section.focus({ preventScroll: true });
    this.#section.scrollIntoView();
  }

  markStale() {
    find("#stale", HTMLElement).hidden = false;
  }

  clear() {
    this.runner.abandon();
    for (const panel of this.#shown.keys()) this.#drop(panel);
    this.#changes = new Map();
    this.#section.hidden = true;
  }

  /** @param {string} panel */
  #drop(panel) {
    const shown = this.#shown.get(panel);
    this.#shown.delete(panel);
    shown?.view.remove();
    if (shown) forget(shown.run);
  }

  /**
   * @param {string} panel
   * @param {Result} result
   * @param {View} view
   */
  #put(panel, result, view) {
    find(`#${panel}`, HTMLElement).append(view.element);
    this.#drop(panel);
    this.#shown.set(panel, { ...result, view });
    this.#open(panel);
  }

  /** @param {string} panel */
  #open(panel) {
    this.#section.hidden = false;
    for (const other of document.querySelectorAll(".panel"))
      other.toggleAttribute("hidden", other.id !== panel);
    for (const tab of document.querySelectorAll("[data-panel]")) {
      tab.ariaPressed = String(tab.getAttribute("data-panel") === panel);
    }
    const shown = this.#shown.get(panel);
    const buttons = shown?.formats.map((format) =>
      button(FORMAT_NAMES[format], () => this.#save(shown, format)),
    );
    fill(find("#downloads", HTMLElement), buttons && element("span", {}, "Download"), ...(buttons ?? []));
  }

  /**
   * @param {Result} result
   * @param {Change} [change] What led to it.
   */
  #showPlan(result, change) {
    const make = (/** @type {Change} */ next) => this.#make(next);
    const view = new View(result.report, (order) => orderActions(order, this.#changes, make));
    const [before, book] = [this.#shown.get("plan")?.view, view.choice?.book];
    const effect = change && book && element("p", { role: "status" }, effectOf(change, this.#planned, book));
    const box = find("#changes", HTMLElement);
    fill(box, effect, undoButtons(this.#changes, make));
    box.hidden = !effect && this.#changes.size === 0;
    if (book?.planned) this.#planned = book;
    // Quotes and the curve were worked out for the plan before.
    fill(find("#quotes", HTMLElement));
    this.#drop("sizes");
    this.#put("plan", result, view);
    if (change && before) view.takeOver(before);
  }

  /** @param {Book} book */
  #prepareForms(book) {
    const { fleet } = book.plan;
    const chooseFile = () => find('[name="quote"]', HTMLElement).click();
    clearProblems(this.#section);
    fill(find("#quote-fields", HTMLElement), ...quoteFields(book, chooseFile));
    find('[data-panel="sizes"]', HTMLElement).hidden = !fleet;
    find('[name="up-to"]', HTMLInputElement).value = String(Math.max(5, 2 * (fleet?.size ?? 0)));
  }

  /** @param {Change} change */
  #make(change) {
    return this.#attempt(undefined, async (job) => {
      const changes = changed(this.#changes, change);
      const result = await this.runner.run(withChanges(job, changes));
      if (!result) return;
      this.#changes = changes;
      this.#showPlan(result, change);
      this.#section.scrollIntoView();
    });
  }

  /** @param {File} quote */
  #quote(quote) {
    const list = find("#quotes", HTMLElement);
    fill(list);
    return this.#attempt(this.#quoteForm, async ({ command, files, options }) => {
      const result = await this.runner.run({
        command,
        files: { ...files, quote },
        options: without(options, "explain"),
      });
      if (!result) return;
      forget(result.run);
      const book = bookOf(result.report);
      fill(list, book.planned ? quoteList(book) : "There is no plan to quote against.");
    });
  }

  #drawCurve() {
    return this.#attempt(this.#sizesForm, async ({ files: { orders }, options: own }) => {
      const options = { ...without(own, "units", "explain"), ...optionsOf(this.#sizesForm) };
      const result = await this.runner.run({ command: "capacity", files: { orders }, options });
      if (result) this.#put("sizes", result, new View(result.report));
    });
  }

  /**
   * @param {Result} result
   * @param {string} format
   */
  #save({ run, report }, format) {
    return this.#attempt(undefined, async () => {
      const href = URL.createObjectURL(await download(run, format));
      const name = `${report.file.replace(/\.\w+$/, "")}-${report.curve ? "sizes" : "plan"}.${format}`;
      element("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
  }

  /**
   * Gives `work` the plan's job, and shows what goes wrong in `form`, or else above the plan.
   * @param {HTMLFormElement | undefined} form
   * @param {(job: Job) => Promise<void>} work
   */
  async #attempt(form, work) {
    clearProblems(this.#section);
    try {
      if (this.#job) await work(withChanges(this.#job, this.#changes));
    } catch (error) {
      const box = form?.querySelector(":scope > .problems") ?? find("#results-problems", HTMLElement);
      showProblems(error, form ?? find("#setup", HTMLFormElement), () => box)?.scrollIntoView({
        block: "nearest",
      });
    }
  }
}
