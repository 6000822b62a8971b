// The stepper. Like a line of a textbook's trace, a frame shows the stack and the input as they are,
// and the move that comes next.

const TAPE_LENGTH = 40;

class Stepper {
  // `signal` ends its listening to the window.
  constructor(tables, signal) {
    this.buttons = new Map(tables.map((table) => [table, this.parserButton(table)]));
    this.lastSeen = new Map();
    byId("parsers").append(...this.buttons.values());
    const moves = {
      first: () => this.go(0),
      back: () => this.go(this.index - 1),
      forward: () => this.go(this.index + 1),
      last: () => this.go(Infinity),
    };
    for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", move);
    const keys = { Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.forward, End: moves.last };
    addEventListener("keydown", (event) => {
      const isShortcut = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
      const isTyping = event.target.closest?.("[contenteditable], textarea, select, input[type=text]");
      if (!keys[event.key] || isShortcut || isTyping || !byId("player").offsetParent) return;
      event.preventDefault();
      keys[event.key]();
    }, { signal });
    byId("slider").addEventListener("input", (event) => this.go(event.target.valueAsNumber - 1));
    byId("fit").addEventListener("change", () => this.redraw());
    addEventListener("resize", () => this.redraw(), { signal });
    this.choose(tables[0]);
  }

  parserButton(table) {
    const button = element("button", { id: `parser-${table.parser.id}` }, table.parser.method);
    button.addEventListener("click", () => this.choose(table));
    return button;
  }

  choose(table) {
    for (const [other, button] of this.buttons) button.setAttribute("aria-pressed", other === table);
    this.parser = table.parser;
    const { frames, nodes } = replay(this.parser);
    this.frames = frames;
    this.table = new LitTable(table, byId("step-table"));
    this.tree = new Tree(nodes, Boolean(this.parser.automaton), byId("tree"));
    byId("step-table-title").replaceChildren(table.title, " ",
      element("small", {}, table.isSmall ? "" : "the rows and columns near this step"));
    byId("slider").max = frames.length;
    const { stepCount, error } = this.parser.recording;
    byId("step-limit").hidden = stepCount === frames.length;
    filled(emptied("step-limit"), {}, [
      `This page has the first ${thousands(frames.length)} of ${thousands(stepCount)} steps. In the end the input is `,
      error ? ["rejected: ", prose(error.message)] : "accepted", "."]);
    this.go(this.lastSeen.get(this.parser) ?? 0);
  }

  go(index) {
    this.index = clamp(index, 0, this.frames.length - 1);
    this.lastSeen.set(this.parser, this.index);
    this.redraw();
  }

  redraw() {
    const { parser, index } = this;
    const frame = this.frames[index];
    const rule = parser.rules[frame.rule];
    const used = frame.kind === "reduce" ? rule.rhs.length : parser.automaton ? 0 : 1;
    const active = topEntries(frame.stack, used).flatMap((entry) => entry.node ?? []);
    this.drawControls();
    drawStack(frame.stack, active);
    drawInput(parser.recording, frame.position);
    byId("action").textContent = actionOf(frame);
    byId("action").className = frame.kind;
    filled(emptied("explanation"), {}, [explanationOf(frame, parser)]);
    filled(emptied("step-context"), {}, [contextOf(frame, parser)]);
    const row = frame.stack.state ?? (frame.stack.node?.kind === "nonterminal" ? frame.stack.node.symbol : null);
    const goto = frame.kind === "reduce" && [frame.stackAfter.below.state, rule.lhs];
    this.table.light(row !== null && [row, frame.token.symbol], goto);
    this.tree.show(index, active, frame.stack.node ?? this.tree.nodes[0], byId("fit").checked);
  }

