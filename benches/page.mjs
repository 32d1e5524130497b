// Measures a book's report (its size, how soon it is drawn, how smoothly it pans) and 50 requests at once.
//
//     TAKEON=target/release/takeon node benches/page.mjs ORDERS [--units N] [--explain]
//
// It fails if a request gets neither the right plan nor a clear refusal.

/** @import {Browser, Page} from "playwright-core" */
import { mkdtemp, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { launchBrowser, serve, takeon } from "../tests/browser/harness.js";

const LOADS = 5;
const FRAMES = 120;
const REQUESTS = 50;

const { values, positionals } = parseArgs({
  options: { units: { type: "string", default: "1" }, explain: { type: "boolean", default: false } },
  allowPositionals: true,
});
if (positionals.length !== 1) throw new Error("usage: page.mjs ORDERS [--units N] [--explain]");
const [orders] = positionals;

/**
 * @param {number[]} times
 * @param {number} share
 */
function quantile(times, share) {
  return times.toSorted((one, other) => one - other)[Math.floor(share * (times.length - 1))].toFixed(1);
}

/**
 * Opens the report, and gives the milliseconds until a frame that holds its timeline has been shown.
 * @param {Browser} browser
 * @param {string} report
 */
async function load(browser, report) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1000 } });
  await page.goto(pathToFileURL(report).href);
  const drawn = await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    const canvas = document.querySelector("canvas");
    if (canvas?.width !== canvas?.clientWidth) throw new Error("The timeline is not drawn.");
    return performance.now();
  });
  return { page, drawn };
}

/**
 * The milliseconds between frames, while each frame moves the timeline.
 * @param {Page} page
 */
function pan(page) {
  return page.getByRole("img", { name: "On each unit" }).evaluate(async (canvas, frames) => {
    /** @type {number[]} */
    const times = [];
    for (let frame = 0; frame <= frames; frame++) {
      canvas.dispatchEvent(new WheelEvent("wheel", { deltaX: frame % 60 < 30 ? 12 : -12 }));
      await new Promise(requestAnimationFrame);
      times.push(performance.now());
    }
    return times.slice(1).map((time, before) => time - times[before]);
  }, FRAMES);
}

/** @param {string} report */
async function measureReport(report) {
  await takeon(
    "solve",
    orders,
    "--units",
    values.units,
    ...(values.explain ? ["--explain"] : []),
    "-o",
    report,
  );
  console.log(`report: ${((await stat(report)).size / 1e6).toFixed(2)} MB`);
  const browser = await launchBrowser();
  try {
    const times = [];
    for (let round = 0; round < LOADS; round++) {
      const { page, drawn } = await load(browser, report);
      times.push(drawn);
      await page.close();
    }
    console.log(
      `drawn after: ${quantile(times, 0.5)} ms (median of ${LOADS}; slowest ${quantile(times, 1)})`,
    );
    const { page } = await load(browser, report);
    for (let zoom = 2; zoom <= 64; zoom *= 2) {
      await page.getByRole("button", { name: "Zoom in" }).click();
      const frames = await pan(page);
      console.log(
        `panning at ${zoom}x: ${quantile(frames, 0.5)} ms a frame (95% within ${quantile(frames, 0.95)})`,
      );
    }
  } finally {
    await browser.close();
  }
}

/** Neighbouring requests ask for different fleets, so that a plan sent to the wrong one would show. */
async function measureRequests() {
  const fleets = [0, 1, 2, 3, 4].map((more) => Number(values.units) + more);
  const plans = await Promise.all(
    fleets.map((units) => takeon("solve", orders, "--units", `${units}`, "--json")),
  );
  const file = new File([await readFile(orders)], basename(orders));
  const server = await serve();
  const ask = async (/** @type {number} */ fleet) => {
    const body = new FormData();
    body.append("orders", file);
    body.append("options", JSON.stringify({ units: fleets[fleet] }));
    const response = await fetch(`${server.address}api/solve`, { method: "POST", body });
    const text = await response.text();
    if (response.status === 200 && text === plans[fleet]) return "right";
    return response.status === 503 && JSON.parse(text).error.includes("busy") ? "refused" : "wrong";
  };
  const began = performance.now();
  const asked = Array.from({ length: REQUESTS }, (_, request) =>
    ask(request % fleets.length).catch(() => "wrong"),
  );
  const outcomes = await Promise.all(asked).finally(server.stop);
  const tally = ["right", "refused", "wrong"].map(
    (word) => `${outcomes.filter((is) => is === word).length} ${word}`,
  );
  console.log(
    `${REQUESTS} requests at once: ${tally.join(", ")}, in ${((performance.now() - began) / 1000).toFixed(1)} s`,
  );
  if (outcomes.includes("wrong") || !outcomes.includes("right")) process.exitCode = 1;
}

const folder = await mkdtemp(join(tmpdir(), "takeon-"));
await measureReport(join(folder, "plan.html")).finally(() => rm(folder, { recursive: true }));
await measureRequests();
