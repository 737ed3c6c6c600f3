// Shares the stage's height out among the rows of panels, so that all of them are seen at once.
//
// `web/src/panels/room.rs` says what each body can use; only the browser knows how high text is. Where
// height is short the other panels give way first, then the type gets smaller, then all of them give
// way, and only then does the stage scroll.

import { followSteps } from "./reveal.ts";

/** In a narrower stage, in pixels, neighbours stand one under another. */
const LEAST_STAGE_WIDTH = 560;
const LEAST_TYPE_PIXELS = 12;
/** The part of its least height that a body keeps when it gives way. */
const SQUEEZED = 0.8;
/** The part that arrays keep at the very least, which leaves them about three combs. */
const SQUEEZED_ARRAYS = 0.68;
/** In ems: a body that scrolls or pans may be cut to this, and a dragged border leaves this much of one. */
const LEAST_BODY = 6;
const LEAST_DRAGGED = 2.5;
/** The share of spare height that text has, until all of it is seen. */
const TEXT_SHARE = 60;
const SUBJECT_TEXT_SHARE = 180;
/** Text wraps differently in another size of type, so it is measured again. */
const TRIES = 3;

/** What a panel or a row asks for, in pixels. */
interface Claim {
  /** Under this it would be of no use. */
  floor: number;
  /** For less than this, the type gets smaller. */
  need: number;
  /** With this it is not cramped. */
  least: number;
  most: number;
  share: number;
}

/** The greatest height that each body of text has had, in ems, since the steps began. */
type Tallest = Map<Element, number>;

function property(element: Element, name: string): number {
  return parseFloat(getComputedStyle(element).getPropertyValue(name));
}

function headHeight(panel: HTMLElement): number {
  const borders = panel.offsetHeight - panel.clientHeight;
  return (panel.querySelector(".panel-head")?.getBoundingClientRect().height ?? 0) + borders;
}

function claimOfText(body: HTMLElement, isSubject: boolean, em: number, tallest: Tallest): Claim {
  const scrollBar = body.offsetHeight - body.clientHeight;
  const ems = Math.max((body.scrollHeight + scrollBar + 1) / em, tallest.get(body) ?? 0);
  tallest.set(body, ems);
  const floor = (body.matches(".notes") ? Math.min(ems, LEAST_BODY) : ems) * em;
  return { floor, need: floor, least: floor, most: ems * em, share: isSubject ? SUBJECT_TEXT_SHARE : TEXT_SHARE };
}

function claimOfPicture(panel: HTMLElement, isSubject: boolean, em: number): Claim {
  const least = property(panel, "--least") * em;
  const most = property(panel, "--natural") * em;
  const squeezed = least * SQUEEZED;
  // Most of the height of arrays is bands that do not scroll.
  const floor = panel.querySelector(".arrays") ? least * SQUEEZED_ARRAYS : Math.min(squeezed, LEAST_BODY * em);
  return { floor, need: isSubject ? least : squeezed, least, most, share: Number(panel.dataset.share) };
}

function claimOfPanel(panel: HTMLElement, em: number, tallest: Tallest): Claim {
  const head = headHeight(panel);
  if (panel.matches(".folded")) return { floor: head, need: head, least: head, most: head, share: 1 };
  const isSubject = panel.matches(".subject");
  const body =
    panel.dataset.share === "0"
      ? claimOfText(panel.lastElementChild as HTMLElement, isSubject, em, tallest)
      : claimOfPicture(panel, isSubject, em);
  const most = panel.matches(".maximised") ? Infinity : head + body.most;
  return { floor: head + body.floor, need: head + body.need, least: head + body.least, most, share: body.share };
}

function openPanels(row: Element): HTMLElement[] {
  return [...row.querySelectorAll<HTMLElement>(".panel:not(.folded)")];
}

function claimOfRow(row: HTMLElement, em: number, tallest: Tallest): Claim {
  const open = openPanels(row);
  const panels = open.length > 0 ? open : [...row.querySelectorAll<HTMLElement>(".panel")];
  const claims = panels.map((panel) => claimOfPanel(panel, em, tallest));
  const greatest = (part: keyof Claim): number => Math.max(...claims.map((claim) => claim[part]));
  return {
    floor: greatest("floor"),
    need: greatest("need"),
    least: greatest("least"),
    most: greatest("most"),
    share: greatest("share"),
  };
}

