// What the two kinds of picture panel have in common.

import type { Owners } from "../../npm/overview.ts";
import { stage, type Picture } from "./stage.ts";
import { Register, type Subject } from "./subject.ts";

/** Asks the engine for a window: the size of a picture in pixels, or the cells in view. */
export type Ask = (isZoom: boolean, top: number, bottom: number, left: number, right: number) => void;

/** Sizes are asked for in steps of this, so that a dragged border asks seldom. */
const SIZE_STEP = 16;
const RESIZE_MILLISECONDS = 120;

export abstract class View<Data extends { owners: Owners }> implements Picture {
  register: Register | undefined;
  protected data: Data | undefined;
  protected readonly listening = new AbortController();
  readonly #observer: ResizeObserver;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    protected readonly root: HTMLElement,
    protected readonly ask: Ask,
  ) {
    stage().add(this);
    this.#observer = new ResizeObserver(() => {
      this.resized();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#askForPixels(), RESIZE_MILLISECONDS);
    });
    this.#observer.observe(root);
  }

  /** Takes the engine's answer, as JSON. */
  show(json: string): void {
    this.data = JSON.parse(json) as Data;
    this.register = new Register(this.data.owners);
    this.load(this.data);
    this.repaint();
    this.#askForPixels();
  }

  destroy(): void {
    stage().remove(this);
    this.listening.abort();
    this.#observer.disconnect();
    clearTimeout(this.#timer);
  }

  abstract repaint(): void;
  protected abstract load(data: Data): void;

  protected resized(): void {
    this.repaint();
  }

  /** What is pointed at, or else what is selected. */
  protected get lit(): Subject | undefined {
    return this.register?.subject(stage().pointed || this.register.owners.chosen);
  }

  /** Says what is under the pointer. With no text, the panel's usual legend shows. */
  protected caption(text: string): void {
    this.root.querySelector(".overview-pointed")?.replaceChildren(text);
  }

  #askForPixels(): void {
    const canvas = this.root.querySelector("canvas");
    if (!canvas?.clientWidth || !canvas.clientHeight) return;
    const inSteps = (pixels: number): number => Math.ceil(pixels / SIZE_STEP) * SIZE_STEP;
    this.ask(false, 0, inSteps(canvas.clientHeight), 0, inSteps(canvas.clientWidth));
  }
}
