// Which cells of the wrapped arrays are in view, and how large they are.

/** A cell is never larger than this while all are in view, nor than `LARGEST_CELL` at all. */
const LARGEST_FITTED_CELL = 44;
const LARGEST_CELL = 64;
/** A glide covers all but 1/e of what is left in this time. */
const GLIDE_MILLISECONDS = 60;

interface Place {
  /** Pixels for each cell. */
  scale: number;
  /** The cell coordinates of the top left corner. */
  x: number;
  y: number;
}

export class Camera {
  now: Place = { scale: 1, x: 0, y: 0 };
  #goal: Place = this.now;
  #isFitted = true;
  #cells = { columns: 1, lines: 1 };
  #room = { width: 1, height: 1 };

  get isFitted(): boolean {
    return this.#isFitted;
  }

  get isClosest(): boolean {
    return this.now.scale >= LARGEST_CELL;
  }

  get isMoving(): boolean {
    return this.now !== this.#goal;
  }

  /** The cells that will be in view, as `[top, bottom, left, right]`. */
  get wanted(): [number, number, number, number] {
    const { scale, x, y } = this.#goal;
    const bottom = Math.min(this.#cells.lines, Math.ceil(y + this.#room.height / scale));
    const right = Math.min(this.#cells.columns, Math.ceil(x + this.#room.width / scale));
    return [Math.floor(y), bottom, Math.floor(x), right];
  }

  /** Other arrays, or the same ones wrapped anew, are shown whole again. */
  frame(columns: number, lines: number, width: number, height: number): void {
    this.#isFitted ||= columns !== this.#cells.columns || lines !== this.#cells.lines;
    this.#cells = { columns, lines };
    this.#room = { width, height };
    const isMoving = this.isMoving;
    this.#aim(this.#isFitted ? { scale: 0, x: 0, y: 0 } : this.#goal);
    if (!isMoving) this.now = this.#goal;
  }

  /** Keeps what is at a point of the picture there. */
  zoom(factor: number, left = this.#room.width / 2, top = this.#room.height / 2): void {
    const { scale: before, x, y } = this.#goal;
    const scale = Math.min(LARGEST_CELL, before * factor);
    this.#aim({ scale, x: x + left / before - left / scale, y: y + top / before - top / scale });
  }

  fit(): void {
    this.#aim({ scale: 0, x: 0, y: 0 });
  }

  /** Moves the picture by so many pixels, at once. */
  drag(across: number, down: number): void {
    const { scale, x, y } = this.#goal;
    this.#aim({ scale, x: x - across / scale, y: y - down / scale });
    this.now = this.#goal;
  }

  /** Moves no further than it must for a cell to be in view. */
  reveal(column: number, line: number): void {
    const { scale, x, y } = this.#goal;
    const nearest = (start: number, cell: number, room: number): number =>
      Math.min(cell, Math.max(start, cell + 1 - room / scale));
    this.#aim({ scale, x: nearest(x, column, this.#room.width), y: nearest(y, line, this.#room.height) });
  }

  glide(milliseconds: number): void {
    const [from, to] = [this.now, this.#goal];
    const share = 1 - Math.exp(-milliseconds / GLIDE_MILLISECONDS);
    // The size of a pixel in cells, as the corner, changes evenly, so the point under the pointer stays.
    const between = (start: number, end: number): number => start + share * (end - start);
    const scale = 1 / between(1 / from.scale, 1 / to.scale);
    const next = { scale, x: between(from.x, to.x), y: between(from.y, to.y) };
    const pixelsLeft = Math.hypot(next.x - to.x, next.y - to.y) * scale + Math.abs(scale / to.scale - 1) * this.#room.width;
    this.now = pixelsLeft < 1 ? to : next;
  }

  #aim({ scale: wanted, x, y }: Place): void {
    const [{ columns, lines }, { width, height }] = [this.#cells, this.#room];
    const fitted = Math.min(width / columns, height / lines, LARGEST_FITTED_CELL);
    const scale = Math.max(fitted, wanted);
    const within = (start: number, cells: number, room: number): number => Math.max(0, Math.min(start, cells - room / scale));
    this.#isFitted = scale === fitted;
    this.#goal = { scale, x: within(x, columns, width), y: within(y, lines, height) };
  }
}
