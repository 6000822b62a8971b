// A list whose rows have places in the source: tokens, a parser's steps or stack code.

import { MOST_ROWS, type Row, type Span } from "./protocol";
import { note } from "./widgets";

export class Rows {
  readonly node: HTMLElement;
  private items: HTMLElement[];
  private chosen = -1;

  constructor(label: string, private rows: Row[], onChoice: (span: Span | null) => void) {
    this.items = rows.slice(0, MOST_ROWS).map(({ stack, text }) =>
      element("li", { role: "option" }, stack !== undefined && element("small", {}, stack), element("span", {}, text || " ")));
    const list = element("ol", { role: "listbox", tabindex: 0, "aria-label": label, class: "rows scroller" }, this.items);
    this.node = element("div", { class: "column" }, rows.length > MOST_ROWS && note(`These are the first ${thousands(MOST_ROWS)}.`), list);
    const choose = (index: number): void => {
      this.mark(index);
      onChoice(rows[index]?.span ?? null);
    };
    list.addEventListener("click", (event) => choose(this.items.findIndex((item) => item.contains(event.target as Node))));
    list.addEventListener("keydown", (event) => {
      const index = { ArrowUp: this.chosen - 1, ArrowDown: this.chosen + 1, Home: 0, End: Infinity }[event.key];
      if (index === undefined) return;
      event.preventDefault();
      choose(clamp(index, 0, this.items.length - 1));
    });
  }

  /** Marks the first of the narrowest rows that cover `span`, and gives its place. */
  light([start, end]: Span): Span | null {
    const widths = this.rows.map(({ span }) => (span && span[0] <= start && end <= span[1] ? span[1] - span[0] : Infinity));
    const least = widths.reduce((one, other) => Math.min(one, other), Infinity);
    this.mark(least < Infinity ? widths.indexOf(least) : -1);
    return this.rows[this.chosen]?.span ?? null;
  }

  mark(index: number): void {
    this.items[this.chosen]?.removeAttribute("aria-selected");
    this.chosen = index;
    const item = this.items[index];
    item?.setAttribute("aria-selected", "true");
    if (item?.parentElement) keepInView(item.parentElement, item.lastElementChild ?? item);
    item?.parentElement?.scrollTo({ left: 0 });
  }
}
