/** @import {TestContext} from "node:test" */
/** @import {Page} from "playwright-core" */
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { launchBrowser, serve } from "./harness.js";
import { column, eventually, openTab, overflowsSideways, says, selectOrder } from "./tabs.js";

const BOOK = "id,start,end,price\nA,0,5,100\nB,3,10,140\nC,5,14,80\nD,6,15,70\n";

const [browser, server] = await Promise.all([launchBrowser(), serve()]);
after(() => Promise.all([browser.close(), server.stop()]));

const summary = (/** @type {Page} */ page) => page.getByRole("region", { name: "Summary" });
const press = (/** @type {Page} */ page, /** @type {string} */ name) =>
  page.getByRole("button", { name, exact: true }).click();

/**
 * @param {Page} page
 * @param {string} button
 * @param {string} name
 * @param {string} text
 */
async function choose(page, button, name, text) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, button)]);
  await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
}

/**
 * @param {TestContext} context
 * @param {string} book
 */
async function uploaded(context, book) {
  const page = await openTab(context, browser, server.address);
  await choose(page, "Choose a file", "june.csv", book);
  await page.getByRole("table", { name: "The first rows" }).waitFor();
  return page;
}

/**
 * @param {TestContext} context
 * @param {string} book
 */
async function solved(context, book) {
  const page = await uploaded(context, book);
  await press(page, "Solve");
  await summary(page).waitFor();
  return page;
}

/**
 * @param {Page} page
 * @param {string} format
 */
async function download(page, format) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(page, format)]);
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
}

