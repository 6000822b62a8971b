// The page gives what the command gives, for every program and grammar of the project.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { after, test } from "node:test";
import { launch, visit } from "./browser.mjs";

const built = execFileSync("cargo", ["build", "--manifest-path", "../Cargo.toml", "--message-format", "json"], { encoding: "utf8", maxBuffer: 1e8 });
const MINI = built.trim().split("\n").map((line) => JSON.parse(line).executable).findLast(Boolean);
const mini = (words, input = "") => spawnSync(MINI, words, { input, encoding: "utf8", maxBuffer: 1e8 });
const files = (folder, ending) => readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending)).map((name) => `${folder}/${name}`);

const browser = await launch();
after(() => browser.close());

test("programs", () => visit(browser, async (user) => {
  const paths = [...files("../tests/corpus", ".min"), ...files("../programs", ".min")];
  assert(paths.length > 150);
  await user.choose("Parser", "all");
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    const input = [...text.matchAll(/\/\/ input: (.*)/g)].map((line) => line[1]).join("\n");
    await user.page.locator("#file").setInputFiles(path);
    await user.page.waitForFunction(() => document.getElementById("file").value === "");
    await user.field("Input").fill(input);
    let output = await user.run();
    if (await user.page.getByText("Waiting for input").isVisible()) {
      await user.press("End the input");
      await user.sees("[role=status]", /^(Finished|Stopped)$/);
      output = await user.page.locator(".output").textContent();
    }
    const errors = await user.find(".panel .is-error").evaluateAll((items) => items.map(({ dataset }) => `${dataset.code}:${dataset.line}`));
    const { stdout, stderr } = mini(["run", path, "--parser", "all", "--engine", "stack", "--error-format", "json"], input);
    const expected = stderr.split("\n").filter(Boolean).map((line) => JSON.parse(line)).filter((it) => it.severity === "error");
    assert.deepEqual({ path, output, errors }, { path, output: stdout, errors: expected.map((it) => `${it.code}:${it.line}`) });
  }
}));

test("grammars", () => visit(browser, async (user) => {
  await user.tab("Grammar");
  await user.tab("Tables");
  for (const name of readdirSync("../programs/grammars")) {
    await user.choose("Examples", name);
    await user.sees(".summary", name);
    await user.press("Copy as Markdown");
    await user.sees("#message", "clipboard");
    await user.press("Close");
    const { stdout } = mini(["grammar", "table", `../programs/grammars/${name}`, "--format", "markdown"]);
    assert.equal(await user.page.evaluate(() => navigator.clipboard.readText()), stdout);
  }
}));

test("dialects", () => visit(browser, async (user) => {
  await user.tab("Dialect");
  for (const name of readdirSync("../programs/dialects").filter((it) => !it.endsWith(".y"))) {
    await user.choose("Examples", name);
    const lines = [...readFileSync(`../programs/dialects/${name}`, "utf8").matchAll(/ output: (.*?)(?: }| \*\/)?$/gm)];
    assert.equal(await user.run(), lines.map((line) => `${line[1]}\n`).join(""), name);
  }
}));
