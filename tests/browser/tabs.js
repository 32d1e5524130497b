// What every browser test needs: a tab that must log no error, and ways to look at it.

/** @import {TestContext} from "node:test" */
/** @import {Browser, BrowserContextOptions, Locator, Page} from "playwright-core" */
import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";

/** Only a test that has already failed waits this long. */
const PATIENCE = 90_000;

/**
 * A tab that fails its test on a script error, a breach of the security policy or a request for anything
 * but `address` and what lies under it.
 * @param {TestContext} test
 * @param {Browser} browser
 * @param {string} address
 * @param {BrowserContextOptions} options
 */
export async function openTab(test, browser, address, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  const page = await context.newPage();
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(String(error.stack)));
  page.on("console", (message) => {
    // The browser logs each refusal, which some tests ask for.
    if (message.type() === "error" && !/status of 4\d\d/.test(message.text())) faults.push(message.text());
  });
  page.on("request", (request) => {
    if (
      !request
        .url()
        .replace(/^blob:/, "")
        .startsWith(address)
    )
      faults.push(`asked for ${request.url()}`);
  });
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address);
  return page;
}

/**
 * Repeats `check` until it no longer throws.
 * @param {() => Promise<unknown>} check
 */
export async function eventually(check) {
  for (const began = Date.now(); ; await pause(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - began > PATIENCE) throw error;
    }
  }
}

/**
 * @param {Locator} locator
 * @param {RegExp} words
 */
export function says(locator, words) {
  return eventually(async () => assert.match((await locator.innerText()).replace(/\s+/g, " "), words));
}

/**
 * The text of each cell in one column of a table, of the rows that are drawn.
 * @param {Page} page
 * @param {string} header
 */
export async function column(page, header, table = "Orders") {
  const grid = page.getByRole("grid", { name: table });
  const position = (await grid.locator("th").allTextContents()).indexOf(header) + 1;
  assert.notEqual(position, 0, `no column is headed ${header}`);
  return grid.locator(`td:nth-child(${position})`).allTextContents();
}

/**
 * Selects an order in the table.
 * @param {Page} page
 * @param {string} id
 */
export function selectOrder(page, id) {
  return page.getByRole("gridcell", { name: id, exact: true }).first().click();
}

/**
 * How many pixels of a canvas have the colour of a style sheet's variable, and the middle one of them.
 * @param {Locator} canvas
 * @param {string} variable
 */
export function pixels(canvas, variable) {
  return canvas.evaluate(async (element, name) => {
    await new Promise(requestAnimationFrame);
    const { width, height } = /** @type {HTMLCanvasElement} */ (element);
    const pen = /** @type {HTMLCanvasElement} */ (element).getContext("2d");
    const bytes = new DataView(pen?.getImageData(0, 0, width, height).data.buffer ?? new ArrayBuffer(0));
    const colour = parseInt(`${getComputedStyle(element).getPropertyValue(name).slice(1)}ff`, 16);
    const found = [];
    for (let pixel = 0; pixel < width * height; pixel++)
      if (bytes.getUint32(4 * pixel) === colour) found.push(pixel);
    const middle = found[found.length >> 1];
    return { count: found.length, position: { x: middle % width, y: Math.floor(middle / width) } };
  }, variable);
}

/** @param {Page} page */
export function overflowsSideways(page) {
  return page.evaluate(() => document.documentElement.scrollWidth > window.innerWidth);
}
