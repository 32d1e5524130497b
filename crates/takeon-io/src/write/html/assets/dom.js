// Elements are only ever built, never parsed, so users' text cannot become markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  fill(made, ...children);
  return made;
}

/**
 * Replaces what `parent` holds, leaving out the children that are absent.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/**
 * @param {string} label
 * @param {() => void} act
 * @param {Record<string, string>} attributes
 */
export function button(label, act, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", act);
  return made;
}

/**
 * @param {string} label
 * @param {[string, string][]} choices Each value with its text.
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function menu(label, choices, chosen, choose) {
  const options = choices.map(([value, text]) => element("option", { value }, text));
  const made = element("select", { "aria-label": label }, ...options);
  made.value = chosen;
  made.addEventListener("change", () => choose(made.value));
  return made;
}

/**
 * Users' text in a sentence, kept from reordering the words around it.
 * @param {string} text
 */
export function isolated(text) {
  return element("bdi", {}, text);
}

/**
 * Calls `lay` before and after printing, until `signal` aborts. The root has the class `printing` between.
 * @param {(printing: boolean) => void} lay
 * @param {AbortSignal} signal
 */
export function onPrint(lay, signal) {
  for (const event of ["beforeprint", "afterprint"]) {
    const printing = event === "beforeprint";
    const listener = () => {
      document.documentElement.classList.toggle("printing", printing);
      lay(printing);
    };
    window.addEventListener(event, listener, { signal });
  }
}
