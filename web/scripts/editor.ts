// CodeMirror, as `components/editor.rs` uses it.

import { history, historyKeymap, insertNewlineKeepIndent, isolateHistory, standardKeymap } from "@codemirror/commands";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { StyleModule } from "style-mod";
import { colouring } from "./editing/colouring.ts";
import { marks, setMarks, type Mark } from "./editing/marks.ts";
import { park, unpark } from "./editing/parking.ts";
import { bytesInView, reveal } from "./editing/view.ts";
import { pointedLine } from "./editing/pointed.ts";

// CodeMirror would add a <style> element, which the Content-Security-Policy forbids. In a layer,
// its rules also give way to ours.
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets.push(sheet);
StyleModule.mount = (_root, modules) => {
  const rules = [modules].flat().map((module) => module.getRules());
  sheet.replaceSync(`@layer codemirror { ${rules.join("\n")} }`);
};

/** Tab moves the focus, as it does everywhere else, so a tab is typed as in a terminal. */
function insertTab(view: EditorView): boolean {
  if (!view.state.readOnly) view.dispatch(view.state.replaceSelection("\t"));
  return true;
}

/** Left to type over coloured text, Chromium carries the colour on in an inline style. */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  const range = getSelection()?.rangeCount ? getSelection()?.getRangeAt(0) : undefined;
  if (event.inputType !== "insertText" || !event.data || !range || range.collapsed || view.state.readOnly) return false;
  const from = view.posAtDOM(range.startContainer, range.startOffset);
  const to = view.posAtDOM(range.endContainer, range.endOffset);
  const insert = withPlainLineEnds(event.data);
  const selection = { anchor: from + insert.length };
  view.dispatch({ changes: { from, to, insert }, selection, userEvent: "input.type", scrollIntoView: true });
  return true;
}

function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Marks an edit that the page made, and so need not be told of. */
const byThePage = Annotation.define<boolean>();

const always: Extension = [
  // The engine's offsets count every carriage return.
  EditorState.lineSeparator.of("\n"),
  EditorView.clipboardInputFilter.of(withPlainLineEnds),
  EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
  highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
  history(),
  keymap.of([
    { key: "Enter", run: insertNewlineKeepIndent },
    { key: "Ctrl-i", run: insertTab },
    ...standardKeymap,
    ...historyKeymap,
  ]),
  marks,
  pointedLine,
];

export class Editor {
  readonly #view: EditorView;
  readonly #listener: Extension;
  readonly #onView: (start: number, end: number) => void;
  readonly #compartment = new Compartment();
  #settings: Extension = [];
  #text = "";

  constructor(parent: Element, onChange: (text: string) => void, onView: (start: number, end: number) => void) {
    this.#listener = EditorView.updateListener.of((update) => {
      if (update.viewportChanged) onView(...bytesInView(update.view));
      if (!update.docChanged) return;
      this.#text = update.state.doc.toString();
      if (!update.transactions.some((it) => it.annotation(byThePage))) onChange(this.#text);
    });
    this.#onView = onView;
    this.#view = new EditorView({ parent, state: this.#newState() });
  }

  #extensions(): Extension {
    return [always, this.#listener, this.#compartment.of(this.#settings)];
  }

  #newState(): EditorState {
    return EditorState.create({ doc: this.#text, extensions: this.#extensions() });
  }

  configure(label: string, language: string, hint: string, locked: boolean): void {
    const parked = this.#view.contentDOM.hasAttribute("aria-label") ? undefined : unpark(label, this.#extensions());
    if (parked) {
      this.#text = parked.doc.toString();
      this.#view.setState(parked);
    }
    const isProgram = language === "flex" || language === "grammar";
    this.#settings = [
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorState.readOnly.of(locked),
      isProgram ? lineNumbers() : EditorView.lineWrapping,
      hint ? placeholder(hint) : [],
      colouring(language),
    ];
    this.#view.dispatch({ effects: this.#compartment.reconfigure(this.#settings) });
  }

  /** Starts afresh, so that undo does not reach into another document. */
  setText(text: string): void {
    if (text === this.#text) return;
    this.#text = text;
    this.#view.setState(this.#newState());
    this.#view.scrollDOM.scrollTo(0, 0);
    this.#onView(...bytesInView(this.#view));
  }

  /** Replaces only the part that differs, so that the cursor and the scroll stay. */
  editText(text: string): void {
    const old = this.#text;
    if (text === old) return;
    const shorter = Math.min(old.length, text.length);
    let from = 0;
    while (from < shorter && old[from] === text[from]) from++;
    let kept = 0;
    while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
    this.#view.dispatch({ changes, annotations: [isolateHistory.of("full"), byThePage.of(true)] });
  }

  setMarks(text: string, json: string): void {
    if (text !== this.#text) return;
    this.#view.dispatch({ effects: setMarks.of(JSON.parse(json) as Mark[]) });
  }

  reveal(offset: number): void {
    reveal(this.#view, Math.min(offset, this.#text.length));
  }

  goTo(offset: number): void {
    const anchor = Math.min(offset, this.#text.length);
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center", xMargin: 60 }) });
    this.#view.focus();
  }

  destroy(): void {
    park(this.#view);
    this.#view.destroy();
  }
}
