// What a person cannot see. This runs inside the page, where a tour of every stage needs no round trips.

const LIT = ".look-active, .in-hand, .tape-head";
/** Each has a view of its own, in which something that is lit must be seen. */
const VIEWS = ".graph-canvas, .scroller, .notes, .listing";
const PROSE = ".sentence, .panel-head, .notes, .aside, .verdicts, .problems, .sheet, .task";
/** Pixels lost to rounding. */
const SLACK = 1.5;
const MOST_FRAMES = 60;
const SMALLEST_TYPE = "12px";

interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

function all<Kind extends Element = HTMLElement>(selector: string, within: ParentNode = document): Kind[] {
  return [...within.querySelectorAll<Kind>(selector)];
}

/** On a phone the page is one long column, so only its sides hide things. */
function pageScrolls(): boolean {
  return innerWidth <= 800 && document.querySelector(".workbench") !== null;
}

/** The part of the window in which an element can be seen, through all that clips or covers it. */
function areaFor(element: Element, isWithinWindow = !pageScrolls()): Area {
  const area = { left: 0, right: innerWidth, top: isWithinWindow ? 0 : -Infinity, bottom: isWithinWindow ? innerHeight : Infinity };
  for (let parent = element.parentElement; parent; parent = parent.parentElement) {
    const style = getComputedStyle(parent);
    if (style.overflowX === "visible" || style.display === "contents") continue;
    const box = parent.getBoundingClientRect();
    // A scroller's padding is what its sticky headings cover.
    const covered = (padding: string): number => (element.matches("td, .tooth") && parseFloat(padding)) || 0;
    area.left = Math.max(area.left, box.left + covered(style.scrollPaddingLeft));
    area.top = Math.max(area.top, box.top + covered(style.scrollPaddingTop));
    area.right = Math.min(area.right, box.right);
    area.bottom = Math.min(area.bottom, box.bottom - covered(style.scrollPaddingBottom));
  }
  return area;
}

function isWhollySeen(element: Element): boolean {
  const [box, area] = [element.getBoundingClientRect(), areaFor(element, true)];
  return box.left > area.left - SLACK && box.right < area.right + SLACK && box.top > area.top - SLACK && box.bottom < area.bottom + SLACK;
}

/** Whether most of it is seen, or it fills most of its view. */
function isSeen(element: Element, area = areaFor(element)): boolean {
  const box = element.getBoundingClientRect();
  const overlaps = (start: number, end: number, from: number, to: number): boolean =>
    to > from && Math.min(end, to) - Math.max(start, from) >= 0.6 * Math.min(end - start, to - from);
  return overlaps(box.left, box.right, area.left, area.right) && overlaps(box.top, box.bottom, area.top, area.bottom);
}

function nameOf(element: Element): string {
  return element.closest<HTMLElement>("[data-panel]")?.dataset.panel ?? element.className;
}

function litOutOfView(isStepping: boolean): string[] {
  const litIn = (view: Element): Element[] => all(`${LIT}, .mark-active`, view).filter((it) => !it.matches(".comb"));
  // The close-up waits under an overview, with its opening lookup, until a cell is clicked.
  const isWaiting = (view: Element): boolean => view.closest(".panel-row:has([data-overview]) ~ .panel-row:not(:has([data-overview]))") !== null;
  const views = all(VIEWS).filter((view) => litIn(view).length > 0 && !isWaiting(view));
  const blind = views.filter((view) => !litIn(view).some((lit) => isSeen(lit)));
  const faults = blind.map((view) => `what is lit in ${nameOf(view)} is out of view`);
  const isInWindow = (lit: Element): boolean => isSeen(lit, areaFor(lit, true));
  if (isStepping && views.length > 0 && !views.flatMap(litIn).some(isInWindow)) faults.push("nothing that is lit is in the window");
  return faults;
}

