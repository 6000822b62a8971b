// Small parts that every mode uses.

export function fill(node: Element, ...children: Child[]): void {
  node.replaceChildren();
  filled(node, {}, children);
}

export function button(text: string, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const node = element("button", { type: "button", ...attributes }, text);
  node.addEventListener("click", action);
  return node;
}

export const note = (text: string): HTMLElement => element("p", { class: "note" }, prose(text));

export const card = (title: Child, ...body: Child[]): HTMLElement =>
  element("div", { class: "card" }, element("h3", {}, title), body);

/** Shows a line under the header. */
export function say(...content: Child[]): void {
  const line = byId("message");
  fill(line, content, " ", button("Close", () => (line.hidden = true)));
  line.hidden = false;
}

/** Where the clipboard is closed to the page, the text is shown instead. */
export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say(`${what} is on the clipboard.`);
  } catch {
    const field = element("textarea", { readonly: "", "aria-label": what }, text);
    say("Copy it from here:", field);
    field.select();
  }
}

/** A row of tabs, among which the arrow keys move. */
export class Tabs {
  readonly node = element("div", { class: "tabs", role: "tablist" });
  chosen: string;
  private buttons: Map<string, HTMLButtonElement>;

  constructor(labels: Record<string, string>, first: string | undefined, private onChoice: (name: string) => void) {
    const names = Object.keys(labels);
    this.buttons = new Map(names.map((name) => [name, button(labels[name], () => this.choose(name), { role: "tab" })]));
    this.node.append(...this.buttons.values());
    this.node.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: names.length - 1, ArrowRight: 1 }[event.key];
      if (!step) return;
      event.stopPropagation();
      this.choose(names[(names.indexOf(this.chosen) + step) % names.length]);
      this.buttons.get(this.chosen)?.focus();
    });
    this.chosen = first && names.includes(first) ? first : names[0];
    this.mark(this.chosen);
  }

  choose(name: string): void {
    this.mark(name);
    this.onChoice(name);
  }

  mark(name: string): void {
    this.chosen = name;
    for (const [own, tab] of this.buttons) filled(tab, { "aria-selected": own === name, tabindex: own === name ? 0 : -1 }, []);
  }
}

/** First, back, forward and last, also by the keys that the report's stepper has. */
export class StepButtons {
  readonly node: HTMLElement;
  private counter = element("span", { class: "counter" });
  private index = 0;

  constructor(go: (index: number) => void) {
    const moves: Record<string, () => void> = {
      Home: () => go(0),
      ArrowLeft: () => go(Math.max(0, this.index - 1)),
      ArrowRight: () => go(this.index + 1),
      End: () => go(Infinity),
    };
    this.node = element("div", { class: "buttons steps", role: "group", "aria-label": "Steps" },
      button("«", moves.Home, { "aria-label": "First step" }), button("← Back", moves.ArrowLeft),
      button("Forward →", moves.ArrowRight), button("»", moves.End, { "aria-label": "Last step" }), this.counter);
    this.node.addEventListener("keydown", (event) => {
      if (!Object.hasOwn(moves, event.key) || event.altKey) return;
      event.preventDefault();
      moves[event.key]();
    });
  }

  show(index: number, count: number | null): void {
    this.index = index;
    this.counter.textContent = `Step ${thousands(index + 1)}${count === null ? "" : ` of ${thousands(count)}`}`;
  }
}
