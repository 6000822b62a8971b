// The header: modes, examples, files and links.

import { GrammarMode } from "./grammar";
import { Lane, stopAll } from "./jobs";
import type { Example, Mode } from "./mode";
import { ProgramMode } from "./program";
import { RegexMode } from "./regex";
import { Tabs, copy, fill, say } from "./widgets";
import { Work } from "./work";

const MODES = { program: "Program", grammar: "Grammar", dialect: "Dialect", regex: "Regex" };
const MOST_FILE_BYTES = 2_000_000;
const examples: Record<string, Record<string, Example>> = JSON.parse(byId("example-data").textContent);

function create(name: string, work: Work): Mode {
  switch (name) {
    case "grammar":
      return new GrammarMode(work, examples.grammar["expr.bnf"]);
    case "dialect":
      return new ProgramMode("dialect", work, examples.dialect["gcd.pas"]);
    case "regex":
      return new RegexMode(work, examples.regex["(a|b)*abb"]);
    default:
      return new ProgramMode("program", work, examples.program["gcd.min"]);
  }
}

/** Opens files into the editor that they are dropped on, or else the one last used. */
function takeFiles(current: () => Mode): void {
  const lane = new Lane();
  const fieldAt = (target: EventTarget | null): string | undefined =>
    (target as Element | null)?.closest?.<HTMLElement>("[data-field]")?.dataset.field;
  let lastUsed: string | undefined;
  const open = async (file: File | undefined, wanted = lastUsed): Promise<void> => {
    if (!file) return;
    if (file.size > MOST_FILE_BYTES) return say(`${file.name} is over the page's limit of 2 MB.`);
    const [mode, bytes] = [current(), await file.arrayBuffer().catch(() => null)];
    if (!bytes) return say(`${file.name} cannot be read.`);
    const answer = await lane.ask("decode", { name: file.name, bytes: new Uint8Array(bytes) });
    const fields = [...mode.editors.keys()];
    if (typeof answer?.value === "string") mode.open(fields.find((it) => it === wanted) ?? fields[0], answer.value, file.name);
    if (answer?.problems.length) say(answer.problems.map((it) => [prose(it.message), it.code === "guessed-encoding" && ", which is a guess", ". "]));
  };
  const chooser = byId<HTMLInputElement>("file");
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => void open(chooser.files?.[0]).then(() => (chooser.value = "")));
  addEventListener("focusin", (event) => (lastUsed = fieldAt(event.target) ?? lastUsed));
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void open(event.dataTransfer.files[0], fieldAt(event.target));
  });
}

function start([work, trouble]: [Work, string?]): void {
  const modes = new Map<string, Mode>();
  const menu = byId<HTMLSelectElement>("examples");
  const current = (): Mode => modes.get(tabs.chosen) as Mode;
  const show = (name: string): void => {
    if (!modes.has(name)) {
      modes.set(name, create(name, work));
      byId("main").append(current().node);
      current().update();
    }
    for (const [own, mode] of modes) mode.node.hidden = own !== name;
    fill(menu, ["Examples", ...Object.keys(examples[name])].map((text) => element("option", {}, text)));
  };
  const tabs = new Tabs(MODES, work.get("mode"), (name) => {
    work.set("mode", name);
    show(name);
  });
  byId("modes").append(tabs.node);
  show(tabs.chosen);

  menu.addEventListener("change", () => menu.selectedIndex > 0 && current().load(examples[tabs.chosen][menu.value]));
  byId("stop").addEventListener("click", stopAll);
  byId("share").addEventListener("click", async () => copy(await work.link(), "A link to all your work"));
  addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && current().act());
  takeFiles(current);

  byId("from-link").hidden = !work.isFromLink;
  byId("own-work").addEventListener("click", () => (location.hash = ""));
  byId("restart").addEventListener("click", () => {
    work.discardChanges();
    location.reload();
  });
  addEventListener("hashchange", () => location.reload());
  work.onFailure = say;
  if (trouble) say(trouble);
}

void Work.open().then(start);
