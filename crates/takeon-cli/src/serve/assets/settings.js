// The page's controls are named as the options are, so a form reads straight into a job.

/** @import {Options} from "./server.js" */

/**
 * An element of index.html.
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 */
export function find(selector, kind) {
  const found = document.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${selector}.`);
}

/**
 * The controls of a form that are in use.
 * @param {HTMLFormElement} form
 */
export function controlsOf(form) {
  return [...form.querySelectorAll(":is(input, select)[name]:enabled")].filter(
    (control) => control instanceof HTMLInputElement || control instanceof HTMLSelectElement,
  );
}

/**
 * The options that a form sets. An empty control sets none.
 * @param {HTMLFormElement} form
 */
export function optionsOf(form) {
  /** @type {Options} */
  const options = {};
  for (const control of controlsOf(form)) {
    const { name, type } = control;
    const value = control.value.trim();
    if (value === "" || type === "file" || type === "radio") continue;
    if (type === "checkbox") options[name] = control.matches(":checked");
    else if (type === "number") options[name] = Number(value);
    else if (name === "status") options[name] = value.split(/\s*;\s*/).filter(Boolean);
    else options[name] = control.value;
  }
  return options;
}

/**
 * @param {Options} options
 * @param {string[]} names
 */
export function without(options, ...names) {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}

/** The second step: the units or the plant. */
export class Settings {
  form = find("#setup", HTMLFormElement);
  /** @type {File | undefined} */
  fleet;

  /** @returns {string} */
  get command() {
    return find("#produce", HTMLInputElement).checked ? "produce" : "solve";
  }

  set command(command) {
    find(`[name="kind"][value="${command}"]`, HTMLInputElement).checked = true;
    for (const fields of this.form.querySelectorAll("fieldset[data-kind]")) {
      const other = fields.getAttribute("data-kind") !== command;
      fields.toggleAttribute("hidden", other);
      fields.toggleAttribute("disabled", other);
    }
  }

  /** @param {File | undefined} fleet */
  useFleet(fleet) {
    this.fleet = fleet;
    find("#choose-fleet", HTMLElement).textContent = fleet?.name ?? "Choose a fleet file";
    find("#remove-fleet", HTMLElement).hidden = !fleet;
    find('[name="units"]', HTMLInputElement).disabled = fleet !== undefined;
  }

  /**
   * Puts every control back to its default, but for these.
   * @param {string} command
   * @param {Record<string, string>} values
   */
  reset(command, values) {
    this.form.reset();
    this.useFleet(undefined);
    this.command = command;
    for (const control of controlsOf(this.form)) {
      if (control.name in values) control.value = values[control.name];
    }
  }

  /** Forgets what was said about how to read the last file. */
  resetReading() {
    for (const control of controlsOf(this.form).filter((control) => control.closest("#reading-options"))) {
      if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = false;
      else control.value = "";
    }
  }
}
