// Starts takeon and Chromium, for the browser tests and the benchmark.

import { execFile, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const TAKEON = resolve(process.env.TAKEON ?? "target/debug/takeon");
const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

export function launchBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = BROWSERS.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  const executablePath = process.env.CHROMIUM ?? found;
  if (!executablePath) throw new Error("Chromium is not on PATH: install it, or name it with CHROMIUM.");
  return chromium.launch({ executablePath });
}

/**
 * Runs a command that must end with a plan, or with the answer that there is none.
 * @param {string[]} args
 * @returns {Promise<string>} Its standard output.
 */
export function takeon(...args) {
  return new Promise((done, fail) => {
    execFile(TAKEON, args, { maxBuffer: Infinity }, (error, output) => {
      if (error && error.code !== 1) fail(error);
      else done(output);
    });
  });
}

/** Starts `takeon serve` on a free port of loopback. */
export async function serve() {
  const server = spawn(TAKEON, ["serve", "--port", "0", "--no-browser"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  for await (const line of createInterface(server.stdout)) {
    return { address: line.slice(line.indexOf("http://")), stop: () => server.kill() };
  }
  throw new Error("takeon serve printed no address.");
}
