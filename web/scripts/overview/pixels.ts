// The engine's rasters as images.

import type { Layer, Raster } from "../../npm/overview.ts";

const ZERO = 48;
const BASE = 64;

export function decode(layer: Layer | undefined): Uint32Array {
  if (!layer?.digits) return new Uint32Array();
  const { digits, text } = layer;
  const numbers = new Uint32Array(text.length / digits);
  for (let at = 0, place = 0; at < numbers.length; at++) {
    let number = 0;
    for (let digit = 0; digit < digits; digit++) number = number * BASE + text.charCodeAt(place++) - ZERO;
    numbers[at] = number;
  }
  return numbers;
}

/** A raster with its layers decoded, and an image of it. */
export class Pixels {
  readonly inks: Uint32Array;
  readonly states: Uint32Array;
  readonly symbols: Uint32Array;
  readonly turns: Uint32Array;
  readonly reads: Uint32Array;
  readonly image = document.createElement("canvas");

  constructor(readonly raster: Raster) {
    this.inks = decode(raster.inks);
    this.states = decode(raster.states);
    this.symbols = decode(raster.symbols);
    this.turns = decode(raster.turns);
    this.reads = decode(raster.reads);
    this.image.width = Math.max(1, raster.width);
    this.image.height = Math.max(1, raster.height);
  }

  get columns(): number {
    return this.raster.area.columns.end - this.raster.area.columns.start;
  }

  get rows(): number {
    return this.raster.area.rows.end - this.raster.area.rows.start;
  }

  /** Whether each pixel is one cell. */
  get isExact(): boolean {
    return this.raster.width === this.columns && this.raster.height === this.rows;
  }

  /** The pixel over a cell, if the raster covers it. */
  at(column: number, row: number): number | undefined {
    const { area, width, height } = this.raster;
    const x = Math.floor(((column - area.columns.start) * width) / this.columns);
    const y = Math.floor(((row - area.rows.start) * height) / this.rows);
    return x >= 0 && x < width && y >= 0 && y < height ? y * width + x : undefined;
  }

  /** Gives each pixel a colour of the palette. */
  paint(colourOf: (pixel: number, x: number, y: number) => number): void {
    const { width, height } = this.raster;
    if (width === 0 || height === 0) return;
    const data = new ImageData(width, height);
    const colours = new Uint32Array(data.data.buffer);
    for (let y = 0, pixel = 0; y < height; y++) {
      for (let x = 0; x < width; x++, pixel++) colours[pixel] = colourOf(pixel, x, y);
    }
    this.image.getContext("2d")?.putImageData(data, 0, 0);
  }
}

/** Gives a canvas a pixel for each of the screen's, and a clear context that counts in CSS pixels. */
export function cleared(canvas: HTMLCanvasElement): CanvasRenderingContext2D | null {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((it) => Math.round(it * devicePixelRatio));
  if (!width || !height) return null;
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  context?.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context?.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
  return context;
}
