// What all of the overview's pictures share: the colours, what is pointed at, and the play of the packing.

import { readPalette, type Palette } from "./palette.ts";
import { split, type Register } from "./subject.ts";

/** As in the engine's `Raster::turns`. */
const TURNS = 64;
const PLAY_MILLISECONDS = 4_000;

export interface Picture {
  readonly register: Register | undefined;
  /** Colours its pixels afresh, and draws. */
  repaint(): void;
}

class Stage {
  readonly #pictures = new Set<Picture>();
  readonly #sheet = new CSSStyleSheet();
  #palette: Palette | undefined;
  #isRepaintDue = false;
  /** Such as `state:3`; empty for nothing. */
  pointed = "";
  /** The rows of later turns are not placed yet. */
  turn = Infinity;

  constructor() {
    document.adoptedStyleSheets.push(this.#sheet);
    const recolour = (): void => {
      this.#palette = undefined;
      this.#repaintSoon();
    };
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", recolour);
    new MutationObserver(recolour).observe(document.documentElement, { attributeFilter: ["data-theme"] });

    const follow = ({ target }: Event): void => {
      if (!(target instanceof Element) || target.matches("[data-overview]")) return;
      const { subject, tone } = target.closest<HTMLElement>("[data-subject], .panels [data-tone]")?.dataset ?? {};
      this.point(subject ?? (tone === undefined ? "" : `state:${tone}`));
    };
    document.addEventListener("pointerover", follow);
    document.addEventListener("focusin", follow);
    document.documentElement.addEventListener("pointerleave", () => this.point(""));
  }

  get palette(): Palette {
    return (this.#palette ??= readPalette());
  }

  add(picture: Picture): void {
    this.#pictures.add(picture);
  }

  remove(picture: Picture): void {
    this.#pictures.delete(picture);
    if (this.#pictures.size === 0) this.point("");
  }

  /** Lights a subject in every picture, in the rankings, in the other panels and in the source. */
  point(subject: string): void {
    const register = [...this.#pictures].find((picture) => picture.register)?.register;
    const pointed = register ? subject : "";
    if (pointed === this.pointed) return;
    this.pointed = pointed;
    this.#repaintSoon();

    const [kind, number] = split(pointed);
    const selectors = pointed ? [`[data-subject="${CSS.escape(pointed)}"]`] : [];
    if (kind === "state") selectors.push(`[data-tone="${number}"]`, `[data-subject="rule:${register?.ruleOf(number)}"]`);
    this.#sheet.replaceSync(pointed ? `${selectors.join()} { --lit: 1; }` : "");
    const line = pointed ? register?.ownerOf(pointed)?.line : undefined;
    document.dispatchEvent(new CustomEvent("pointatline", { detail: line ?? undefined }));
  }

  /** Plays the whole packing, until it is `done` or the function that this returns is called. */
  play(done: () => void): () => void {
    const start = performance.now();
    const advance = (now: number): void => {
      const turn = Math.floor((Math.max(0, now - start) / PLAY_MILLISECONDS) * TURNS);
      if (turn >= TURNS) return done();
      this.#setTurn(turn);
      frame = requestAnimationFrame(advance);
    };
    let frame = requestAnimationFrame(advance);
    return () => {
      cancelAnimationFrame(frame);
      this.#setTurn(Infinity);
    };
  }

  #setTurn(turn: number): void {
    if (turn === this.turn) return;
    this.turn = turn;
    this.#repaintSoon();
  }

  #repaintSoon(): void {
    if (this.#isRepaintDue) return;
    this.#isRepaintDue = true;
    requestAnimationFrame(() => {
      this.#isRepaintDue = false;
      for (const picture of this.#pictures) picture.repaint();
    });
  }
}

let only: Stage | undefined;

export function stage(): Stage {
  return (only ??= new Stage());
}
