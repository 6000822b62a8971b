// What the Rust side, in ../src, answers. Every offset is in UTF-8 bytes.

export type Span = [start: number, end: number];

export interface Edit { start: number; end: number; text: string }

export interface Problem {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  /** The field of the request that it points into. */
  file: string | null;
  line: number | null;
  column: number | null;
  span: Span | null;
  help: string | null;
  notes: { message: string; line: number | null }[];
  suggestions: { message: string; certain: boolean; edits: Edit[] }[];
}

export interface Row { text: string; span: Span | null; stack?: string; address?: number | null }
export interface Token { kind: string; colour: string; span: Span }
export interface SyntaxNode { depth: number; label: string; kind: string; span: Span }
export interface Inspection {
  tokens: Token[];
  nodes: SyntaxNode[] | null;
  steps: { parser: string; rows: Row[] }[];
  code: Row[] | null;
}

/** `wanted` names the variable, if a `read` waits for a word. */
export interface Run { output: string; wanted: string | null }
export type Variable = [name: string, value: string];
export interface Step {
  words: string;
  span: Span;
  address: number | null;
  depth: number;
  frames: { name: string | null; variables: Variable[] }[];
  globals: Variable[];
  /** How much of the output has been written. */
  output: number;
}
/** `count` is known once the run has ended. */
export interface Steps extends Run { steps: Step[]; count: number | null }

export interface Automaton { svg: string | null; table: string | null; states: { dfa_states?: number[] }[] | null }
export interface Match { accepted: boolean; steps: { read: string | null; state: number | null; nfa_states: number[] }[] }

export interface Results {
  inspect: Inspection;
  format: string;
  run: Run;
  step: Steps;
  report: { summary: string; html: string };
  trees: string;
  cure: string;
  transform: string;
  compare: string;
  table: string;
  regex: { automata: Automaton[]; run: Match };
  decode: string;
}

/** `value` is null if the command failed. */
export interface Answer<Value> { value: Value | null; problems: Problem[] }

export type Fields = Record<string, string | number | boolean | Uint8Array>;
export type FromWorker = { output: string } | { answer: string } | { crash: string };

/** The most rows or nodes of a view. A list with one more goes on. */
export const MOST_ROWS = 3000;