function clipped(): string[] {
  const overflows = (it: Element): boolean => it.scrollHeight > it.clientHeight + SLACK || it.scrollWidth > it.clientWidth + SLACK;
  const mustFit = pageScrolls() ? ".panel" : "html, .panels, .panel, .presenting :is(.strip, .caption)";
  // These may scroll down, as the manual says. What is lit in them must still be seen.
  const mayScroll = (it: Element): boolean =>
    it.scrollWidth <= it.clientWidth + SLACK &&
    (it.matches(".embedded .panels, .panels:has([data-overview])") ||
      (it.matches(".listing") && getComputedStyle(it).fontSize === SMALLEST_TYPE));
  const faults = all(mustFit).filter((it) => overflows(it) && !mayScroll(it)).map((it) => `${nameOf(it) || "the page"} is clipped`);
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  return faults;
}

function rawBackticks(): string[] {
  const isRaw = (element: Element): boolean => {
    const copy = element.cloneNode(true) as Element;
    for (const code of all("code, .look-code, .toned", copy)) code.remove();
    return /`[^`]+`/.test(copy.textContent);
  };
  return all(PROSE).filter(isRaw).map((it) => `${nameOf(it)} has raw backticks`);
}

/** All that is wrong with the page as it stands. */
export function faults(): string[] {
  const isStepping = document.querySelector(".panels[data-step]") !== null;
  return [...litOutOfView(isStepping), ...clipped(), ...rawBackticks()];
}

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame);

/** Waits for the answer, and for the frames in which panels take their sizes and scroll. */
async function settled(): Promise<void> {
  for (let calmFrames = 0; calmFrames < 2; ) {
    await nextFrame();
    calmFrames = document.querySelector("main")?.ariaBusy === "false" ? calmFrames + 1 : 0;
  }
}

/** Opens or closes a button's menu, and returns it. A busy page takes some frames to answer. */
async function toggle(button: HTMLElement): Promise<Element | undefined> {
  const menu = (): Element | undefined => button.parentElement?.querySelector(".card") ?? undefined;
  const wasOpen = menu() !== undefined;
  button.click();
  await new Promise((later) => setTimeout(later));
  for (let frames = 0; frames < MOST_FRAMES && (menu() !== undefined) === wasOpen; frames++) await nextFrame();
  return menu();
}

/** Opens each menu in turn. */
export async function menuFaults(buttons: string): Promise<string[]> {
  const found: string[] = [];
  for (const button of all(buttons)) {
    // A person scrolls to a button before pressing it.
    if (!isWhollySeen(button.closest(".panel-head") ?? button)) button.scrollIntoView({ block: "center" });
    const menu = await toggle(button);
    if (!menu || !isWhollySeen(menu)) found.push(`the menu ${button.ariaLabel ?? button.textContent} is out of view`);
    found.push(...rawBackticks());
    await toggle(button);
  }
  return found;
}

/** A fault that is still there after a few more frames, by when a window of cells has come. */
async function lastingFaults(): Promise<string[]> {
  await settled();
  for (let tries = 0; tries < 3 && faults().length > 0; tries++) await settled();
  return faults();
}

async function goToMiddleStep(): Promise<boolean> {
  const slider = document.querySelector<HTMLInputElement>(".transport input");
  if (!slider) return false;
  slider.value = String(Math.floor(Number(slider.max) / 2));
  slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
  for (let frames = 0; frames < MOST_FRAMES && !document.querySelector(".panels[data-step]"); frames++) await nextFrame();
  return true;
}

async function goTo(fragment: string): Promise<void> {
  if (location.hash === fragment) return;
  const arrived = new Promise((done) => addEventListener("hashchange", done, { once: true }));
  location.hash = fragment;
  await arrived;
}

/** Looks at a stage finished and at its middle step, and opens its menus. */
export async function stageFaults(fragment: string): Promise<string[]> {
  await goTo(fragment);
  scrollTo(0, 0);
  const found = await lastingFaults();
  const race = all("button").find((button) => button.textContent === "Run benchmark" && button.offsetWidth > 0);
  if (race && !isWhollySeen(race)) found.push("Run benchmark is below the fold");
  found.push(...(await menuFaults(".panel-export > button")));
  document.querySelector(".panels")?.scrollTo(0, 0);
  if (await goToMiddleStep()) found.push(...(await lastingFaults()).map((fault) => `at the middle step, ${fault}`));
  return [...new Set(found)];
}
