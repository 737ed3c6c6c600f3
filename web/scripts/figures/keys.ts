// The keyboard inside a panel. A panel is one tab stop, however many cells it has: arrows scroll it,
// Enter goes in, and then arrows move between whatever takes a click, until Escape.

const STOP = "[data-keys]";
const PICKABLE = "[data-pick]:not(.look-hidden, .look-hidden *)";
const DIRECTIONS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

type Focusable = HTMLElement | SVGElement;

function centre(element: Element): [number, number] {
  const box = element.getBoundingClientRect();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** Focuses the pickable thing of least finite cost, given how far it lies from a point. */
function focusNearest(stop: Element, [x, y]: [number, number], cost: (dx: number, dy: number) => number): void {
  let best: Focusable | undefined;
  let least = Infinity;
  for (const candidate of stop.querySelectorAll<Focusable>(PICKABLE)) {
    const [candidateX, candidateY] = centre(candidate);
    const price = cost(candidateX - x, candidateY - y);
    if (price < least) [best, least] = [candidate, price];
  }
  best?.setAttribute("tabindex", "-1");
  best?.focus({ preventScroll: true });
  best?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function enter(stop: Element): void {
  const { x, y } = stop.getBoundingClientRect();
  const chosen = stop.querySelector(`${PICKABLE}.look-active`);
  focusNearest(stop, chosen === null ? [x, y] : centre(chosen), Math.hypot);
}

function move(stop: Element, from: Element, [across, down]: [number, number]): void {
  focusNearest(stop, centre(from), (dx, dy) => {
    const ahead = dx * across + dy * down;
    const aside = Math.abs(dx * down + dy * across);
    return ahead > 4 ? ahead + 3 * aside : Infinity;
  });
}

function onKey(event: KeyboardEvent): void {
  const { target, key } = event;
  if (!(target instanceof Element) || event.altKey || event.ctrlKey || event.metaKey) return;
  const stop = target.closest<HTMLElement>(STOP);
  if (stop === null) return;
  const direction = DIRECTIONS[key];

  if (target === stop) {
    // The browser scrolls, and the transport bar must not step as well.
    const scrolls = direction !== undefined || key === "Home" || key === "End";
    if (scrolls && stop.dataset.keys === "scroll") event.stopPropagation();
    if (key !== "Enter") return;
    enter(stop);
  } else if (direction !== undefined) {
    move(stop, target, direction);
  } else if (key === "Enter" || key === " ") {
    target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  } else if (key === "Escape") {
    stop.focus();
  } else {
    return;
  }
  event.preventDefault();
  event.stopPropagation();
}

/** After a click the arrow keys go on stepping: a teacher points at a cell, and then carries on. */
function releaseFocus(): void {
  const focused = document.activeElement;
  if (focused?.closest(STOP)) (focused as Focusable).blur();
}

export function followKeys(): void {
  document.addEventListener("keydown", onKey, { capture: true });
  document.addEventListener("pointerup", releaseFocus);
}
