// Turns recorded steps into frames: the stack before each step, and the tree that the steps build.
// It decides nothing and reads no table. The real parser made every choice.
//
// A stack is a linked list, so frames share their entries. A node is in the tree from frame `born`
// on, and an LL(1) parser still has it on the stack before frame `done`.

const END = { symbol: "$", text: "$" };

function replay(parser) {
  const { steps, tokens } = parser.recording;
  const nonterminals = new Set(parser.rules.map((rule) => rule?.lhs));
  const nodes = [];
  const grow = (symbol, born, kind = nonterminals.has(symbol) ? "nonterminal" : "terminal") => {
    nodes.push({ symbol, text: symbol, kind, born, done: born, children: [] });
    return nodes.at(-1);
  };
  const adopt = (parent, children, born) => {
    parent.children = children.length > 0 ? children : [grow("ε", born, "empty")];
    for (const child of parent.children) child.parent = parent;
  };
  let stack = { state: parser.automaton ? 0 : null };
  const push = (node, state = null) => (stack = { node, state, below: stack });
  const pop = () => {
    const { node } = stack;
    stack = stack.below;
    return node;
  };
  const predict = (node) => push(Object.assign(node, { done: Infinity }));

  const moves = {
    shift({ token, state }, now) {
      push(Object.assign(grow(token.symbol, now), { text: token.text }), state);
    },
    reduce({ rule, state }, now) {
      const { lhs, rhs } = parser.rules[rule];
      const node = grow(lhs, now);
      adopt(node, rhs.map(pop).reverse(), now);
      push(node, state);
    },
    expand({ rule }, now) {
      const children = parser.rules[rule].rhs.map((symbol) => grow(symbol, now));
      adopt(Object.assign(pop(), { done: now }), children, now);
      [...children].reverse().forEach(predict);
    },
    match({ token }, now) {
      Object.assign(pop(), { text: token.text, done: now });
    },
  };

  if (!parser.automaton) predict(grow(parser.start, 0));
  const frames = steps.map((step, index) => {
    const frame = { ...step, stack, token: tokens[step.position] ?? END };
    moves[step.kind]?.(frame, index + 1);
    return Object.assign(frame, { stackAfter: stack });
  });
  return { frames, nodes };
}

// Up to `count` entries from the top of a stack, the top last.
function topEntries(stack, count) {
  const entries = [];
  for (let entry = stack; entry && entries.length < count; entry = entry.below) entries.push(entry);
  return entries.reverse();
}
