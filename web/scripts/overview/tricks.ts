// The table after each trick: one canvas for each, all at one scale.

import type { Trick, Tricks } from "../../npm/overview.ts";
import { CLEAR, dimmed } from "./palette.ts";
import { cleared, decode, Pixels } from "./pixels.ts";
import { stage } from "./stage.ts";
import type { Subject } from "./subject.ts";
import { View, type Ask } from "./view.ts";

/** The arrays are drawn at least this high, however little of the frame they fill. */
const LEAST_HEIGHT = 3;
/** The word "saved" needs this much room. */
const ROOM_FOR_A_WORD = 48;

interface Frame {
  trick: Trick;
  pixels: Pixels;
  rowTurns: Uint32Array;
}

export class TricksView extends View<Tricks> {
  #frames: Frame[] = [];

  constructor(root: HTMLElement, ask: Ask) {
    super(root, ask);
    const { signal } = this.listening;
    for (const kind of ["pointermove", "pointerdown"] as const) {
      root.addEventListener(kind, (event) => this.#point(event), { signal });
    }
    root.addEventListener("pointerout", () => this.caption(""), { signal });
  }

  protected load({ tricks }: Tricks): void {
    this.#frames = tricks.map((trick) => ({ trick, pixels: new Pixels(trick.raster), rowTurns: decode(trick.row_turns) }));
  }

  repaint(): void {
    const lit = this.lit;
    this.root.querySelectorAll("canvas").forEach((canvas, number) => {
      const frame = this.#frames[number];
      if (frame) this.#draw(canvas, frame, lit);
    });
  }

  /** The part of a canvas that a picture fills, as `[width, height]`. */
  #extent(canvas: HTMLCanvasElement, { pixels }: Frame): [number, number] {
    const { columns = 1, rows = 1 } = this.data ?? {};
    const height = (canvas.clientHeight * pixels.rows) / rows;
    return [(canvas.clientWidth * pixels.columns) / columns, Math.max(LEAST_HEIGHT, height)];
  }

  #draw(canvas: HTMLCanvasElement, frame: Frame, lit: Subject | undefined): void {
    const context = cleared(canvas);
    if (context === null) return;
    const { palette, turn } = stage();
    const { trick, pixels, rowTurns } = frame;
    const [width, height] = this.#extent(canvas, frame);
    context.fillStyle = palette.css.wash;
    context.fillRect(0, 0, canvas.clientWidth, canvas.clientHeight);
    context.fillStyle = palette.css.panel;
    context.fillRect(0, 0, width, height);
    saySaved(context, canvas, width, height);

    const isArrays = pixels.states.length > 0;
    const litRows = new Uint8Array(pixels.raster.height);
    if (!isArrays) {
      lit?.rows?.forEach((isLit, state) => isLit && (litRows[Math.floor((state * litRows.length) / pixels.rows)] = 1));
    }
    const symbol = trick.by_symbol ? lit?.symbol : undefined;
    const litColumn = symbol === undefined ? -1 : Math.floor((symbol * pixels.raster.width) / pixels.columns);
    const [across, down] = [width / pixels.raster.width, height / pixels.raster.height];
    context.fillStyle = palette.css.lit;
    litRows.forEach((isLit, y) => isLit && context.fillRect(0, y * down, width, Math.max(1, down)));
    if (litColumn >= 0) context.fillRect(litColumn * across - 1, 0, across + 2, height);

    // One row or column among hundreds stands out by its band; dimming the rest would only flicker.
    const dims = lit !== undefined && (isArrays || litRows.reduce((count, it) => count + it, 0) > 1);
    pixels.paint((pixel, _, y) => {
      const colour = palette.inks[pixels.inks[pixel] ?? 0] ?? CLEAR;
      if (isArrays && (pixels.turns[pixel] ?? 0) > turn) return CLEAR;
      const hasLeft = turn !== Infinity && (rowTurns[y] ?? Infinity) <= turn;
      const isLit = isArrays ? lit?.owns(pixels, pixel) : litRows[y] === 1;
      return hasLeft || (dims && !isLit) ? dimmed(colour) : colour;
    });
    context.imageSmoothingEnabled = across * devicePixelRatio < 1 || down * devicePixelRatio < 1;
    context.drawImage(pixels.image, 0, 0, width, height);

    context.fillStyle = palette.css.accent;
    litRows.forEach((isLit, y) => isLit && context.fillRect(0, y * down, dims ? 3 : width, dims ? Math.max(1, down) : 1));
    if (litColumn >= 0) context.fillRect(litColumn * across, 0, 1, height);
  }

  #point(event: PointerEvent): void {
    const canvas = event.target;
    if (!(canvas instanceof HTMLCanvasElement) || !this.register) return;
    const frame = this.#frames[[...this.root.querySelectorAll("canvas")].indexOf(canvas)];
    if (!frame) return;
    const { trick, pixels } = frame;
    const [width, height] = this.#extent(canvas, frame);
    const column = Math.floor((event.offsetX / width) * pixels.columns);
    const row = Math.floor((event.offsetY / height) * pixels.rows);
    const pixel = pixels.at(column, row);
    const state = pixels.states.length > 0 ? (pixels.states[pixel ?? -1] ?? 0) - 1 : row;

    const isState = pixel !== undefined && state >= 0 && state < this.register.owners.states;
    stage().point(isState ? `state:${state}` : "");
    this.caption(isState ? this.register.describe(state, trick.by_symbol ? column : undefined) : "");
    // The page takes a click on whatever has this.
    if (isState) canvas.dataset.pick = `state:${state}`;
    else delete canvas.dataset.pick;
  }
}

function saySaved(context: CanvasRenderingContext2D, canvas: HTMLCanvasElement, width: number, height: number): void {
  const [beside, below] = [canvas.clientWidth - width, canvas.clientHeight - height];
  if (Math.max(beside, below) < ROOM_FOR_A_WORD) return;
  const { fontSize, fontFamily } = getComputedStyle(canvas);
  context.font = `${parseFloat(fontSize) * 0.87}px ${fontFamily}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.fillStyle = stage().palette.css.muted;
  if (beside > below) context.fillText("saved", width + beside / 2, canvas.clientHeight / 2);
  else context.fillText("saved", canvas.clientWidth / 2, height + below / 2);
}
