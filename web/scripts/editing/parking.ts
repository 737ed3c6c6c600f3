// An editor that leaves the page, as for a presentation, finds its undo history when it comes back.

import { historyField } from "@codemirror/commands";
import { EditorState, type Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

/** By the editor's label. */
const parked = new Map<string, EditorState>();

export function park(view: EditorView): void {
  const label = view.contentDOM.getAttribute("aria-label");
  if (label && !view.state.readOnly) parked.set(label, view.state);
}

/** The text, cursor and history that were parked under `label`, with a new editor's extensions. */
export function unpark(label: string, extensions: Extension): EditorState | undefined {
  const old = parked.get(label);
  if (!old) return undefined;
  parked.delete(label);
  const history = historyField.init(() => old.field(historyField));
  return EditorState.create({ doc: old.doc, selection: old.selection, extensions: [history, extensions] });
}
