// Draws the states of an LR automaton as cards that link to each other, a page at a time.

const STATES_ON_A_PAGE = 30;

const stateLink = (state, text) => element("a", { href: `#state-${state}` }, text);

class States {
  constructor(table, section, goTo) {
    const { automaton, id } = table.parser;
    Object.assign(this, { table, states: automaton.states });
    this.sources = this.states.map(() => []);
    this.states.forEach((state, from) => state?.transitions?.forEach(([, to]) => this.sources[to].push(from)));

    const cards = element("div", { class: "states" });
    this.pager = new Pager({
      id: "state-page",
      label: "States",
      keys: placesKept(this.states),
      size: STATES_ON_A_PAGE,
      nameOf: String,
      draw: (numbers) => cards.replaceChildren(...numbers.map((number) => this.card(number))),
    });
    const field = element("input", { id: "go-to-state", type: "number", min: 0, max: this.states.length - 1 });
    field.addEventListener("change", () => {
      if (field.value !== "" && field.reportValidity()) goTo(`state-${field.valueAsNumber}`);
    });
    const controls = element("div", { class: "controls" },
      this.pager.control, element("label", {}, "Go to state ", field));
    filled(section, {}, [leftOut(this.states, "states", `states --method ${id}`), this.pager.control && controls, cards]);
    this.cards = cards;
  }

  // Puts a state on the page, and marks it.
  reveal(number) {
    if (this.states[number]) this.pager.reveal(number);
    else if (number < this.states.length) this.cards.replaceChildren(this.card(number));
    byId(`state-${number}`)?.classList.add("chosen");
  }

  card(number) {
    const { kernel, closure, transitions } = this.states[number] ?? {};
    const { parser } = this.table;
    const links = (label, links) => links.length > 0 &&
      element("p", { class: "links" }, element("small", {}, label), links.map((link) => [" ", link]));
    return element("div", { class: "card state", id: `state-${number}` },
      element("h3", {}, `State ${number}`),
      kernel && itemList(parser, kernel, "items"),
      closure?.length > 0 && itemList(parser, closure, "items closure"),
      !closure && element("small", {}, `${kernel ? "The rest of this" : "This"} state did not fit on the page.`),
      links("on", (transitions ?? []).map(([symbol, to]) => stateLink(to, `${symbol} → ${to}`))),
      links("from", this.sources[number].map((from) => stateLink(from, from))),
      this.table.rows[number] && this.warnings(number));
  }

  warnings(number) {
    const clashes = [...this.table.cells(number)].filter(([, text]) => text.startsWith("["));
    return clashes.map(([column, text]) =>
      element("p", { class: "warning" }, "Conflict on ", code(this.table.headers[column]), ` ${text}`));
  }
}

function itemList({ rules, automaton }, items, className) {
  return element("ul", { class: className }, items.map(([rule, dot, lookaheads]) => {
    const { lhs, rhs } = rules[rule];
    return element("li", {},
      [lhs, "→", ...rhs.slice(0, dot), ""].join(" "),
      element("span", { class: "dot" }, "•"),
      ["", ...rhs.slice(dot), ""].join(" "),
      lookaheads !== null && element("small", {}, `{ ${automaton.lookaheads[lookaheads]} }`));
  }));
}
