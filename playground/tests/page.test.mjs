// Uses the page by typing and clicking.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { ADDRESS, launch, visit } from "./browser.mjs";

const browser = await launch();
after(() => browser.close());
const scenario = (name, work, options) => test(name, () => visit(browser, work, options));

scenario("an error is underlined, repaired and formatted, past Japanese text", async (user) => {
  await user.write("Program", '// 合計 😀\n合計=1\nprint 合計;');
  await user.sees(".is-error", "is missing");
  assert.equal(await user.find(".cm-lintPoint, .cm-lintRange").count(), 1);
  await user.press(/^Repair/);
  await user.press("Format");
  await user.sees(".cm-line", "合計 = 1;");
  assert.equal(await user.run(), "1\n");
});

scenario("read asks, and an input method's digits will do", async (user) => {
  await user.field("Input").fill("60");
  await user.run();
  await user.field("b?").fill("１８");
  await user.page.keyboard.press("Enter");
  await user.sees(".output", "6");
});

scenario("an input method composes undisturbed", async (user) => {
  await user.write("Program", "print 1;\n");
  const session = await user.page.context().newCDPSession(user.page);
  for (const text of ["ご", "ごう", "ごうけい"]) {
    await session.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    await user.page.waitForTimeout(100);
  }
  await session.send("Input.insertText", { text: "合計" });
  await user.page.keyboard.type(" = 2; print 合計;");
  assert.equal(await user.run(), "1\n2\n");
});

scenario("each view is tied to the source", async (user) => {
  await user.write("Program", 'print "é", 12 * 3;');
  for (const [view, selector, text, lit] of [
    ["Tokens", ".rows li", "12", "12"], ["Tree", ".tree g", "*", "12 * 3"],
    ["Parser's steps", ".rows li", "match 12", "12"], ["Stack code", ".rows li", "MUL", "12 * 3"],
  ]) {
    await user.tab(view);
    await user.find(selector).filter({ hasText: text }).click();
    assert.equal((await user.find(".cm-editor .is-lit").allTextContents()).join(""), lit, view);
  }
});

scenario("a run is stepped through by the keyboard, forward and back", async (user) => {
  await user.write("Program", "f(n) { if (n == 0) return 0; return n + f(n - 1); }\nprint f(40);");
  await user.tab("Step");
  await user.sees(".counter", "Step 1");
  await user.press("Last step");
  await user.sees(".state-of-run", "820");
  for (let count = 0; count < 2; count++) await user.page.keyboard.press("ArrowLeft", { delay: 50 });
  await user.sees(".move", "returns 820");
  await user.page.keyboard.press("ArrowLeft");
  await user.sees(".state-of-run .card", "Call of fn40");
  assert.equal(await user.find(".tree .active").textContent(), "+");
  await user.choose("Size of a step", "stack");
  await user.sees(".rows [aria-selected]", "PUSHI 40");
});

scenario("nothing freezes the page", async (user) => {
  for (const [program, message] of [
    ["f(n) { return f(n + 1); } f(0);", "calls"], ["while (1) print 1;", "limit of 200,000 bytes"],
    [`print ${"(".repeat(50_000)}1;`, /nest|stack/], ["while (1) {}", "10 seconds"],
  ]) {
    await user.write("Program", program);
    await user.run();
    await user.sees(".panel .is-error", message);
  }
  await user.write("Program", "print 7; while (1) {}");
  await user.press("Run");
  await user.press("Stop");
  await user.sees(".panel .is-error", "stopped by you");
  assert.equal(await user.find(".output").textContent(), "7\n");
  await user.write("Program", "f(n) { if (n == 0) return 0; return 1 + f(n - 1); } print f(10000);");
  assert.equal(await user.run(), "10000\n");

  await user.tab("Grammar");
  const rules = Array.from({ length: 3000 }, (_, at) => `A${at} -> A${at + 1} x${at} | A${(at * 7) % 3000} A${at} | y`);
  await user.write("Grammar", rules.join("\n"));
  await user.press("Stop");
  await user.write("Grammar", "S -> a S | b");
  await user.sees(".summary", "2 rules");
});

