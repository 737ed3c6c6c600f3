// What an editor shows: telling the page of it, and bringing a place into it.

import { EditorView } from "@codemirror/view";

/** Drawn ranges that lie further apart than this are not one view, but pieces of very long lines. */
const MOST_UNITS = 32 * 1024;

function drawnRange({ visibleRanges }: EditorView): { from: number; to: number } {
  const whole = { from: visibleRanges.at(0)?.from ?? 0, to: visibleRanges.at(-1)?.to ?? 0 };
  if (whole.to - whole.from <= MOST_UNITS) return whole;
  return visibleRanges.reduce((longest, range) => (range.to - range.from > longest.to - longest.from ? range : longest));
}

/** The range that is drawn, in bytes of UTF-8. */
export function bytesInView(view: EditorView): [start: number, end: number] {
  const encoder = new TextEncoder();
  const { from, to } = drawnRange(view);
  const start = encoder.encode(view.state.sliceDoc(0, from)).length;
  return [start, start + encoder.encode(view.state.sliceDoc(from, to)).length];
}

function isInView(view: EditorView, offset: number): boolean {
  const place = view.coordsAtPos(offset);
  const frame = view.scrollDOM.getBoundingClientRect();
  if (!place) return false;
  return place.top >= frame.top && place.bottom <= frame.bottom && place.left >= frame.left && place.right <= frame.right;
}

/** Scrolls the editor and nothing around it. */
export function reveal(view: EditorView, offset: number): void {
  if (isInView(view, offset)) return;
  const around: [element: Element, left: number, top: number][] = [];
  for (let element = view.dom.parentElement; element; element = element.parentElement) {
    around.push([element, element.scrollLeft, element.scrollTop]);
  }
  view.dispatch({ effects: EditorView.scrollIntoView(offset, { y: "center", xMargin: 60 }) });
  // Reading a position makes CodeMirror scroll now, and not in the next frame.
  view.coordsAtPos(offset);
  for (const [element, left, top] of around) element.scrollTo(left, top);
}
