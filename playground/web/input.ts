// The question that a `read` asks when the given input has run out.

import { button, fill } from "./widgets";

export class Question {
  readonly node = element("div", { class: "controls", hidden: "" });
  /** The answers so far, which follow the given input. */
  private words: string[] = [];
  private ended = false;

  /** `goOn` is called after each answer. */
  constructor(private goOn: () => void) {}

  /** The fields of a request. */
  after(given: string): { input: string; ended: boolean } {
    return { input: [given, ...this.words].join(" "), ended: this.ended };
  }

  forget(): void {
    [this.words, this.ended] = [[], false];
    this.ask(null);
  }

  /** Asks for the variable `wanted`, or with null for nothing. */
  ask(wanted: string | null): void {
    this.node.hidden = wanted === null;
    if (wanted === null) return;
    const field = element("input", { type: "text", autocomplete: "off" });
    const answer = (ended: boolean): void => {
      // An input method gives full-width digits.
      this.words.push(field.value.normalize("NFKC").replace(/[ー−]/g, "-"));
      this.ended = ended;
      this.ask(null);
      this.goOn();
    };
    field.addEventListener("keydown", (event) => event.key === "Enter" && !event.isComposing && answer(false));
    fill(this.node, element("label", {}, `${wanted}? `, field), button("Enter", () => answer(false)), button("End the input", () => answer(true)));
    field.focus();
  }
}
