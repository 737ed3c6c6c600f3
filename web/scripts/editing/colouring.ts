// Light colouring. It only hints at structure: the engine is what reads a source.

import { RangeSetBuilder, type Extension } from "@codemirror/state";
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from "@codemirror/view";

/** A group's name is its colour. What matches outside any group is passed over. */
const LANGUAGES: Record<string, RegExp> = {
  regex:
    /(?<literal>\\[pPux]\{[^}\n]*\}|\\x[\da-fA-F]{2}|\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\\n]){0,200}\])|(?<operator>\(\?:|\{[\w, ]*\}|[|*+?()^$.])/gu,
  textbook: /(?<literal>[εϵλ∅Σ])|(?<operator>[|∪+*()])/gu,
  flex: /(?<comment>(?<=^|\s)\/\*[^]*?\*\/|(?<=\s)\/\/ .*)|(?<keyword>^%[%{}]|^%\w+|<<EOF>>|^[ \t]*<[\w,*]+>)|\\.|(?<literal>\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\\n]){0,200}\]|"(?:\\.|[^"\\\n]){0,200}"|'(?:\\.|[^'\\\n])')|(?<operator>\{[A-Za-z_][\w-]*\})/gmu,
  grammar:
    /(?<comment>\/\*[^]*?\*\/|\/\/ .*|^# .*)|(?<keyword>%[%{}]|%[\w-]+)|(?<literal>(?<!\w)'(?:\\.|[^'\\\n]){1,40}'|"(?:\\.|[^"\\\n]){0,200}"|[εϵλ])|(?<operator>->|→|::=|[:|;])/gmu,
  formula: /(?<keyword>\b(?:and|or|not|mod)\b)|(?<literal>\b\d+\b)|(?<operator>[-+*%<>=!&|≤≥≠∧∨¬()])/gu,
};

/** How far above the view a comment may start and still be seen as one. */
const LOOK_BEHIND = 4_000;

function colour(view: EditorView, pattern: RegExp): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  const { doc } = view.state;
  let done = 0;
  for (const { from, to } of view.visibleRanges) {
    const start = Math.max(done, from - LOOK_BEHIND);
    done = Math.min(doc.length, Math.max(start, to + LOOK_BEHIND));
    for (const match of doc.sliceString(start, done).matchAll(pattern)) {
      const kind = Object.entries(match.groups ?? {}).find(([, text]) => text !== undefined)?.[0];
      const at = start + match.index;
      if (kind) builder.add(at, at + match[0].length, Decoration.mark({ class: `syntax-${kind}` }));
    }
  }
  return builder.finish();
}

export function colouring(language: string): Extension {
  const pattern = LANGUAGES[language];
  if (!pattern) return [];
  return ViewPlugin.define(
    (view) => ({
      decorations: colour(view, pattern),
      update(update: ViewUpdate): void {
        if (update.docChanged || update.viewportChanged) this.decorations = colour(update.view, pattern);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
