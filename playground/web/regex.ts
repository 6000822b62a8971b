// The mode Regex: a pattern's three automata, with the states that a text has reached lit in each.

import { Lane } from "./jobs";
import { type Example, Mode } from "./mode";
import type { Results } from "./protocol";
import { StepButtons, card, fill, note } from "./widgets";
import type { Work } from "./work";

const TITLES = ["NFA, by Thompson's construction", "DFA, by the subset construction", "Minimal DFA"];
const LONGEST_TABLE = 100_000;

export class RegexMode extends Mode {
  private lane = new Lane();
  private buttons = new StepButtons((index) => this.go(index));
  private words = element("p", { class: "move", role: "status" });
  private cards = element("div", { class: "automata" });
  private result: Results["regex"] | null = null;

  constructor(work: Work, first: Example) {
    super("regex", work, first);
    this.node.classList.add("single");
    fill(this.node,
      element("div", { class: "controls" }, this.textField("pattern", "Pattern"),
        this.menu("plus", "Meaning of +", { repeat: "+ repeats", union: "+ is union" }), this.textField("text", "Text")),
      this.problems, element("div", { class: "controls" }, this.buttons.node, this.words), this.cards);
  }

  open(_field: string, text: string): void {
    this.load({ pattern: text.trim() });
  }

  async update(): Promise<void> {
    const answer = await this.lane.ask("regex", this.fields("pattern", "plus", "text"));
    if (!answer) return;
    this.report(answer.problems, []);
    this.result = answer.value;
    fill(this.words);
    fill(this.cards, answer.value?.automata.map(({ svg, table, states }, index) => {
      // The picture is mini's own, in which the user's text is escaped.
      const picture = svg && new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
      if (picture) picture.querySelector("style")?.remove();
      return card([TITLES[index], " ", states && element("small", {}, `${states.length} states`)],
        picture ? element("figure", { class: "finite", tabindex: 0 }, picture) : note("It is too large to draw."),
        table && table.length < LONGEST_TABLE && element("details", {}, element("summary", {}, "Table"), element("pre", {}, table)));
    }));
    this.go(0);
  }

  private go(wanted: number): void {
    if (!this.result) return;
    const { automata, run: { steps, accepted } } = this.result;
    const index = Math.min(wanted, steps.length - 1);
    const { state, nfa_states: members } = steps[index];
    const group = automata[2].states?.findIndex((it) => state !== null && it.dfa_states?.includes(state));
    [members, [state], [group]].forEach((lit, automaton) =>
      this.cards.children[automaton].querySelectorAll(".lr-state").forEach((node, number) => node.classList.toggle("active", lit.includes(number))));
    const characters = [...this.value("text")];
    const verdict = accepted ? "Accepted." : members.length === 0 ? "Rejected: there is no move." : "Rejected: no state accepts.";
    fill(this.words, element("samp", {}, element("span", { class: "is-lit" }, characters.slice(0, index).join("")), element("span", { class: "dot" }, "•"), characters.slice(index).join("")),
      " ", index === steps.length - 1 && element("strong", {}, verdict));
    this.buttons.show(index, steps.length);
  }
}