  drawControls() {
    const [number, count] = [this.index + 1, this.frames.length];
    byId("slider").value = number;
    byId("counter").textContent = `Step ${thousands(number)} of ${thousands(count)}`;
    // A button that is truly disabled would lose the keyboard's focus.
    for (const id of ["first", "back"]) byId(id).setAttribute("aria-disabled", number === 1);
    for (const id of ["forward", "last"]) byId(id).setAttribute("aria-disabled", number === count);
  }
}

function emptied(id) {
  byId(id).replaceChildren();
  return byId(id);
}

const chip = (classes, text, caption) =>
  element("li", { class: classes }, element("span", {}, text), caption !== null && element("small", {}, caption));

function drawStack(stack, active) {
  const entries = topEntries(stack, TAPE_LENGTH);
  const chips = entries.map(({ node, state }) =>
    node ? chip(node.kind + (active.includes(node) ? " active" : ""), node.symbol, state) : chip("edge", "$", state));
  const tape = filled(emptied("stack"), {}, [entries[0].below && chip("edge", "…", null), chips]);
  tape.scrollLeft = tape.scrollWidth;
}

function drawInput({ tokens, tokenCount }, position) {
  const chips = tokens.slice(position, position + TAPE_LENGTH).map(({ symbol, text }) =>
    chip("terminal", text, symbol === text ? null : symbol));
  chips.push(chip("edge", position + chips.length < tokenCount ? "…" : "$", null));
  chips[0].classList.add("active");
  filled(emptied("input"), {}, [chips]).scrollLeft = 0;
}

function actionOf({ kind, rule, state, token }) {
  const operand = { shift: state, reduce: rule, expand: rule, match: token.symbol }[kind];
  return operand === undefined ? kind : `${kind} ${operand}`;
}

function explanationOf({ kind, rule: number, state, token, stack, stackAfter }, parser) {
  const [next, rule] = [code(token.symbol), parser.rules[number]];
  switch (kind) {
    case "shift":
      return [`State ${stack.state} sees `, next, `: push it and go to state ${state}.`];
    case "reduce": {
      const popped = ["nothing", "1 symbol"][rule.rhs.length] ?? `${rule.rhs.length} symbols`;
      return [`State ${stack.state} sees `, next, ": reduce by ", code(ruleText(rule)), `. Pop ${popped}, push `,
        code(rule.lhs), `, and go from state ${stackAfter.below.state} to state ${state}.`];
    }
    case "expand":
      return [code(rule.lhs), " is on top and ", next, " is next: ",
        rule.rhs.length > 0 ? "replace it by the right side of " : "pop it, by ", code(ruleText(rule)), "."];
    case "match":
      return [next, " is on top and is also next: pop it and read on."];
    case "accept":
      return "All the input is read, and it is a sentence of the grammar.";
    default:
      return ["This parser rejects the input: ", prose(parser.recording.error.message), "."];
  }
}

// What stands under the table: the tokens that an error expected, or else what there is to choose from.
function contextOf({ kind, stack }, parser) {
  if (kind === "error") {
    const expected = parser.recording.error.expected.map((name) => [" ", code(name)]);
    return element("div", { id: "expected" }, element("small", {}, "Expected:"), expected);
  }
  if (parser.automaton) {
    const { kernel } = parser.automaton.states[stack.state];
    return [element("small", {}, stateLink(stack.state, `State ${stack.state}`)), itemList(parser, kernel, "items")];
  }
  if (stack.node?.kind !== "nonterminal") return element("small", {}, "This move needs no table.");
  const rules = parser.rules.flatMap((rule, number) =>
    rule?.lhs === stack.node.symbol ? [element("li", {}, `${number}. ${ruleText(rule)}`)] : []);
  if (parser.rules.includes(null)) rules.push(element("li", {}, "Some rules did not fit on the page."));
  return element("ul", { class: "items" }, rules);
}

// A message, with what it has in backquotes set as code.
function prose(text) {
  const pieces = text.split("`");
  return pieces.length % 2 === 0 ? text : pieces.map((piece, index) => (index % 2 ? code(piece) : piece));
}
