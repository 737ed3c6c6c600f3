// Matches and problems, drawn in the text. They move with it until the engine sends new ones.

import { StateEffect, StateField, type Range } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";

/** As `components/marks.rs` writes it. */
export interface Mark {
  from: number;
  to: number;
  classes: string;
  title: string;
  tone: number | null;
}

/** A mark with no width, such as an empty match or a missing bracket. */
class Caret extends WidgetType {
  constructor(readonly mark: Mark) {
    super();
  }

  override eq(other: Caret): boolean {
    return this.mark.classes === other.mark.classes && this.mark.title === other.mark.title;
  }

  toDOM(): HTMLElement {
    const caret = document.createElement("span");
    caret.className = `${this.mark.classes} mark-empty`;
    caret.title = this.mark.title;
    return caret;
  }
}

function decorate(mark: Mark): Range<Decoration> {
  if (mark.from === mark.to) return Decoration.widget({ widget: new Caret(mark), side: 1 }).range(mark.from);
  const attributes: Record<string, string> = {};
  if (mark.title) attributes.title = mark.title;
  if (mark.tone !== null) attributes["data-tone"] = String(mark.tone);
  return Decoration.mark({ class: mark.classes, attributes }).range(mark.from, mark.to);
}

export const setMarks = StateEffect.define<Mark[]>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, transaction) {
    const effect = transaction.effects.find((effect) => effect.is(setMarks));
    return effect ? Decoration.set(effect.value.map(decorate), true) : old.map(transaction.changes);
  },
  // Outside the colouring, which would otherwise cut a mark into pieces.
  provide: (field) => EditorView.outerDecorations.from(field),
});
