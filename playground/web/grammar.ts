// The mode Grammar. Its views are the sections of the report that `mini grammar report` writes.

import type { Editor } from "./editor";
import { Lane } from "./jobs";
import { type Example, Mode } from "./mode";
import { type Answer, type Fields, MOST_ROWS, type Problem } from "./protocol";
import { type ParseTree, drawParseTree } from "./trees";
import { type Tabs, button, card, copy, fill, note, say } from "./widgets";
import type { Work } from "./work";

const METHODS = { lalr: "LALR(1)", slr: "SLR(1)", lr0: "LR(0)", lr1: "LR(1)", ll1: "LL(1)", op: "Operator precedence" };
const NOTATIONS = {
  "": "Any notation", yacc: "yacc", cup: "CUP", bnf: "BNF", ebnf: "EBNF", antlr: "ANTLR", abnf: "ABNF", w3c: "W3C EBNF", lark: "Lark", lbnf: "LBNF", peg: "PEG",
};
const TRANSFORMS = {
  "remove-left-recursion": "Remove left recursion", "left-factor": "Left-factor", "make-ll1": "Make LL(1)",
  "remove-empty": "Remove empty rules", "remove-useless": "Remove useless rules", "precedence-levels": "Precedence into levels",
  "to-bnf": "Write as BNF", "to-ebnf": "Write as EBNF", "to-yacc": "Write as yacc",
};
const VIEWS = {
  stepper: "Stepper", trees: "All trees", grammar: "Rules", methods: "Class", sets: "Sets", tables: "Tables",
  states: "Automaton", railroad: "Railroad", conflicts: "Conflicts", transform: "Transform", compare: "Compare",
};

export class GrammarMode extends Mode {
  private source: Editor = this.editor("grammar", "Grammar");
  private views: Tabs = this.tabs(VIEWS, (name) => this.show(name));
  private lanes = { report: new Lane(), view: new Lane(), action: new Lane() };
  private summary = element("pre", { class: "summary", role: "status" });
  private sections = element("div", { class: "report" });
  private trees = element("div", {});
  private comparison = element("div", {});
  /** The views that the report lacks. */
  private own: Record<string, HTMLElement> = {
    trees: this.trees,
    transform: card("Replace the grammar by another with the same sentences",
      element("div", { class: "controls" }, Object.entries(TRANSFORMS).map(([transform, text]) => button(text, () => void this.rewrite("transform", { transform }))))),
    compare: element("div", { class: "second" }, element("h3", {}, "A second grammar"), this.editor("second", "Second grammar").view.dom, this.comparison),
  };
  private panel = element("div", { class: "panel scroller", role: "tabpanel" }, this.sections, Object.values(this.own));
  private shown?: { html: string; report: ReportView; removal: AbortController };

  constructor(work: Work, first: Example) {
    super("grammar", work, first);
    const tools = element("div", { class: "controls" }, this.menu("notation", "Notation", NOTATIONS), this.menu("method", "Method", METHODS),
      button("Undo", () => this.source.undo()), button("Save report", () => this.save()));
    const sentence = element("div", { class: "controls" }, this.textField("sentence", "Sentence"),
      this.menu("sentenceKind", "Kind of sentence", { terminals: "as terminals", text: "as text" }));
    fill(this.node, element("div", { class: "side" }, tools, this.source.view.dom, sentence, this.summary, this.problems),
      element("div", { class: "side" }, this.views.node, this.panel));
    this.node.classList.add("wide");
    // The ending of the old file says nothing of the new text.
    this.source.onOverwrite = () => this.keep("name", "");
    this.sections.addEventListener("click", (event) => {
      const link = (event.target as Element).closest("a")?.getAttribute("href");
      if (!link) return;
      event.preventDefault();
      this.show(link.slice(1));
    });
  }

  async update(): Promise<void> {
    this.lanes.action.cancel();
    const answer = await this.lanes.report.ask("report", this.request());
    if (!answer || this.isComposing) return;
    const isOnSentence = (problem: Problem): number => Number(problem.file === "sentence");
    this.report(answer.problems.toSorted((one, other) => isOnSentence(other) - isOnSentence(one)), ["grammar"]);
    this.summary.textContent = answer.value?.summary ?? "";
    this.sections.classList.toggle("stale", !answer.value);
    if (answer.value && answer.value.html !== this.shown?.html) this.mount(answer.value.html);
    this.show(this.views.chosen);
  }

  open(field: string, text: string, name: string): void {
    this.load(field === "grammar" ? { grammar: text, name, notation: "" } : { [field]: text });
  }

  protected fieldOf({ file }: Problem): string {
    return file === "sentence" || file === "second" ? file : "grammar";
  }

  private request(): Fields {
    return this.fields("grammar", "name", "notation", "method", "sentence", "sentenceKind");
  }

