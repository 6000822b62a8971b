// Brings the sections of a report to life, once they are in the document. The playground uses it too.

class ReportView {
  // `goTo` is called with an id that the user asks for. `signal` is aborted when the sections are removed.
  constructor(parsers, goTo, signal) {
    const tables = parsers.map((parser) => new Table(parser));
    const recorded = tables.filter((table) => table.parser.recording);
    this.sections = [...byId("stepper").parentNode.querySelectorAll("section")];
    // Nothing is laid out until it is looked at.
    for (const section of this.sections) section.classList.add("elsewhere");
    byId("tables").append(...tables.map((table) => table.card()));
    byId("no-input").hidden = recorded.length > 0;
    byId("player").hidden = recorded.length === 0;
    byId("not-ll1").hidden = recorded.some((table) => table.parser.id === "ll1");
    this.states = new States(tables.find((table) => table.parser.automaton), byId("states"), goTo);
    this.stepper = recorded.length > 0 ? new Stepper(recorded, signal) : null;
  }

  // Shows the section that has the element `id`, and gives both.
  show(id) {
    const state = /^state-(\d+)$/.exec(id);
    if (state) this.states.reveal(Number(state[1]));
    const target = id ? byId(id) : null;
    const shown = target?.closest("section") ?? byId(this.stepper ? "stepper" : "grammar");
    for (const section of this.sections) section.classList.toggle("elsewhere", section !== shown);
    if (shown.id === "stepper") this.stepper?.redraw();
    return { section: shown, target };
  }
}
