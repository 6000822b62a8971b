// Steps through a run, forward and back. The worker describes a stretch of steps at a time.

import { Question } from "./input";
import { Lane } from "./jobs";
import type { Answer, Fields, Problem, Step, Steps, Variable } from "./protocol";
import { StepButtons, card, fill } from "./widgets";

/** A stretch starts this far before the wanted step, so that going back is quick too. */
const STEPS_BEFORE = 30;
/** Further than any run gets within the time limit. */
const FAR = 2 ** 31;

export interface Stage {
  /** The program and the input that was given. */
  request(): Fields & { input: string };
  light(step: Step | undefined): void;
  report(problems: Problem[], list: HTMLElement): void;
}

export class Stepping {
  readonly buttons = new StepButtons((index) => void this.go(index));
  readonly words = element("p", { class: "move", role: "status" });
  readonly problems = element("ul", { class: "problems" });
  readonly question = new Question(() => void this.resume());
  readonly state = element("div", { class: "state-of-run scroller", tabindex: 0, "aria-label": "Variables and calls" });
  private lane = new Lane();
  private stretch?: { from: number; answer: Answer<Steps> };
  private index = 0;

  constructor(private stage: Stage) {}

  forget(): void {
    this.lane.cancel();
    this.question.forget();
    this.stretch = undefined;
    this.index = 0;
  }

  /** The position after the last step shows how the run ended. */
  async go(wanted = this.index): Promise<void> {
    let index = Math.min(wanted, this.stretch?.answer.value?.count ?? FAR);
    if (!this.has(index) && !(await this.fetch(index))) return;
    index = Math.min(index, this.stretch?.answer.value?.count ?? FAR);
    if (this.stretch?.answer.value && !this.has(index) && !(await this.fetch(index))) return;
    if (!this.stretch) return;
    const { from, answer: { value, problems } } = this.stretch;
    if (value) this.index = index;
    const step = value?.steps[index - from];
    const isWaiting = !step && typeof value?.wanted === "string";
    this.buttons.show(this.index, typeof value?.count === "number" && value.wanted === null ? value.count + 1 : null);
    fill(this.words, prose(step?.words ?? (!value ? "There is no step to show." : isWaiting ? "`read` waits for a number." : "The run has ended.")));
    this.stage.report(step ? [] : problems.filter((it) => it.severity === "error"), this.problems);
    this.question.ask(isWaiting ? value.wanted : null);
    this.stage.light(step);
    this.draw(step ?? value?.steps.at(-1), value?.output.slice(0, step?.output) ?? "");
  }

  private has(index: number): boolean {
    const { from = 0, answer } = this.stretch ?? {};
    const end = from + (answer?.value?.steps.length ?? 0);
    return from <= index && (index < end || (index === answer?.value?.count && (from < index || index === 0)));
  }

  private async fetch(index: number): Promise<boolean> {
    const [from, request] = [Math.max(0, index - STEPS_BEFORE), this.stage.request()];
    const answer = await this.lane.ask("step", { ...request, ...this.question.after(request.input), from });
    if (answer) this.stretch = { from, answer };
    return answer !== undefined;
  }

  private async resume(): Promise<void> {
    this.stretch = undefined;
    this.buttons.node.querySelectorAll("button")[2].focus();
    await this.go();
  }

  private draw(step: Step | undefined, output: string): void {
    const table = (variables: Variable[]): HTMLElement =>
      element("table", { class: "variables" }, variables.map(([name, value]) => element("tr", {}, element("th", {}, name), element("td", {}, value))));
    const calls = step?.frames.filter(({ name, variables }) => name !== null || variables.length > 0) ?? [];
    const hidden = step ? step.depth - step.frames.length : 0;
    fill(this.state,
      calls.map(({ name, variables }) => card(name === null ? "Top level" : `Call of ${name}`, table(variables))),
      hidden > 0 && element("p", {}, `… and ${thousands(hidden)} more calls`),
      card("Globals", table(step?.globals ?? [])), card("Output", element("pre", {}, output.slice(-2000))));
  }
}