scenario("a grammar is stepped through, cured, transformed, compared and saved", async (user) => {
  await user.tab("Grammar");
  await user.write("Grammar", "E -> E + E | n");
  await user.field("Sentence").fill("n + n + n");
  await user.sees("#input", "n+n+n$");
  await user.page.keyboard.press("End");
  await user.sees("#counter", "Step 1 of");
  await user.press("Last step");
  await user.sees("#action", "accept");
  await user.tab("All trees");
  await user.sees(".panel", "has 2 trees");
  await user.tab("Conflicts");
  await user.page.getByRole("link", { name: "see the state" }).click();
  await user.sees(".state.chosen", "Conflict on +");
  await user.tab("Conflicts");
  await user.press("Apply cure 1");
  await user.sees(".summary", "0 shift/reduce");
  await user.press("Undo this");
  await user.sees(".summary", "1 shift/reduce");
  await user.tab("Transform");
  await user.press("Remove left recursion");
  await user.sees(".cm-content", "E'");
  await user.tab("Compare");
  await user.write("Second grammar", "E -> n | n + n");
  await user.sees(".second .card", "n + n + n");
  const [download] = await Promise.all([user.page.waitForEvent("download"), user.press("Save report")]);
  assert.match(readFileSync(await download.path(), "utf8"), /mini grammar report/);
});

scenario("pasted text is not read by the ending of the file before it", async (user) => {
  await user.tab("Grammar");
  await user.choose("Examples", "dangling_else.y");
  await user.write("Grammar", "S -> a S | b");
  await user.sees(".summary", "(BNF)");
});

scenario("a text is stepped through three automata", async (user) => {
  await user.tab("Regex");
  await user.sees(".card h3", "4 states");
  await user.press("Last step");
  await user.sees(".move", "Accepted.");
  assert.deepEqual(await user.find(".accepts.active text").allTextContents(), ["10", "E", "3"]);
  await user.field("Pattern").fill("(a");
  await user.sees(".is-error", "(");
});

scenario("work survives a reload and a link, and text stays text", async (user) => {
  const markup = '"</script><img src=x onerror=alert(1)>"';
  await user.tab("Grammar");
  await user.write("Grammar", `S -> S S | ${markup}`);
  await user.sees("#input", "<img");
  await user.press("Copy link");
  await user.sees("#message", "clipboard");
  const link = await user.page.evaluate(() => navigator.clipboard.readText());
  await user.write("Grammar", "Mine -> a");
  await user.page.reload();
  await user.sees(".cm-content", "Mine");
  await user.page.goto(link);
  await user.sees("#input", "<img");
  assert.equal(await user.page.locator("img:not(.cm-widgetBuffer)").count(), 0);
  await user.write("Grammar", "Answer -> b");
  await user.page.reload();
  await user.sees(".cm-content", "Answer");
  await user.press("Go to my own work");
  await user.sees(".cm-content", "Mine");
  await user.page.goto(link.slice(0, -9));
  await user.sees("#message", "cannot be read");
  await user.sees(".cm-content", "Mine");
});

scenario("a link of the first version opens", async (user) => {
  await user.page.goto(`${ADDRESS}#1.eJyrViooyk8vSszVg9JKVkoFRZl5JQpmCloK5tZKtQDXqgs4`);
  await user.sees(".cm-content", "print 6 * 7;");
});

scenario("a dropped file may be in Shift_JIS", async (user) => {
  const greeting = [0x82, 0xb1, 0x82, 0xf1, 0x82, 0xc9, 0x82, 0xbf, 0x82, 0xcd];
  const dataTransfer = await user.page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['print "', new Uint8Array(bytes), '";\r\n'], "挨拶.min"));
    return transfer;
  }, greeting);
  await user.field("Program").dispatchEvent("drop", { dataTransfer });
  await user.sees(".cm-content", "こんにちは");
  assert.equal(await user.run(), "こんにちは\n");
});

scenario("no view is wider than a phone", async (user) => {
  for (const mode of ["Program", "Grammar", "Dialect", "Regex"]) {
    await user.tab(mode);
    for (const tab of [undefined, ...await user.find("main [role=tab]").all()]) {
      await tab?.click();
      await user.page.waitForTimeout(100);
      assert(await user.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${mode} ${await tab?.textContent()}`);
    }
  }
}, { viewport: { width: 375, height: 700 } });
