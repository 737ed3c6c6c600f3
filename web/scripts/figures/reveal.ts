// Brings what a step lights into view. Graphs, tables and arrays follow it by themselves, as they draw
// only a part; this does so for text, and for the stage as a whole.
//
// `scrollIntoView` is of no use here: in a frame it would scroll the other site's page too.

const LIT = ".look-active, .mark-active, .in-hand, .tape-head";
const TEXTS = ".notes, .tape:not(:has(.tape-head))";
/** Pixels left around what is brought into view. */
const MARGIN = 8;

/** How far to scroll for a stretch to lie within the view. One too long for that shows its start. */
function shift(start: number, end: number, viewStart: number, viewEnd: number): number {
  if (start < viewStart) return start - viewStart - MARGIN;
  return end > viewEnd ? Math.min(end - viewEnd + MARGIN, start - viewStart) : 0;
}

function reveal(element: Element, scroller: Element): void {
  const [box, view] = [element.getBoundingClientRect(), scroller.getBoundingClientRect()];
  // A tape's headings stay at its left, over its cells.
  const covered = scroller.querySelector(".tape-label")?.clientWidth ?? 0;
  scroller.scrollBy({
    left: shift(box.left, box.right, view.left + covered, view.left + scroller.clientWidth),
    top: shift(box.top, box.bottom, view.top, view.top + scroller.clientHeight),
    behavior: "instant",
  });
}

export function revealLit(scroller: Element): void {
  const lit = scroller.querySelector(LIT);
  if (lit) reveal(lit, scroller);
}

/** Where the stage or the page scrolls: the subject if something in it is lit, or else the first lit panel. */
function revealLitPanel(panels: HTMLElement): void {
  const panel = panels.querySelector(`.subject:has(${LIT})`) ?? panels.querySelector(`.panel:has(${LIT})`);
  if (panel) revealPanel(panel, panels);
}

export function revealPanel(panel: Element, panels: Element): void {
  reveal(panel, panels);
  const { top, bottom } = panel.getBoundingClientRect();
  const bar = document.querySelector(".transport")?.clientHeight ?? 0;
  scrollBy({ top: shift(top, bottom, 0, innerHeight - bar - MARGIN), behavior: "instant" });
}

/** Returns a function to call after each change. It leaves a person's own scrolling alone until the next step. */
export function followSteps(panels: HTMLElement): () => void {
  const followed = new WeakMap<Element, string>();
  const isNew = (element: Element, situation: string): boolean => {
    const before = followed.get(element);
    followed.set(element, situation);
    return before !== situation;
  };
  return () => {
    const { step, showing } = panels.dataset;
    for (const text of panels.querySelectorAll(TEXTS)) {
      if (isNew(text, `${showing} ${step} ${text.clientWidth} ${text.clientHeight}`)) revealLit(text);
    }
    // A graph is drawn some time after its step has come.
    const litPanels = panels.querySelectorAll(`.panel:has(${LIT})`).length;
    const stage = panels.closest<HTMLElement>("[data-stage]")?.dataset.stage;
    const isTyping = document.activeElement?.closest(".sidebar .editor");
    if (isNew(panels, `${stage} ${step} ${litPanels}`) && step !== undefined && !isTyping) revealLitPanel(panels);
  };
}
