// The arrays wrapped like text, from all of them down to single cells.

import type { Mosaic } from "../../npm/overview.ts";
import { revealPanel } from "../figures/reveal.ts";
import { Camera } from "./camera.ts";
import { followGestures, ZOOM_STEP } from "./gestures.ts";
import { CLEAR, dimmed } from "./palette.ts";
import { cleared, Pixels } from "./pixels.ts";
import { stage } from "./stage.ts";
import { split } from "./subject.ts";
import { View, type Ask } from "./view.ts";

/** Cells of at least so many pixels have gaps between them, and show their values. */
const PARTED_CELL = 5;
const LEGIBLE_CELL = 34;
/** Finer pixels are asked for once the camera has rested this long. */
const REST_MILLISECONDS = 100;

export class MosaicView extends View<Mosaic> {
  readonly #canvas: HTMLCanvasElement;
  readonly #camera = new Camera();
  /** The whole, and over it the detail. */
  #layers: Pixels[] = [];
  /** The cell under the pointer or the arrow keys. */
  #cursor: number | undefined;
  /** Whether the close-up should come into view with the next answer. */
  #isGoingIn = false;
  #frame = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(root: HTMLElement, ask: Ask) {
    super(root, ask);
    const { signal } = this.listening;
    const canvas = root.querySelector("canvas") ?? document.createElement("canvas");
    this.#canvas = canvas;
    const listener = {
      moved: () => this.#move(),
      pointed: (place?: [number, number]) => this.#point(place && this.#cellAt(...place)),
      stepped: (across: number, down: number) => this.#step(across, down),
      wentIn: () => canvas.dataset.pick !== this.data?.owners.chosen && canvas.click(),
    };
    followGestures(canvas, this.#camera, listener, signal);
    canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.#point(undefined), { signal });
    canvas.addEventListener("click", () => (this.#isGoingIn = "pick" in canvas.dataset), { signal });
    root.addEventListener("click", (event) => this.#press(event), { signal });
  }

  override destroy(): void {
    super.destroy();
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#timer);
  }

  get #wrap(): number {
    return this.#layers[0]?.columns ?? 1;
  }

  protected load({ whole, detail, owners }: Mosaic): void {
    this.#layers = [whole, ...(detail ? [detail] : [])].map((raster) => new Pixels(raster));
    this.#frameCamera();
    if (this.#isGoingIn && owners.chosen) {
      const panels = this.root.closest(".panels");
      const closeUp = panels?.querySelector(".arrays, .grid")?.closest(".panel");
      if (panels && closeUp) revealPanel(closeUp, panels);
    }
    this.#isGoingIn = false;
  }

  protected override resized(): void {
    this.#frameCamera();
    this.#move();
  }

  #frameCamera(): void {
    this.#camera.frame(this.#wrap, this.#layers[0]?.rows ?? 1, this.#canvas.clientWidth, this.#canvas.clientHeight);
  }

  repaint(): void {
    const { palette, turn } = stage();
    const lit = this.lit;
    const showsReads = this.root.dataset.colours === "reads";
    for (const pixels of this.#layers) {
      pixels.paint((pixel) => {
        const owner = (pixels.turns[pixel] ?? 0) > turn ? 0 : (pixels.states[pixel] ?? 0);
        const heat = showsReads ? pixels.reads[pixel] : undefined;
        if (owner === 0 && !heat) return palette.hole;
        const colour = (heat === undefined ? palette.tones[(owner - 1) % palette.tones.length] : palette.heat[heat]) ?? CLEAR;
        return lit && !lit.owns(pixels, pixel) ? dimmed(colour) : colour;
      });
    }
    this.#draw();
  }

  #draw(): void {
    const context = cleared(this.#canvas);
    if (context === null || !this.data) return;
    const { css } = stage().palette;
    const { scale, x, y } = this.#camera.now;
    for (const pixels of this.#layers) {
      const { rows, columns } = pixels.raster.area;
      const place = [(columns.start - x) * scale, (rows.start - y) * scale, pixels.columns * scale, pixels.rows * scale] as const;
      context.clearRect(...place);
      context.imageSmoothingEnabled = place[2] * devicePixelRatio < pixels.raster.width;
      context.drawImage(pixels.image, ...place);
    }
    // The last line ends early.
    const { length } = this.data;
    context.clearRect(((length % this.#wrap) - x) * scale, (Math.floor(length / this.#wrap) - y) * scale, this.#wrap * scale, scale + 1);

    const { clientWidth: width, clientHeight: height } = this.#canvas;
    if (scale >= PARTED_CELL) {
      const gap = Math.min(3, Math.max(1, Math.round(scale / 12)));
      for (let left = (Math.ceil(x) - x) * scale; left < width; left += scale) context.clearRect(Math.round(left) - gap, 0, gap, height);
      for (let top = (Math.ceil(y) - y) * scale; top < height; top += scale) context.clearRect(0, Math.round(top) - gap, width, gap);
    }
    if (scale >= LEGIBLE_CELL) this.#writeValues(context);

    const [kind, chosen] = split(this.data.owners.chosen);
    this.#ring(context, this.#cursor, css.muted);
    if (kind === "cell") this.#ring(context, chosen, css.ink);
    this.#canvas.dataset.overview = this.#camera.isFitted ? "whole" : "zoomed";
  }

  /** Where a cell is drawn, as `[left, top]`. */
  #corner(cell: number): [number, number] {
    const { scale, x, y } = this.#camera.now;
    return [((cell % this.#wrap) - x) * scale, (Math.floor(cell / this.#wrap) - y) * scale];
  }

  #ring(context: CanvasRenderingContext2D, cell: number | undefined, colour: string): void {
    if (cell === undefined) return;
    const { scale } = this.#camera.now;
    const [left, top] = this.#corner(cell);
    const size = Math.max(8, scale);
    context.strokeStyle = colour;
    context.lineWidth = 2;
    context.strokeRect(left + (scale - size) / 2, top + (scale - size) / 2, size - 1, size - 1);
  }

  /** Each cell's index, over its value in each array. */
  #writeValues(context: CanvasRenderingContext2D): void {
    const { palette, turn } = stage();
    const { scale, x, y } = this.#camera.now;
    const lineHeight = (scale - 6) / (1 + Math.max(2, this.data?.array_names.length ?? 0));
    context.font = `${Math.min(13, lineHeight - 0.5)}px ${palette.mono}`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    const right = Math.min(this.#wrap, x + this.#canvas.clientWidth / scale);
    for (let line = Math.floor(y); line < y + this.#canvas.clientHeight / scale; line++) {
      for (let column = Math.floor(x); column < right; column++) {
        const cell = line * this.#wrap + column;
        if (cell >= (this.data?.length ?? 0)) return;
        const pixels = this.#layers.findLast((it) => it.raster.values.length > 0 && it.at(column, line) !== undefined);
        const pixel = pixels?.at(column, line) ?? -1;
        const isFilled = pixels?.states[pixel] && (pixels.turns[pixel] ?? 0) <= turn;
        const values = isFilled ? pixels.raster.values.map((array) => array[pixel]) : [];
        const [left, top] = this.#corner(cell);
        [cell, ...values].forEach((number, row) => {
          context.fillStyle = row === 0 && !isFilled ? palette.css.muted : palette.css.ink;
          context.globalAlpha = row === 0 ? 0.65 : 1;
          context.fillText(String(number), left + scale / 2 - 1, top + 2 + lineHeight * (row + 0.5), scale - 6);
        });
        context.globalAlpha = 1;
      }
    }
  }

  /** Glides to the camera's goal, and then asks for its pixels. */
  #move(): void {
    const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    let last = performance.now();
    const advance = (): void => {
      const now = performance.now();
      this.#camera.glide(isCalm ? Infinity : now - last);
      last = now;
      this.#draw();
      this.#frame = this.#camera.isMoving ? requestAnimationFrame(advance) : 0;
    };
    this.#frame ||= requestAnimationFrame(advance);

    clearTimeout(this.#timer);
    const whole = this.#layers[0];
    const lacksValues = whole?.raster.values.length === 0;
    const [top, bottom, left, right] = this.#camera.wanted;
    const wantsValues = lacksValues && (right - left - 2) * LEGIBLE_CELL <= this.#canvas.clientWidth;
    if (this.#camera.isFitted || (whole?.isExact && !wantsValues)) return;
    this.#timer = setTimeout(() => this.ask(true, top, bottom, left, right), REST_MILLISECONDS);
  }

  #press({ target }: MouseEvent): void {
    const zoom = target instanceof Element ? target.closest<HTMLElement>("[data-zoom]")?.dataset.zoom : undefined;
    if (zoom === undefined) return;
    if (zoom === "fit") this.#camera.fit();
    else this.#camera.zoom(zoom === "in" ? ZOOM_STEP : 1 / ZOOM_STEP);
    this.#move();
  }

  #cellAt(left: number, top: number): number | undefined {
    const { scale, x, y } = this.#camera.now;
    const column = Math.floor(x + left / scale);
    const cell = Math.floor(y + top / scale) * this.#wrap + column;
    return column >= 0 && column < this.#wrap && cell >= 0 && cell < (this.data?.length ?? 0) ? cell : undefined;
  }

  #step(across: number, down: number): void {
    const from = this.#cursor ?? this.#cellAt(0, 0) ?? 0;
    const cell = Math.max(0, Math.min((this.data?.length ?? 1) - 1, from + across + down * this.#wrap));
    this.#camera.reveal(cell % this.#wrap, Math.floor(cell / this.#wrap));
    this.#point(cell);
    this.#move();
  }

  #point(cell: number | undefined): void {
    this.#cursor = cell;
    const canvas = this.#canvas;
    delete canvas.dataset.pick;
    const [column, line] = [(cell ?? 0) % this.#wrap, Math.floor((cell ?? 0) / this.#wrap)];
    const pixels = this.#layers.findLast((it) => it.at(column, line) !== undefined);
    const pixel = pixels?.at(column, line) ?? -1;
    const state = cell === undefined ? -1 : (pixels?.states[pixel] ?? 0) - 1;
    const symbol = (pixels?.symbols[pixel] ?? 0) - 1;

    stage().point(state >= 0 ? `state:${state}` : "");
    const owner = state >= 0 ? this.register?.describe(state, symbol >= 0 ? symbol : undefined) : "a hole";
    const values = pixels?.raster.values.map((array, it) => ` · ${this.data?.array_names[it]} ${array[pixel]}`) ?? [];
    const place = `${pixels?.isExact ? "Cell" : "Near cell"} ${cell?.toLocaleString("en")}`;
    this.caption(cell === undefined ? "" : `${place}: ${owner}${state >= 0 ? values.join("") : ""}`);
    // The page takes a click on whatever has this.
    if (cell !== undefined && this.data?.picks_cells) canvas.dataset.pick = `cell:${cell}`;
    else if (state >= 0) canvas.dataset.pick = `state:${state}`;
    this.#draw();
  }
}
