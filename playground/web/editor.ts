// A CodeMirror editor that takes places in UTF-8 bytes, as mini gives them.

import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, drawSelection, keymap, lineNumbers } from "@codemirror/view";
import type { Edit, Problem, Span, Token } from "./protocol";

/** Marks that move with the text until they are replaced. */
function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) => change.effects.findLast((effect) => effect.is(replace))?.value ?? marks.map(change.changes),
    provide: (own) => EditorView.decorations.from(own),
  });
  return { replace, field };
}

const colours = layer();
const light = layer();

/** For each byte offset, the offset in the string. */
function offsetsIn(text: string): number[] {
  const offsets: number[] = [];
  let offset = 0;
  for (const character of text) {
    const bytes = character.length > 1 ? 4 : character >= "\u0800" ? 3 : character >= "\u0080" ? 2 : 1;
    for (let count = 0; count < bytes; count++) offsets.push(offset);
    offset += character.length;
  }
  offsets.push(offset);
  return offsets;
}

export class Editor {
  readonly view: EditorView;
  onChange = (): void => {};
  /** Called when the user types or pastes over the whole text. */
  onOverwrite = (): void => {};
  /** Gets the byte offset of the cursor when the user moves it. */
  onCursor = (_offset: number): void => {};
  private offsets?: number[];

  constructor(label: string, text: string) {
    this.view = new EditorView({
      doc: text,
      extensions: [
        lineNumbers(), history(), drawSelection(), colours.field, light.field, EditorView.lineWrapping,
        // Tab is left to the browser, so that the keyboard can leave the editor.
        keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap]),
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) {
            this.offsets = undefined;
            const isTyped = update.transactions.some((change) => change.isUserEvent("input") || change.isUserEvent("delete"));
            update.changes.iterChangedRanges((from, to) => isTyped && to - from === update.startState.doc.length && this.onOverwrite());
            this.onChange();
          } else if (update.transactions.some((change) => change.isUserEvent("select"))) {
            this.onCursor(new TextEncoder().encode(update.state.sliceDoc(0, update.state.selection.main.head)).length);
          }
        }),
        EditorView.domEventHandlers({
          compositionend: () => void setTimeout(() => this.onChange()),
          // The page reads a dropped file, since it may be in any encoding.
          drop: (event) => Boolean(event.dataTransfer?.files.length),
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** A step of its own for Undo. */
  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert }, annotations: isolateHistory.of("full") });
  }

  undo(): void {
    undo(this.view);
  }

  slice(span: Span): string {
    return this.view.state.sliceDoc(...this.range(span));
  }

  apply(edits: Edit[]): void {
    const changes = edits.map(({ start, end, text }) => ({ from: this.offset(start), to: this.offset(end), insert: text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  goTo(span: Span): void {
    this.view.dispatch({ selection: { anchor: this.offset(span[0]) }, scrollIntoView: true });
    this.view.focus();
  }

  underline(problems: Problem[]): void {
    const diagnostics = problems.flatMap(({ span, severity, message }): Diagnostic[] => {
      const [from, to] = this.range(span ?? [0, 0]);
      return span ? [{ from, to, message, severity: severity === "note" ? "info" : severity }] : [];
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** What lies between two tokens is blank or a comment. */
  colour(tokens: Token[], isWhole: boolean): void {
    const marks: [Span, string][] = [];
    let end = 0;
    for (const { span, colour } of tokens) {
      marks.push([[end, span[0]], "comment"], [span, colour]);
      end = span[1];
    }
    if (isWhole) marks.push([[end, Infinity], "comment"]);
    const ranges = marks.filter(([span, colour]) => colour !== "plain" && this.slice(span).trim())
      .map(([span, colour]) => Decoration.mark({ class: `is-${colour}` }).range(...this.range(span)));
    this.view.dispatch({ effects: colours.replace.of(Decoration.set(ranges)) });
  }

  /** Scrolls the editor, and never the page. */
  light(span: Span | null): void {
    const [from, to] = this.range(span ?? [0, 0]);
    const marks = from < to ? Decoration.set(Decoration.mark({ class: "is-lit" }).range(from, to)) : Decoration.none;
    this.view.dispatch({ effects: light.replace.of(marks) });
    const [{ top }, pane] = [this.view.lineBlockAt(from), this.view.scrollDOM];
    if (span && (top < pane.scrollTop || top > pane.scrollTop + pane.clientHeight - 40)) pane.scrollTop = top - pane.clientHeight / 3;
  }

  private offset(bytes: number): number {
    this.offsets ??= offsetsIn(this.text);
    return this.offsets[Math.min(bytes, this.offsets.length - 1)];
  }

  private range([start, end]: Span): Span {
    return [this.offset(start), this.offset(end)];
  }
}
