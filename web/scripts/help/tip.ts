// A term's meaning, shown while it is pointed at or has the focus.
//
// A panel's terms are one stop of the Tab key, and the arrows move between them.

import { fetchText } from "./fetch.ts";
import { termSpelled } from "./terms.ts";

const TERM = ".term";
const GROUP = ".panel, .transport, .sidebar";
/** A pointer that only passes over a term shows nothing. */
const DELAY_MILLISECONDS = 250;
/** Pixels between the tip and the window's edge. */
const MARGIN = 8;
const DIRECTIONS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowRight: 1 };

const tip = Object.assign(document.createElement("div"), { id: "term-tip", role: "tooltip", className: "card" });
let explained: Element | null = null;
let timer: number | undefined;

function termsIn(group: Element | null): HTMLElement[] {
  const terms = [...(group?.querySelectorAll<HTMLElement>(TERM) ?? [])];
  return terms.filter((term) => term.offsetWidth > 0);
}

/** Under the term if there is room, and within the window. */
function place(term: Element): void {
  const box = term.getBoundingClientRect();
  const isUnder = box.bottom + tip.offsetHeight + MARGIN < innerHeight;
  tip.style.top = `${isUnder ? box.bottom : box.top - tip.offsetHeight}px`;
  const rightmost = document.documentElement.clientWidth - tip.offsetWidth - MARGIN;
  tip.style.left = `${Math.max(MARGIN, Math.min(box.left, rightmost))}px`;
}

async function show(term: Element): Promise<void> {
  const meanings = JSON.parse(await fetchText("glossary.json").catch(() => "{}")) as Record<string, string>;
  const meaning = meanings[termSpelled(term.textContent) ?? ""];
  if (term !== explained || !term.isConnected || meaning === undefined) return;
  // Our own glossary, and nothing that a person wrote.
  tip.innerHTML = meaning;
  tip.classList.toggle("has-more", term.matches(":focus-visible") && termsIn(term.closest(GROUP)).length > 1);
  document.body.append(tip);
  place(term);
  term.setAttribute("aria-describedby", tip.id);
}

function explain(term: Element | null, delay = 0): void {
  if (term === explained) return;
  clearTimeout(timer);
  explained?.removeAttribute("aria-describedby");
  tip.remove();
  explained = term;
  if (term) timer = window.setTimeout(() => void show(term), delay);
}

function termAt(event: Event): Element | null {
  return event.target instanceof Element ? event.target.closest(TERM) : null;
}

/** Terms come and go with each step, so the stops are chosen only when Tab is pressed. */
function chooseStops(): void {
  for (const group of document.querySelectorAll(GROUP)) {
    const terms = termsIn(group);
    const stop = terms.find((term) => term === document.activeElement) ?? terms.find((term) => !term.closest("[aria-hidden]"));
    for (const term of terms) term.tabIndex = term === stop ? 0 : -1;
  }
}

function onKey(event: KeyboardEvent): void {
  if (event.key === "Tab") return chooseStops();
  const term = termAt(event);
  const direction = DIRECTIONS[event.key];
  if (term instanceof HTMLElement && direction !== undefined && !event.altKey && !event.metaKey) {
    const terms = termsIn(term.closest(GROUP));
    terms.at((terms.indexOf(term) + direction) % terms.length)?.focus();
  } else {
    // Any other key may change the text under the tip. Escape does nothing more than close it.
    const isDismissal = event.key === "Escape" && tip.isConnected;
    explain(null);
    if (!isDismissal) return;
  }
  event.preventDefault();
  event.stopPropagation();
}

export function explainTerms(): void {
  addEventListener("keydown", onKey, { capture: true });
  document.addEventListener("focusin", (event) => explain(termAt(event)));
  document.addEventListener("pointerover", (event) => {
    const isOnTip = event.target instanceof Node && tip.contains(event.target);
    if (!isOnTip) explain(termAt(event), DELAY_MILLISECONDS);
  });
  // After a click on a term, the arrow keys go on stepping.
  document.addEventListener("click", (event) => (termAt(event) as HTMLElement | null)?.blur());
  document.addEventListener("scroll", () => explained && place(explained), { capture: true, passive: true });
}