/** Where a person has dragged the borders, the rows keep those proportions. */
function asDragged(rows: HTMLElement[], claims: Claim[], height: number, em: number): Claim[] {
  if (!rows.some((row) => row.dataset.dragged)) return claims;
  return claims.map((claim, index) => {
    const row = rows[index] as HTMLElement;
    const heads = openPanels(row).map(headHeight);
    if (heads.length === 0) return claim;
    if (!row.dataset.dragged) return { ...claim, share: (1000 * claim.need) / height };
    const floor = Math.max(...heads) + LEAST_DRAGGED * em;
    return { floor, need: floor, least: floor, most: Infinity, share: Number(row.dataset.dragged) };
  });
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** From tight to roomy. No row passes one of these until every row has reached it. */
const LEVELS = ["floor", "need", "least", "most"] as const;

/** Heights in proportion to the shares, each between the last level that all can have and the next. */
function shareOut(claims: Claim[], height: number): number[] {
  const tooHigh = LEVELS.findIndex((level) => sum(claims.map((claim) => claim[level])) > height);
  if (tooHigh <= 0) return claims.map((claim) => (tooHigh === 0 ? claim.floor : claim.most));
  const [lower = "floor", upper = "most"] = LEVELS.slice(tooHigh - 1);
  const heightsAt = (unit: number): number[] =>
    claims.map((claim) => Math.max(claim[lower], Math.min(claim[upper], claim.share * unit)));
  let [low, high] = [0, height];
  while (high - low > 1e-4) {
    const unit = (low + high) / 2;
    if (sum(heightsAt(unit)) > height) high = unit;
    else low = unit;
  }
  return heightsAt(low);
}

/** Sets the largest type in which the rows have what they need, and returns their claims in it. */
function chooseType(panels: HTMLElement, rows: HTMLElement[], height: number, tallest: Tallest): Claim[] {
  for (let tries = 0; ; tries++) {
    const em = property(panels, "font-size");
    const usual = em / (property(panels, "--fit") || 1);
    const claims = rows.map((row) => claimOfRow(row, em, tallest));
    const fitting = Math.floor((2 * em * height) / sum(claims.map((claim) => claim.need))) / 2;
    const wanted = Math.min(tries === 0 ? usual : em, Math.max(fitting, LEAST_TYPE_PIXELS));
    if (Math.abs(wanted - em) < 0.1 || tries === TRIES) return claims;
    panels.style.setProperty("--fit", String(wanted / usual));
  }
}

function fit(panels: HTMLElement, tallest: Tallest): void {
  const rows = [...panels.querySelectorAll<HTMLElement>(".panel-row")];
  const flows = panels.offsetWidth < LEAST_STAGE_WIDTH || property(panels, "--page-scrolls") === 1;
  panels.toggleAttribute("data-flowing", flows);
  if (flows || rows.length === 0) {
    panels.style.removeProperty("--fit");
    for (const row of rows) row.style.removeProperty("height");
    return;
  }
  // An overview fills the stage, and the close-up waits under it.
  const fitted = rows.slice(0, rows.findLastIndex((row) => row.querySelector(".overview")) + 1 || rows.length);
  const height = Math.floor(panels.getBoundingClientRect().height) - (fitted.length - 1) * property(panels, "row-gap");
  const claims = chooseType(panels, fitted, height, tallest);
  const em = property(panels, "font-size");
  const heights = shareOut(asDragged(fitted, claims, height, em), height);
  heights.push(...rows.slice(fitted.length).map((row) => claimOfRow(row, em, tallest).least));
  for (const [index, row] of rows.entries()) row.style.height = `${heights[index]?.toFixed(2)}px`;
}

/** Fits the panels now and after each change, until the function that it returns is called. */
export function keepFitted(panels: HTMLElement): () => void {
  const tallest: Tallest = new Map();
  const follow = followSteps(panels);
  let measuredFor = "";
  function refit(): void {
    // From step to step a text may grow but not shrink, so that its neighbours stay still.
    const widths = [...panels.querySelectorAll<HTMLElement>(".panel")].map((panel) => panel.offsetWidth);
    const situation = `${panels.dataset.showing} ${widths}`;
    if (panels.dataset.step === undefined || situation !== measuredFor) tallest.clear();
    measuredFor = situation;
    fit(panels, tallest);
    follow();
  }
  const sizes = new ResizeObserver(refit);
  sizes.observe(panels);
  const contents = new MutationObserver(refit);
  const attributeFilter = ["data-step", "data-showing", "data-dragged", "data-room"];
  contents.observe(panels, { subtree: true, childList: true, characterData: true, attributeFilter });
  document.fonts.addEventListener("loadingdone", refit);
  refit();
  return () => {
    sizes.disconnect();
    contents.disconnect();
    document.fonts.removeEventListener("loadingdone", refit);
  };
}
