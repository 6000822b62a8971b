// Times the built page in Chromium, on the clock, and prints a Markdown table of medians.

import { launch, visit } from "./tests/browser.mjs";

const OPENINGS = 7;
const KEYSTROKES = 21;
const median = (times) => times.toSorted((one, other) => one - other)[times.length >> 1].toFixed(0);
const browser = await launch();

// From the start of the navigation until the example has its colours, which needs the worker.
const openings = [];
for (let count = 0; count < OPENINGS; count++) {
  await visit(browser, async ({ page }) => openings.push(await page.evaluate(() => performance.now())));
}
console.log("| Task | Median | Target |\n|---|--:|--:|");
console.log(`| Open the page | ${median(openings)} ms | 1,000 ms |`);

// From the key going down until the frame after the report has changed.
function nextUpdate() {
  window.update = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
    const done = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
    new MutationObserver(done).observe(document.querySelector(".report"), { childList: true });
  }, { once: true, capture: true }));
}

for (const name of ["expr.bnf", "dangling_else.y", "json.ebnf"]) {
  await visit(browser, async (user) => {
    await user.tab("Grammar");
    await user.choose("Examples", name);
    await user.sees(".summary", name);
    await user.field("Grammar").press("ControlOrMeta+End");
    const times = [];
    for (let count = 0; count < KEYSTROKES; count++) {
      await user.page.evaluate(nextUpdate);
      await user.page.keyboard.press("Enter");
      times.push(await user.page.evaluate(() => window.update));
    }
    console.log(`| A keystroke in \`${name}\` | ${median(times)} ms | 100 ms |`);
  });
}
await browser.close();
