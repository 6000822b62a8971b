// What the report's scripts, in workbench/src/report/assets, give to this page.

type Child = Node | string | number | false | null | undefined | Child[];
type Attributes = Record<string, string | number | boolean | undefined>;

declare function byId<Found = HTMLElement>(id: string): Found;
declare function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, attributes: Attributes, ...children: Child[]): HTMLElementTagNameMap[Tag];
declare function filled<Parent extends Element>(node: Parent, attributes: Attributes, children: Child[]): Parent;
declare function prose(text: string): Child;
declare function thousands(count: number): string;
declare function clamp(value: number, least: number, most: number): number;
declare function keepInView(pane: Element, target: Element): void;

interface TreeNode {
  symbol: string;
  text: string;
  kind: string;
  born: number;
  done: number;
  children: TreeNode[];
  parent?: TreeNode;
  /** Set once it is drawn. */
  box?: SVGElement;
}

declare class Tree {
  constructor(nodes: TreeNode[], isBottomUp: boolean, pane: HTMLElement);
  show(frame: number, active: TreeNode[], focus: TreeNode | undefined, whole: boolean): void;
}

declare class ReportView {
  constructor(parsers: unknown, goTo: (id: string) => void, signal: AbortSignal);
  show(id: string): { section: HTMLElement; target: HTMLElement | null };
}
