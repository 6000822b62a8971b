// Gives trees to the report's `Tree`, which draws them.

import type { Span, SyntaxNode } from "./protocol";

export interface ParseTree { symbol: string; children?: ParseTree[] }

const LONGEST_LABEL = 24;

function grow(label: string, kind: string, parent?: TreeNode): TreeNode {
  const text = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
  const node = { symbol: text, text, kind, born: 0, done: 0, children: [], parent };
  parent?.children.push(node);
  return node;
}

/** Draws a parse tree into `pane`, which must be in the document, unless it has more than `most` nodes. */
export function drawParseTree(root: ParseTree, pane: HTMLElement, most: number): boolean {
  const queue: [ParseTree, TreeNode?][] = [[root]];
  const nodes: TreeNode[] = [];
  for (const [{ symbol, children }, parent] of queue) {
    const node = grow(symbol, children ? "nonterminal" : "terminal", parent);
    if (nodes.push(node) > most) return false;
    if (children?.length === 0) nodes.push(grow("ε", "empty", node));
    for (const child of children ?? []) queue.push([child, node]);
  }
  new Tree(nodes, false, pane).show(0, [], nodes[0], false);
  return true;
}

/** A program's tree, whose nodes know their places. */
export class SyntaxTree {
  private nodes: TreeNode[];
  private tree: Tree;

  constructor(private preorder: SyntaxNode[], pane: HTMLElement, onChoice: (span: Span) => void) {
    const path: TreeNode[] = [];
    this.nodes = preorder.map(({ depth, label, kind }) => (path[depth] = grow(label, kind, path[depth - 1])));
    this.tree = new Tree(this.nodes, false, pane);
    this.tree.show(0, [], this.nodes[0], false);
    this.nodes.forEach((node, index) => node.box?.addEventListener("click", () => onChoice(preorder[index].span)));
  }

  /** Lights the innermost node that covers `span`, and gives its place. */
  light([start, end]: Span): Span | null {
    const index = this.preorder.findLastIndex(({ span }) => span[0] <= start && end <= span[1]);
    this.tree.show(0, index < 0 ? [] : [this.nodes[index]], this.nodes[index], false);
    return this.preorder[index]?.span ?? null;
  }
}
