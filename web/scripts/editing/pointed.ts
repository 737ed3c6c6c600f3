// Lights the line of the source that the overview points at.

import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from "@codemirror/view";
import { reveal } from "./view.ts";

/** The editor scrolls only once the pointer has rested this long. */
const REST_MILLISECONDS = 200;

const setLine = StateEffect.define<number | null>();
const litLine = Decoration.line({ class: "line-pointed" });

const field = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, transaction) {
    const effect = transaction.effects.find((effect) => effect.is(setLine));
    if (!effect) return transaction.docChanged ? Decoration.none : old;
    return effect.value === null ? Decoration.none : Decoration.set(litLine.range(effect.value));
  },
  provide: (field) => EditorView.decorations.from(field),
});

const listener = ViewPlugin.define((view) => {
  let timer: ReturnType<typeof setTimeout> | undefined;

  function point(event: Event): void {
    if (!view.dom.closest('[data-field="source"]')) return;
    const line = (event as CustomEvent<number | null>).detail;
    const offset = line && line <= view.state.doc.lines ? view.state.doc.line(line).from : null;
    view.dispatch({ effects: setLine.of(offset) });
    clearTimeout(timer);
    if (offset !== null) timer = setTimeout(() => reveal(view, Math.min(offset, view.state.doc.length)), REST_MILLISECONDS);
  }

  document.addEventListener("pointatline", point);
  return {
    destroy(): void {
      document.removeEventListener("pointatline", point);
      clearTimeout(timer);
    },
  };
});

export const pointedLine: Extension = [field, listener];
