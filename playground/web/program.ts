// The modes Program and Dialect: an editor, a run, and views of what mini makes of the text.

import type { Editor } from "./editor";
import { Question } from "./input";
import { Lane } from "./jobs";
import { type Example, Mode } from "./mode";
import { type Inspection, MOST_ROWS, type Row, type Span, type Step } from "./protocol";
import { Rows } from "./rows";
import { Stepping } from "./stepping";
import { SyntaxTree } from "./trees";
import { type Tabs, button, card, fill, note } from "./widgets";
import type { Work } from "./work";

const PARSERS = { rd: "Recursive descent", ll1: "LL(1)", lalr: "LALR(1)", all: "All three parsers" };
const VIEWS = { run: "Run", step: "Step", tokens: "Tokens", tree: "Tree", parser: "Parser's steps", code: "Stack code" };
/** The worker sends no more tokens than this. */
const MOST_TOKENS = 30_000;

export class ProgramMode extends Mode {
  private source: Editor = this.editor("program", "Program");
  private views: Tabs = this.tabs(VIEWS, () => this.draw());
  private panel = element("div", { class: "panel", role: "tabpanel" });
  private lanes = { inspect: new Lane(), run: new Lane() };
  private inspection: Inspection | null = null;
  /** What is shown that can be lit by a place. */
  private lightable: (Rows | SyntaxTree)[] = [];
  private input = this.textField("input", "Input", "textarea", "Numbers for read. When they run out, it asks.");
  private output = element("pre", { class: "output scroller", tabindex: 0, "aria-label": "Output" });
  private ending = element("ul", { class: "problems" });
  private status = element("small", { role: "status" });
  private question = new Question(() => void this.run());
  private engine = this.menu("engine", "Size of a step", { tree: "By node", stack: "By instruction" });
  private stepping = new Stepping({
    request: () => ({ ...this.request(), input: this.value("input"), engine: this.value("engine") }),
    light: (step) => this.lightStep(step),
    report: (problems, list) => this.report(problems, [], list),
  });

  constructor(private kind: "program" | "dialect", work: Work, first: Example) {
    super(kind, work, first);
    const tools = [
      button("Run", () => this.act(), { class: "primary", title: "Ctrl+Enter" }),
      kind === "program" && [this.menu("parser", "Parser", PARSERS), button("Format", () => void this.format())],
      button("Undo", () => this.source.undo()),
    ];
    const grammar = kind === "dialect" && [element("h3", {}, "Grammar"), this.editor("dialect", "Grammar").view.dom, element("h3", {}, "Program")];
    fill(this.node,
      element("div", { class: "side" }, element("div", { class: "controls" }, tools), grammar, this.source.view.dom, this.problems),
      element("div", { class: "side" }, this.views.node, this.panel));
    this.source.onCursor = (offset) => this.views.chosen !== "step" && this.light([offset, offset + 1]);
    this.draw();
  }

  async update(): Promise<void> {
    this.stepping.forget();
    this.question.forget();
    const answer = await this.lanes.inspect.ask("inspect", this.request());
    if (!answer || this.isComposing) return;
    this.inspection = answer.value;
    const tokens = answer.value?.tokens ?? [];
    this.source.colour(tokens, answer.value !== null && tokens.length < MOST_TOKENS);
    this.report(answer.problems, ["program", "dialect"]);
    if (this.views.chosen !== "run") this.draw();
  }

  load(example: Example): void {
    this.lanes.run.cancel();
    for (const part of [this.output, this.ending, this.status]) fill(part);
    super.load(example);
  }

  act(): void {
    if (this.views.chosen !== "run") this.views.choose("run");
    this.question.forget();
    void this.run();
  }

  private request(): Record<string, string> {
    return this.fields("program", this.kind === "dialect" ? "dialect" : "parser");
  }

  private async run(): Promise<void> {
    fill(this.output);
    fill(this.ending);
    this.status.textContent = "Running…";
    const request = { ...this.request(), ...this.question.after(this.value("input")) };
    const answer = await this.lanes.run.ask("run", request, (text) => this.output.append(text));
    if (!answer) return;
    const errors = answer.problems.filter((it) => it.severity === "error");
    const wanted = answer.value?.wanted ?? null;
    if (answer.value) fill(this.output, answer.value.output);
    this.output.scrollTop = this.output.scrollHeight;
    this.status.textContent = wanted !== null ? "Waiting for input" : errors.length > 0 ? "Stopped" : "Finished";
    this.report(errors, [], this.ending);
    this.source.light(errors.find((it) => it.file === "program")?.span ?? null);
    this.question.ask(wanted);
  }

  private async format(): Promise<void> {
    const before = this.source.text;
    const answer = await this.lanes.run.ask("format", this.request());
    if (!answer || before !== this.source.text) return;
    if (answer.value === null) this.report(answer.problems, ["program"]);
    else this.source.text = answer.value;
  }

  private draw(): void {
    const { tokens = [], steps = [], code = null } = this.inspection ?? {};
    this.lightable = [];
    this.source.light(null);
    const pane = element("div", { class: "scroller tree", tabindex: 0, "aria-label": "Tree" });
    switch (this.views.chosen) {
      case "run":
        return fill(this.panel, this.input, card(["Output ", this.status], this.output, this.question.node, this.ending));
      case "tokens":
        return fill(this.panel, this.rows("Tokens", tokens.slice(0, MOST_ROWS + 1).map(({ kind, span }) => ({ stack: kind, text: this.source.slice(span).slice(0, 200), span }))));
      case "parser":
        return fill(this.panel, steps.length > 1 && code && element("small", {}, "The three parsers build the same tree."),
          steps.map(({ parser, rows }) => [element("h3", {}, PARSERS[parser as keyof typeof PARSERS]), this.rows("Steps", rows)]));
      case "code":
        return fill(this.panel, code ? this.rows("Stack code", code) : note("There is no code until the errors are mended."));
      case "tree":
        fill(this.panel, pane);
        return this.drawTree(pane);
      default: {
        const { buttons, words, problems, question, state } = this.stepping;
        const listing = this.value("engine") === "stack" && code && this.rows("Stack code", code);
        const body = element("div", { class: "stepping" }, element("div", { class: "column" }, pane, listing), state);
        // The controls stay in the document, and so keep the focus.
        if (this.panel.contains(words)) this.panel.lastChild?.replaceWith(body);
        else fill(this.panel, element("div", { class: "controls" }, buttons.node, this.engine), words, question.node, problems, body);
        this.drawTree(pane);
        void this.stepping.go();
      }
    }
  }

  private rows(label: string, rows: Row[]): HTMLElement {
    const list = new Rows(label, rows, (span) => this.source.light(span));
    this.lightable.push(list);
    return list.node;
  }

  private drawTree(pane: HTMLElement): void {
    const nodes = this.inspection?.nodes;
    if (!nodes) fill(pane, note("There is no tree until the errors are mended."));
    else if (nodes.length > MOST_ROWS) fill(pane, note(`A tree of more than ${thousands(MOST_ROWS)} nodes is not drawn.`));
    else this.lightable.push(new SyntaxTree(nodes, pane, (span) => this.light(span)));
  }

  private light(span: Span): void {
    this.source.light(this.lightable.map((view) => view.light(span))[0] ?? null);
  }

  private lightStep(step: Step | undefined): void {
    if (this.views.chosen !== "step") return;
    this.source.light(step?.span ?? null);
    for (const view of this.lightable) {
      if (view instanceof Rows) view.mark(this.inspection?.code?.findIndex((row) => row.address === step?.address) ?? -1);
      else view.light(step?.span ?? [0, Infinity]);
    }
  }
}
