// Puts the module, the scripts, the styles and the examples into one page.

import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MOST_BYTES = 5_000_000;
const SHARED = "../workbench/src/";
const SHARED_STYLES = ["diagram/railroad.css", "diagram/automaton.css", "report/assets/style.css", "report/assets/stepper.css"];
const SHARED_SCRIPTS = ["elements", "tables", "states", "replay", "tree", "stepper", "report"];
const DIALECTS = { cm: "cminus.y", ja: "japanese.y", lisp: "lisp.y", pas: "pascal.y", rb: "ruby.y" };

const read = (path) => readFileSync(path, "utf8");
const bundle = (entry) => buildSync({ entryPoints: [entry], bundle: true, minify: true, target: "es2022", write: false }).outputFiles[0].text;
const embed = (value) => JSON.stringify(value).replaceAll("<", "\\u003c");
const ending = (name) => name.split(".").at(-1);

function program(path) {
  const text = read(`../programs/${path}`);
  return { program: text, input: [...text.matchAll(/ input: ([-\d ]+)/g)].map((line) => line[1].trim()).join("\n") };
}

function examples(folder, isExample, fields) {
  return Object.fromEntries(readdirSync(`../programs/${folder}`).filter(isExample).toSorted().map((name) => [name, fields(name)]));
}

// The licences of the bundled packages ask for their notice in every copy.
function notices() {
  const lock = JSON.parse(read("package-lock.json")).packages;
  const bundled = Object.keys(lock).filter((path) => path && !lock[path].dev);
  return [...new Set([read("../LICENSE"), ...bundled.map((path) => read(`${path}/LICENSE`))])].join("\n").replaceAll("--", "- -");
}

const slots = {
  notices: notices(),
  style: [...SHARED_STYLES.map((path) => read(SHARED + path)), read("web/style.css")].join("\n"),
  shared: SHARED_SCRIPTS.map((name) => read(`${SHARED}report/assets/${name}.js`)).join("\n"),
  main: bundle("web/main.ts"),
  worker: embed(bundle("web/worker.ts")),
  module: gzipSync(readFileSync("dist/bindings/mini_playground_bg.wasm"), { level: 9 }).toString("base64"),
  examples: embed({
    program: examples("", (name) => ending(name) === "min", program),
    grammar: examples("grammars", () => true, (name) => ({ name, grammar: read(`../programs/grammars/${name}`), sentence: "", notation: "" })),
    dialect: examples("dialects", (name) => ending(name) in DIALECTS, (name) =>
      ({ ...program(`dialects/${name}`), dialect: read(`../programs/dialects/${DIALECTS[ending(name)]}`) })),
    regex: {
      "(a|b)*abb": { pattern: "(a|b)*abb", text: "babb", plus: "repeat" },
      "A decimal number": { pattern: "[0-9]+(\\.[0-9]+)?", text: "3.14", plus: "repeat" },
      "An even number of 0s": { pattern: "(1+01*0)*", text: "10110", plus: "union" },
    },
  }),
};

const page = read("web/page.html").replace(/\{\{(\w+)\}\}/g, (_, slot) => slots[slot]);
const size = Buffer.byteLength(page);
if (size > MOST_BYTES) throw new Error(`the page has ${size} bytes, and may have ${MOST_BYTES}`);
writeFileSync("dist/index.html", page);
console.log(`playground/dist/index.html has ${size.toLocaleString("en")} bytes.`);