  /** The HTML is mini's own, in which the user's text is escaped. */
  private mount(html: string): void {
    const page = new DOMParser().parseFromString(html, "text/html");
    this.shown?.removal.abort();
    this.sections.replaceChildren(...page.querySelectorAll("main > section"));
    const removal = new AbortController();
    const report = new ReportView(JSON.parse(page.getElementById("data")?.textContent ?? ""), (id) => this.show(id), removal.signal);
    this.shown = { html, report, removal };
    fill(byId("no-input"), "To watch a parse, type a sentence and choose an LL or LR method.");
    for (const cure of this.sections.querySelectorAll<HTMLElement>(".cure")) {
      const { method = "", number } = cure.dataset;
      cure.append(button(`Apply cure ${number}`, () => void this.rewrite("cure", { method, number: Number(number) }), { class: "primary" }));
      cure.parentElement?.querySelector(".conflict")?.before(cure);
    }
    for (const [id, sets] of [["tables", false], ["sets", true]] as const) {
      const buttons = Object.entries({ markdown: "Markdown", latex: "LaTeX" }).map(([format, name]) =>
        button(`Copy as ${name}`, () => void this.copyTable({ format, sets })));
      byId(id).querySelector(".lead")?.after(element("div", { class: "controls" }, buttons));
    }
  }

  /** `id` names a view, or an element of the report. */
  private show(id: string): void {
    const isOwn = Object.hasOwn(this.own, id);
    for (const [name, view] of Object.entries(this.own)) view.hidden = name !== id;
    this.sections.hidden = isOwn;
    if (id === "trees") void this.drawTrees();
    if (id === "compare") void this.compare();
    if (isOwn || !this.shown) return;
    const { section, target } = this.shown.report.show(id);
    this.views.mark(section.id);
    if (target !== section) target?.scrollIntoView({ block: "nearest" });
  }

  private problemsOf({ problems }: Answer<unknown>, ...fields: string[]): HTMLElement {
    const list = element("ul", { class: "problems" });
    this.report(problems.filter((it) => it.severity === "error" || (this.fieldOf(it) !== "grammar" && it.code !== "ambiguous-sentence")), fields, list);
    return list;
  }

  private async drawTrees(): Promise<void> {
    const answer = await this.lanes.view.ask("trees", this.request());
    if (!answer) return;
    const { count, trees = [] }: { count?: string | null; trees?: ParseTree[] } = JSON.parse(answer.value ?? "{}");
    const panes = trees.map(() => element("div", { class: "scroller tree", tabindex: 0 }));
    const how = { infinite: "infinitely many trees", 1: "one tree" }[count ?? ""] ?? `${count ?? "an uncounted number of"} trees`;
    const more = count !== String(trees.length) && ` Here are ${trees.length}.`;
    const subject = this.value("sentence").trim() ? "the sentence" : "the empty sentence";
    fill(this.trees, trees.length > 0 && element("p", {}, `By the rules, ${subject} has ${how}.`, more),
      trees.length === 0 && !this.value("sentence").trim() ? note("Type a sentence to see all its trees.") : this.problemsOf(answer),
      element("div", { class: "forest" }, panes.map((pane, index) => card(`Tree ${index + 1}`, pane))));
    trees.forEach((tree, index) => drawParseTree(tree, panes[index], MOST_ROWS / 3) || fill(panes[index], note("It is too large to draw.")));
  }

  private async compare(): Promise<void> {
    if (!this.value("second").trim()) return fill(this.comparison, note("Type or drop a grammar above, to see whether it has the same sentences."));
    const answer = await this.lanes.view.ask("compare", { ...this.request(), ...this.fields("second") });
    if (answer && !this.isComposing) fill(this.comparison, answer.value && card("Verdict", element("pre", {}, answer.value)), this.problemsOf(answer, "second"));
  }

  private async rewrite(command: "cure" | "transform", fields: Fields): Promise<void> {
    const answer = await this.lanes.action.ask(command, { ...this.request(), ...fields });
    if (!answer) return;
    const remarks = answer.problems.map((it) => element("small", {}, prose(it.message)));
    if (answer.value === null) return say("The grammar is unchanged.", remarks);
    const [before, after] = [this.fields("grammar", "name", "notation"), answer.value];
    // A transform may write another notation than the file's ending says.
    this.load(command === "cure" ? { grammar: after } : { grammar: after, name: "", notation: "" });
    const undo = button("Undo this", () => {
      this.load(before);
      byId("message").hidden = true;
    });
    say("The grammar is rewritten. ", undo, remarks);
    undo.focus();
  }

  private async copyTable(fields: Fields): Promise<void> {
    const answer = await this.lanes.action.ask("table", { ...this.request(), ...fields });
    if (answer?.value) await copy(answer.value, "The table");
    else if (answer) say("There is no table to copy.", this.problemsOf(answer));
  }

  private save(): void {
    if (!this.shown || this.sections.classList.contains("stale")) return say("There is no report until the errors are mended.");
    const href = URL.createObjectURL(new Blob([this.shown.html], { type: "text/html" }));
    element("a", { href, download: "report.html" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
