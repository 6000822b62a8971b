// Opens the built page in Chromium, from `file://`. Set CHROMIUM if that is not on the PATH.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export const ADDRESS = new URL("../dist/index.html", import.meta.url).href;

export function launch() {
  const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  assert(executablePath, "chromium is not installed; see .ci/install-tools");
  return chromium.launch({ executablePath });
}

// Runs `work` as a new user. Any script error or request fails it.
export async function visit(browser, work, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 760 }, permissions: ["clipboard-read", "clipboard-write"], ...options });
  const [page, faults] = [await context.newPage(), []];
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(ADDRESS) || faults.push(request.url()));
  await page.goto(ADDRESS);
  await page.locator(".is-keyword").first().waitFor();
  try {
    await work(new User(page));
  } finally {
    await context.close();
  }
  assert.deepEqual(faults, []);
}

class User {
  constructor(page) {
    this.page = page;
  }

  find(selector) {
    return this.page.locator(selector).filter({ visible: true });
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: typeof name === "string" }).first().click();
  }

  tab(name) {
    return this.page.getByRole("tab", { name, exact: true }).click();
  }

  choose(label, value) {
    return this.page.getByRole("combobox", { name: label, exact: true }).selectOption(value);
  }

  field(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async write(name, text) {
    await this.field(name).focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await (text ? this.page.keyboard.insertText(text) : this.page.keyboard.press("Delete"));
  }

  sees(selector, text) {
    return this.find(selector).filter({ hasText: text }).first().waitFor();
  }

  // Gives the output once the run is over.
  async run() {
    await this.press("Run");
    await this.sees("[role=status]", /^(Finished|Stopped|Waiting for input)$/);
    return this.page.locator(".mode:not([hidden]) .output").textContent();
  }
}