/** A book that no test outlasts the solving and explaining of. */
function hardBook() {
  let seed = 7;
  const below = (/** @type {number} */ limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const rows = Array.from({ length: 1500 }, () => {
    const [length, quantity] = [5 + below(55), 1 + below(15)];
    return `${below(400)},${length},${quantity},${length * quantity * 10 + below(50)}\n`;
  });
  return `start,duration,quantity,price\n${rows.join("")}`;
}

test("from upload, through correcting a column, solving and committing, to the download", async (context) => {
  const page = await uploaded(context, "id,start,end,price,agreed\nA,0,5,1,100\nB,3,10,2,140\nC,5,14,3,80\n");
  assert.equal(await page.getByLabel("Read “price” as").inputValue(), "price");
  await page.getByLabel("Read “agreed” as").selectOption("Price");
  await eventually(async () => assert.equal(await page.getByLabel("Read “price” as").inputValue(), ""));
  await press(page, "Solve");
  await says(summary(page), /Total 180 ✓ Proven best/);

  await selectOrder(page, "B");
  await press(page, "Commit");
  await says(
    page.getByLabel("Your changes"),
    /Committing B costs 40: the total was 180\. Now in: B\. Now out: A and C/,
  );
  await says(summary(page), /Total 140 /);
  const { name, text } = await download(page, "CSV");
  assert.equal(name, "june-plan.csv");
  assert.deepEqual(text.match(/^\w,(true|false)/gm), ["A,false", "B,true", "C,false"]);
  assert.match((await download(page, "Report")).text, /Total 140, proven best/);

  await press(page, "Undo: B committed");
  await says(page.getByLabel("Your changes"), /gains 40/);
});

test("an order can be excluded or reopened, and a clash can be undone", async (context) => {
  const page = await solved(
    context,
    "id,start,end,price,status\nA,0,5,100,committed\nB,3,10,140,\nC,5,14,30,\n",
  );
  await selectOrder(page, "B");
  await press(page, "Commit");
  await says(summary(page), /No plan keeps every commitment/);
  await selectOrder(page, "A");
  await press(page, "Reopen");
  await says(summary(page), /Total 140 /);
  await press(page, "Undo: B committed");
  await says(page.getByLabel("Your changes"), /costs nothing/);
  await selectOrder(page, "B");
  await press(page, "Exclude");
  await says(summary(page), /Total 130 /);
});

test("pasted cells are read, and the date order is settled from its menu", async (context) => {
  const page = await openTab(context, browser, server.address);
  await page.evaluate((cells) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", cells);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, "id\tstart\tend\tprice\nA\t01/02/2027\t03/04/2027\t5\n");
  await says(page.locator("#orders"), /01\/02\/2027.*Date order/);
  await page.locator("#orders [role=alert]").getByRole("button", { name: "Date order" }).first().click();
  await page.locator(":focus").selectOption("mdy");
  await says(page.locator("#reading"), /Read 1 order/);
  await press(page, "Solve");
  assert.deepEqual(
    await summary(page)
      .waitFor()
      .then(() => column(page, "End")),
    ["4 Mar 2027"],
  );
});

test("a dropped file of a plant's orders is solved as a plant", async (context) => {
  const page = await openTab(context, browser, server.address);
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "plant.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, "due,quantity,price\n5,1,8\n7,15,3\n");
  await page.getByLabel("Upgrade cost").fill("0.25");
  await press(page, "Solve");
  await says(summary(page), /Total 10\.25 /);
});

test("errors appear beside what caused them, with the rows at fault", async (context) => {
  const page = await uploaded(context, BOOK.replace("140", "<b>lots</b>"));
  await says(page.locator("#orders-problems"), /Row 3, column “price”: .*<b>lots<\/b>/);
  await page.getByLabel("Skip bad rows").check();
  await says(page.locator("#reading"), /Read 3 orders\. Skipped .*row 3/);

  const turnaround = page.getByRole("textbox", { name: "Turnaround" });
  await turnaround.fill("soon");
  await press(page, "Solve");
  await says(page.locator("label", { has: turnaround }).getByRole("alert"), /soon/);
  await turnaround.fill("");
  await choose(page, "Choose a fleet file", "fleet.csv", "unit,count\nvan,many\n");
  await says(page.locator(".field").getByRole("alert"), /Row 2, column “count”/);
  await choose(page, "fleet.csv", "fleet.csv", "unit,count\nvan,2\n");
  await says(page.locator("#reading"), /Read 3 orders/);
  await press(page, "Solve");
  await says(summary(page), /Total 250 /);
});

test("a quote and the capacity curve follow the plan", async (context) => {
  const page = await solved(context, BOOK);
  await press(page, "Quote an order");
  await page.locator("#quote").getByLabel("Start").fill("0");
  await page.locator("#quote").getByLabel("End").fill("2");
  await press(page, "Quote");
  await says(page.locator("#quotes"), /Worth taking above 40 It would displace A and C/);
  await choose(page, "Quote a file of orders", "asks.csv", "id,start,end\nlater,20,22\n");
  await says(page.locator("#quotes"), /later Worth taking above 0 It displaces nothing/);

  await press(page, "Fleet size");
  await page.getByLabel("Cost of a unit").fill("75");
  await press(page, "Show the curve");
  await says(summary(page), /Best size 2 units/);
  assert.equal(JSON.parse((await download(page, "JSON")).text).best_units, 2);
});

test("a plan is marked once the settings have changed", async (context) => {
  const page = await solved(context, BOOK);
  const units = page.getByRole("spinbutton", { name: "Units" });
  await units.fill("2");
  await units.blur();
  await page.getByText("settings above have changed").waitFor();
  await units.press("Enter");
  await says(summary(page), /Total 320 /);
  assert.equal(await page.getByText("settings above have changed").isVisible(), false);
});

test("a long solve shows its progress, and Stop keeps its best plan", async (context) => {
  const page = await uploaded(context, hardBook());
  await page.getByRole("spinbutton", { name: "Units" }).fill("40");
  await page.getByLabel("Time limit").fill("1h");
  await press(page, "Solve");
  await says(page.locator("#progress"), /Best so far: [\d,]+\. No plan can beat/);
  await press(page, "Stop");
  await says(summary(page), /Total [\d,]+ Not proven best A better plan could earn at most/);
});

test("every example solves, and fits a narrow screen", async (context) => {
  const page = await openTab(context, browser, server.address, { viewport: { width: 340, height: 700 } });
  const examples = await page.getByRole("group", { name: "Examples" }).getByRole("button").all();
  assert.ok(examples.length >= 3);
  for (const example of examples) {
    const before = await page.locator(".title").allInnerTexts();
    await example.click();
    await eventually(async () => assert.notDeepEqual(await page.locator(".title").allInnerTexts(), before));
    await says(summary(page), /✓ Proven best/);
    assert.equal(await overflowsSideways(page), false);
  }
});
