/** @import {TestContext} from "node:test" */
/** @import {BrowserContextOptions, Page} from "playwright-core" */
import assert from "node:assert/strict";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchBrowser, takeon } from "./harness.js";
import { column, openTab, overflowsSideways, pixels, says, selectOrder } from "./tabs.js";

const BOOK = "id,start,end,price,guest\nA,0,5,100,Ada\nB,3,10,140,Bo\nC,5,14,80,Cy\nD,6,15,70,Di\n";
const MANY = `start,end,price\n${Array.from({ length: 3000 }, (_, at) => `${at},${at + 9},${at + 1}\n`).join("")}`;

const browser = await launchBrowser();
const folder = await mkdtemp(join(tmpdir(), "takeon-"));
after(() => Promise.all([browser.close(), rm(folder, { recursive: true })]));

/**
 * Writes the report for a book, and opens it with the network off.
 * @param {TestContext} context
 * @param {string} book
 * @param {string} command With its flags. FLEET stands for the file that holds `fleet`.
 * @param {BrowserContextOptions & {fleet?: string}} options
 */
async function report(context, book, command = "solve", { fleet = "", ...options } = {}) {
  const [orders, units, html] = ["orders.csv", "fleet.csv", "plan.html"].map((name) => join(folder, name));
  await Promise.all([writeFile(orders, book), writeFile(units, fleet)]);
  await takeon(...command.split(" ").map((word) => (word === "FLEET" ? units : word)), orders, "-o", html);
  return openTab(context, browser, pathToFileURL(html).href, { offline: true, ...options });
}

const summary = (/** @type {Page} */ page) => page.getByRole("region", { name: "Summary" });
const details = (/** @type {Page} */ page) => page.getByRole("complementary", { name: "Details" });
const pane = (/** @type {Page} */ page, /** @type {string} */ name) => page.getByRole("img", { name });

test("the top gives the total, its proof and the gain over first come", async (context) => {
  const page = await report(context, "id,start,end,price\nfirst,0,9,$10.50\nA,0,4,$1200\nB,4,9,$800.25\n");
  await says(summary(page), /Total \$2,000\.25 ✓ Proven best/);
  await says(summary(page), /first served \+\$1,989\.75 .* its \$10\.50/);
  assert.deepEqual(await column(page, "Decision"), ["✕Declined", "✓Accepted", "✓Accepted"]);
  assert.ok(!(await page.content()).includes(folder), "the file's folder is left out");
});

test("selecting a declined order explains it and lights up what it would displace", async (context) => {
  const page = await report(context, BOOK, "solve --explain");
  assert.equal((await pixels(pane(page, "On each unit"), "--lit")).count, 0);
  await selectOrder(page, "B");
  await says(
    details(page),
    /It wins above 180, which is 40 more than it offers.*guest Bo.*displace 2 orders A 100 C 80/,
  );
  assert.ok((await pixels(pane(page, "On each unit"), "--lit")).count > 1000);
  await page.keyboard.press("Escape");
  await says(details(page), /Nearest misses D 10 short B 40 short/);
});

test("the timeline can be clicked, zoomed and panned", async (context) => {
  const page = await report(context, "id,start,end,price\nearly,0,10,5\nlate,90,100,5\n");
  const units = pane(page, "On each unit");
  const clickBar = async () => units.click({ position: (await pixels(units, "--accepted")).position });
  await page.getByRole("button", { name: "Zoom in" }).click();
  assert.equal((await pixels(units, "--accepted")).count, 0);
  await units.dragTo(units, { sourcePosition: { x: 100, y: 9 }, targetPosition: { x: 800, y: 9 } });
  await clickBar();
  await says(details(page), /^early/);
  for (let press = 0; press < 8; press++) await page.keyboard.press("ArrowRight");
  await clickBar();
  await says(details(page), /^late/);
});

test("a long table holds few rows, and can be searched, filtered, sorted and walked by key", async (context) => {
  const page = await report(context, MANY, "solve --units 3");
  assert.ok((await column(page, "Order")).length < 30);
  await page.getByRole("grid").press("End");
  await says(details(page), /^3000 ✓ ?Accepted/);
  assert.equal((await column(page, "Order")).at(-1), "3000");
  await page.keyboard.press("ArrowUp");
  await says(details(page), /^2999 /);

  const price = page.getByRole("button", { name: "Price" });
  await price.click();
  await price.click();
  await page.getByLabel("Show", { exact: true }).selectOption("Declined");
  assert.deepEqual((await column(page, "Price")).slice(0, 2), ["2,997", "2,996"]);
  await page.getByRole("searchbox").fill("3,006");
  assert.deepEqual(await column(page, "Order"), []);
  await page.getByRole("searchbox").fill("3005");
  assert.deepEqual(await column(page, "Order"), ["2997"]);
});

test("users' text stays text", async (context) => {
  const texts = [
    "</script><script>document.title='x'</script>",
    "<!--<script>",
    "<b>&amp;</b> $& `${1}` \\u003c",
  ];
  const rows = texts.map((text, at) => `${text},${at},${at + 1},5,${text}\n`).join("");
  const page = await report(context, `id,start,end,price,<i>note</i>\n${rows}`, "solve --fleet FLEET", {
    fleet: "unit\n</SCRIPT>\n",
  });
  assert.deepEqual(await column(page, "Order"), texts);
  assert.deepEqual(await column(page, "<i>note</i>"), texts);
  await selectOrder(page, texts[0]);
  await says(details(page), /Unit <\/SCRIPT>/);
  assert.equal(await page.title(), "orders.csv · takeon");
  assert.equal(await page.locator("script, b").count(), 2);
});

