// The page's entry: it joins the file, the settings and the results.

/** @import {Example} from "./examples.js" */
import { button } from "./dom.js";
import { EXAMPLES, exampleFile } from "./examples.js";
import { onChosen, onDropped, onPasted } from "./intake.js";
import { clearProblems, showProblems } from "./problems.js";
import { Reader } from "./reader.js";
import { Results } from "./results.js";
import { Runner } from "./runner.js";
import { Settings, find } from "./settings.js";

const settings = new Settings();
const results = new Results(new Runner());
/** @type {Reader | undefined} */
let reader;
/** An example's settings must not be taken for the user's own. */
let isExample = false;

/** @param {File} orders */
function begin(orders) {
  reader?.abandon();
  results.clear();
  reader = new Reader(orders, settings, () => {
    results.clear();
    reader?.read();
  });
  return reader;
}

/** @param {File} orders */
function openFile(orders) {
  if (isExample) settings.reset("solve", {});
  else settings.resetReading();
  isExample = false;
  begin(orders).readFirst();
  find("#orders", HTMLElement).scrollIntoView({ block: "nearest" });
}

/** @param {Example} example */
async function openExample({ orders, fleet, command, values }) {
  try {
    const [ordersFile, fleetFile] = [await exampleFile(orders), fleet ? await exampleFile(fleet) : undefined];
    settings.reset(command, values);
    settings.useFleet(fleetFile);
    isExample = true;
    await begin(ordersFile).read();
    await solve();
  } catch (error) {
    clearProblems(settings.form);
    showProblems(error, settings.form, () => find("#orders-problems", HTMLElement));
  }
}

/** @param {File | undefined} fleet */
function useFleet(fleet) {
  settings.useFleet(fleet);
  results.markStale();
  reader?.read();
}

async function solve() {
  if (!reader) return;
  try {
    await results.solve(reader.job);
    clearProblems(settings.form);
  } catch (error) {
    reader.blame(error)?.scrollIntoView({ block: "nearest" });
  }
}

/** @param {Event} event */
function changeSetting({ target }) {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement) || !target.name) return;
  if (target.name === "kind") settings.command = target.value;
  if (target.name === "kind" || target.name === "sheet") reader?.forgetColumns();
  if (target.name === "kind" || target.closest("#reading-options")) results.clear();
  else results.markStale();
  if (target.validity.valid) reader?.read();
}

const ordersInput = find("#orders-file", HTMLInputElement);
const fleetInput = find('[name="fleet"]', HTMLInputElement);
const fleetButton = find("#choose-fleet", HTMLElement);

onChosen(ordersInput, openFile);
onChosen(fleetInput, useFleet);
onPasted(openFile);
onDropped((file, target) => (target === fleetButton ? useFleet(file) : openFile(file)));
find("#choose", HTMLElement).addEventListener("click", () => ordersInput.click());
fleetButton.addEventListener("click", () => fleetInput.click());
find("#remove-fleet", HTMLElement).addEventListener("click", () => useFleet(undefined));
find("#examples", HTMLElement).append(
  ...EXAMPLES.map((example) => button(example.label, () => openExample(example))),
);
settings.form.addEventListener("change", changeSetting);
settings.form.addEventListener("submit", (event) => {
  event.preventDefault();
  solve();
});
window.addEventListener("pagehide", () => results.clear());
