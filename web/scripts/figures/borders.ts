// Dragging the borders between rows, between neighbours, and beside the editors. Nothing is resized
// here: each move is reported as changes to the arrangement, which the page then draws.

const BORDER = ".border";
/** In pixels. */
const KEY_STRIDE = 24;
const LEAST_PANE = 64;
const LEAST_SIDEBAR = 260;
/** The most of the window that the editors may take. */
const MOST_SIDEBAR = 0.6;
const KEYS: Record<string, Record<string, number | undefined> | undefined> = {
  vertical: { ArrowLeft: -KEY_STRIDE, ArrowRight: KEY_STRIDE },
  horizontal: { ArrowUp: -KEY_STRIDE, ArrowDown: KEY_STRIDE },
};

/** A border as it was when it was taken hold of. */
interface Grip {
  /** What it sizes. Each has its setting's name in `data-setting`. */
  panes: HTMLElement[];
  /** Their settings once the border has moved this many pixels. */
  sizesAfter(pixels: number): number[];
  /** Where it stands, as a percentage. */
  place: number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

function gripOnSidebar(sidebar: HTMLElement): Grip {
  const width = sidebar.offsetWidth;
  return {
    panes: [sidebar],
    sizesAfter: (pixels) => [clamp(width + pixels, LEAST_SIDEBAR, innerWidth * MOST_SIDEBAR)],
    place: (100 * width) / innerWidth,
  };
}

/** On the border before `pane`. The settings are thousandths of what all the panes have. */
function gripBefore(pane: HTMLElement, panes: HTMLElement[], sizes: number[]): Grip {
  const after = panes.indexOf(pane);
  const [sizeBefore = 0, sizeAfter = 0] = sizes.slice(after - 1);
  const total = sizes.reduce((sum, size) => sum + size);
  function sizesAfter(pixels: number): number[] {
    const moved = clamp(pixels, Math.min(0, LEAST_PANE - sizeBefore), Math.max(0, sizeAfter - LEAST_PANE));
    return sizes.toSpliced(after - 1, 2, sizeBefore + moved, sizeAfter - moved).map((size) => (1000 * size) / total);
  }
  return { panes, sizesAfter, place: (100 * sizeBefore) / (sizeBefore + sizeAfter) };
}

function gripOn(border: Element): Grip {
  const pane = border.parentElement as HTMLElement;
  const parent = pane.parentElement as HTMLElement;
  if (pane.matches(".panel")) {
    const panels = [...parent.querySelectorAll<HTMLElement>(".panel:not(.folded)")];
    return gripBefore(pane, panels, panels.map((panel) => panel.offsetWidth));
  }
  if (pane.matches(".panel-row")) {
    const rows = [...parent.querySelectorAll<HTMLElement>(".panel-row:has(.panel:not(.folded))")];
    // Dragged rows fill the stage, so the last takes what lies empty and the others stay in place.
    const bottomOf = (element: Element | null): number => element?.getBoundingClientRect().bottom ?? 0;
    const empty = Math.max(0, bottomOf(parent) - bottomOf(parent.lastElementChild));
    return gripBefore(pane, rows, rows.map((row) => row.offsetHeight + (row === rows.at(-1) ? empty : 0)));
  }
  return gripOnSidebar(border.previousElementSibling as HTMLElement);
}

function borderAt(event: Event): HTMLElement | null {
  return event.target instanceof Element ? event.target.closest<HTMLElement>(BORDER) : null;
}

function tellPlace(border: Element): void {
  border.setAttribute("aria-valuenow", String(Math.round(gripOn(border).place)));
}

/** Reports changes until the function that it returns is called. */
export function watchBorders(report: (changes: string) => void): () => void {
  const watching = new AbortController();

  function move(grip: Grip, pixels: number): void {
    const sizes = grip.sizesAfter(pixels).map(Math.round);
    report(grip.panes.map((pane, index) => `${pane.dataset.setting}:${sizes[index]}`).join(","));
  }

  function putBack(border: Element): void {
    report(gripOn(border).panes.map((pane) => `${pane.dataset.setting}:`).join(","));
  }

  function drag(border: HTMLElement, press: PointerEvent): void {
    if (press.button !== 0) return;
    // It neither selects text nor takes the focus, so the arrow keys go on stepping.
    press.preventDefault();
    const grip = gripOn(border);
    const along = border.getAttribute("aria-orientation") === "vertical" ? "clientX" : "clientY";
    const follow = (event: PointerEvent): void => move(grip, event[along] - press[along]);
    border.setPointerCapture(press.pointerId);
    border.addEventListener("pointermove", follow);
    border.addEventListener("lostpointercapture", () => border.removeEventListener("pointermove", follow), { once: true });
  }

  function takeKey(border: HTMLElement, event: KeyboardEvent): void {
    const pixels = KEYS[border.getAttribute("aria-orientation") ?? ""]?.[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (pixels !== undefined) move(gripOn(border), pixels);
    else if (event.key === "Enter") putBack(border);
    else return;
    event.preventDefault();
  }

  function on<Kind extends keyof DocumentEventMap>(
    kind: Kind,
    act: (border: HTMLElement, event: DocumentEventMap[Kind]) => void,
  ): void {
    const listener = (event: DocumentEventMap[Kind]): void => {
      const border = borderAt(event);
      if (border) act(border, event);
    };
    document.addEventListener(kind, listener, { signal: watching.signal });
  }

  on("pointerdown", drag);
  on("keydown", takeKey);
  on("dblclick", putBack);
  on("focusin", tellPlace);
  on("keyup", tellPlace);
  return () => watching.abort();
}