test("money and times past the reach of a double are exact", async (context) => {
  const book = "start,end,price\n900000000000000001,900000000000000003,900719925474099.33\n-1,0,0.01\n";
  const page = await report(context, book);
  await says(summary(page), /Total 900,719,925,474,099\.34 /);
  assert.deepEqual(await column(page, "End"), ["900,000,000,000,000,003", "0"]);
});

test("times are told in the book's zone and convention, not the reader's", async (context) => {
  const reader = { timezoneId: "Pacific/Honolulu" };
  const night = "id,start,end,price\nnight,2027-03-28 01:30,2027-03-28 04:00,9\n";
  const zoned = await report(context, night, "solve --timezone Europe/Berlin", reader);
  await selectOrder(zoned, "night");
  await says(details(zoned), /Start 28 Mar 2027 01:30 End 28 Mar 2027 04:00 Length 1 h 30 min/);
  const stay = await report(
    context,
    "id,start,end,price\nstay,2027-03-01,2027-03-02,9\n",
    "solve --end-inclusive",
    reader,
  );
  await selectOrder(stay, "stay");
  await says(details(stay), /Start 1 Mar 2027 End 2 Mar 2027 Length 2 days/);
});

test("a mixed fleet shows windows, turnaround and downtime", async (context) => {
  const book = `id,earliest,latest,duration,price,type,unit,status
service,0,4,4,,,Big,blocked
move,0,7,3,50,large,,
piano,0,9,2,20,crane,,
`;
  const fleet = "unit,type\nSmall,small\nBig,large\n";
  const page = await report(context, book, "solve --fleet FLEET --turnaround 1", { fleet });
  assert.deepEqual(await column(page, "Decision"), ["▨Downtime", "✓Accepted", "✕Declined"]);
  assert.deepEqual(await column(page, "Start"), ["0", "4", "from 0"]);
  assert.deepEqual(await column(page, "Unit"), ["Big", "Big", ""]);
  assert.ok((await pixels(pane(page, "On each unit"), "--accepted-pale")).count > 100);
  await selectOrder(page, "piano");
  await says(details(page), /No unit could take it/);
});

test("commitments that clash are named", async (context) => {
  const page = await report(context, BOOK, "solve --commit A --commit B");
  await says(summary(page), /No plan keeps every commitment.* A 0 – 5 B 3 – 10/);
  assert.deepEqual(await column(page, "Decision"), ["◆Committed", "◆Committed", "?Undecided", "?Undecided"]);
});

test("a plant's report gives stock, rate and upgrades", async (context) => {
  const page = await report(context, "id,due,quantity,price\nsmall,5,1,8\nlarge,7,15,3\n", "produce");
  await says(summary(page), /Total 11 .* Upgrades 3 raise the rate from 1 to 4/);
  assert.deepEqual(await column(page, "Produce again", "Upgrades"), ["3"]);
  await selectOrder(page, "small");
  await says(details(page), /Stock left 7/);
  const width = (await pane(page, "Stock").boundingBox())?.width ?? 0;
  await pane(page, "Stock").hover({ position: { x: 54 + ((width - 54) * 4.5) / 7, y: 50 } });
  await says(page.locator(".tip"), /^4 4 in stock Making 4 a period$/);
});

test("a capacity report gives the curve and the best size", async (context) => {
  const page = await report(context, BOOK, "capacity --up-to 4 --unit-cost 75.5");
  await says(summary(page), /Best size 2 units ✓ Proven.* Total 320\.00 .* After costs 169\.00/);
  assert.deepEqual(await column(page, "The last unit adds", "Fleet sizes"), [
    "180.00",
    "140.00",
    "70.00",
    "0.00",
  ]);
  assert.ok((await pixels(pane(page, "Earnings"), "--lit")).count > 0);
});

test("it fits a narrow screen, follows the dark theme, and prints whole and light", async (context) => {
  const page = await report(context, MANY, "solve", {
    viewport: { width: 340, height: 700 },
    colorScheme: "dark",
  });
  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await overflowsSideways(page), false);
  assert.equal(await ground(), "rgb(17, 22, 24)");
  await page.evaluate(() => window.dispatchEvent(new Event("beforeprint")));
  assert.equal(await ground(), "rgb(244, 245, 243)");
  assert.ok((await pixels(pane(page, "On each unit"), "--accepted")).count > 1000);
  assert.equal((await column(page, "Order")).length, 1000);
  await says(page.locator(".footnote"), /Not printed: 2,000 more rows/);
});

test("it works inside a notebook's sandboxed frame", async (context) => {
  const page = await report(context, BOOK);
  const html = await readFile(join(folder, "plan.html"), "utf8");
  await page.goto("about:blank");
  const escaped = html.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  await page.setContent(
    `<iframe sandbox="allow-scripts" width="900" height="600" srcdoc="${escaped}"></iframe>`,
  );
  await says(page.frameLocator("iframe").getByRole("region", { name: "Summary" }), /Total 180/);
});
