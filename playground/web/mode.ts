// What the four modes have in common: fields that are kept as work, and a list of problems.

import { Editor } from "./editor";
import type { Problem } from "./protocol";
import { Tabs, button, fill } from "./widgets";
import type { Work } from "./work";

export type Example = Record<string, string>;

export abstract class Mode {
  readonly node = element("div", { class: "mode" });
  /** By the name of their field. The first takes a file that is opened. */
  readonly editors = new Map<string, Editor>();
  protected problems = element("ul", { class: "problems", "aria-label": "Problems", "aria-live": "polite" });
  private controls = new Map<string, HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>();
  private isDue = false;

  constructor(private name: string, private work: Work, first: Example) {
    for (const [field, value] of Object.entries(first)) work.suggest(`${name}.${field}`, value);
  }

  /** Brings the views up to date with the fields. */
  abstract update(): void;

  /** For Ctrl+Enter. */
  act(): void {}

  load(example: Example): void {
    for (const [field, value] of Object.entries(example)) {
      const [editor, control] = [this.editors.get(field), this.controls.get(field)];
      if (editor) editor.text = value;
      if (control) control.value = value;
      this.keep(field, editor?.text ?? value);
    }
    this.changed();
  }

  /** Puts a file's text into `field`. */
  open(field: string, text: string, _fileName: string): void {
    this.load({ [field]: text });
  }

  protected value(field: string): string {
    return this.editors.get(field)?.text ?? this.controls.get(field)?.value ?? this.work.get(`${this.name}.${field}`) ?? "";
  }

  protected fields(...names: string[]): Record<string, string> {
    return Object.fromEntries(names.map((name) => [name, this.value(name)]));
  }

  protected keep(field: string, value: string): void {
    this.work.set(`${this.name}.${field}`, value);
  }

  /** Several changes at once make one update. */
  protected changed(): void {
    if (this.isDue) return;
    this.isDue = true;
    queueMicrotask(() => {
      this.isDue = false;
      this.update();
    });
  }

  /** Marks must not change under an input method, which would lose its place. */
  protected get isComposing(): boolean {
    return [...this.editors.values()].some((editor) => editor.view.composing);
  }

  protected editor(field: string, label: string): Editor {
    const editor = new Editor(label, this.value(field));
    this.editors.set(field, editor);
    editor.view.dom.dataset.field = field;
    editor.onChange = () => {
      this.keep(field, editor.text);
      this.changed();
    };
    return editor;
  }

  protected textField(field: string, label: string, tag: "input" | "textarea" = "input", placeholder = ""): HTMLElement {
    const attributes = { placeholder, spellcheck: "false", autocomplete: "off", autocapitalize: "off" };
    const control = element(tag, { ...attributes, ...(tag === "input" ? { type: "text" } : { rows: 2 }) });
    control.value = this.value(field);
    return element("label", { class: "field" }, element("span", {}, label), this.watch(field, control));
  }

  protected menu(field: string, label: string, options: Record<string, string>): HTMLElement {
    const control = element("select", { "aria-label": label }, Object.entries(options).map(([value, text]) => element("option", { value }, text)));
    if (Object.hasOwn(options, this.value(field))) control.value = this.value(field);
    return this.watch(field, control);
  }

  protected tabs(labels: Record<string, string>, onChoice: (name: string) => void): Tabs {
    return new Tabs(labels, this.value("view"), (name) => {
      this.keep("view", name);
      onChoice(name);
    });
  }

  /** Lists `problems` in `list`, and underlines them in the editors of `fields`. */
  protected report(problems: Problem[], fields: string[], list: HTMLElement = this.problems): void {
    for (const field of fields) this.editors.get(field)?.underline(problems.filter((it) => this.fieldOf(it) === field));
    fill(list, problems.map((problem) => this.item(problem)));
  }

  protected fieldOf(problem: Problem): string {
    return problem.file ?? "";
  }

  private watch(field: string, control: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement): HTMLElement {
    this.controls.set(field, control);
    control.addEventListener("input", () => {
      this.keep(field, control.value);
      this.changed();
    });
    return control;
  }

  /** Only a certain repair gets a button. A guess is in the help, as one. */
  private item(problem: Problem): HTMLElement {
    const { severity, code, message, span, line, column, help, notes, suggestions } = problem;
    const editor = this.editors.get(this.fieldOf(problem));
    const text = editor?.text;
    const place = `${line}:${column}`;
    const repairs = suggestions.filter((it) => it.certain && editor).map((it) =>
      button(`Repair: ${it.message.replaceAll("`", "")}`, () => editor?.text === text && editor?.apply(it.edits)));
    return element("li", { class: `is-${severity}`, "data-code": code, "data-line": line ?? undefined },
      element("strong", {}, severity), " ",
      span && (editor ? button(place, () => editor.goTo(span), { class: "place" }) : `${problem.file} ${place}`), " ",
      prose(message),
      notes.map((it) => element("small", {}, prose(it.message), it.line !== null && ` (line ${it.line})`)),
      help && element("small", {}, prose(help)), repairs);
  }
}
