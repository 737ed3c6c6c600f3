// The wheel, a drag, a pinch and the keys, as moves of the camera.

import type { Camera } from "./camera.ts";

export const ZOOM_STEP = 2;
/** So many pixels of the wheel double the size. */
const WHEEL_PIXELS = 240;
const PIXELS_IN_A_LINE = 32;
/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export interface Listener {
  /** The camera has a new goal. */
  moved(): void;
  /** The pointer is at this place in the picture, or is busy with a drag. */
  pointed(place: [number, number] | undefined): void;
  /** An arrow key was pressed. */
  stepped(across: number, down: number): void;
  /** The person zooms in on the largest cells. */
  wentIn(): void;
}

export function followGestures(canvas: HTMLCanvasElement, camera: Camera, listener: Listener, signal: AbortSignal): void {
  const pressed = new Map<number, PointerEvent>();
  let travelled = 0;

  function zoom(factor: number, left?: number, top?: number): void {
    if (factor > 1 && camera.isClosest) return listener.wentIn();
    camera.zoom(factor, left, top);
    listener.moved();
  }

  function onWheel(event: WheelEvent): void {
    // Over a picture that is whole, the wheel still scrolls the stage where that can scroll.
    const stageIsAtTop = (canvas.closest(".panels")?.scrollTop ?? 0) + scrollY === 0;
    if (camera.isFitted && !event.ctrlKey && (event.deltaY >= 0 || !stageIsAtTop)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_LINE);
    zoom(2 ** (-pixels / WHEEL_PIXELS), event.offsetX, event.offsetY);
  }

  function onPress(event: PointerEvent): void {
    if (event.button !== 0) return;
    if (pressed.size === 0) travelled = 0;
    pressed.set(event.pointerId, event);
    canvas.setPointerCapture(event.pointerId);
    listener.pointed([event.offsetX, event.offsetY]);
  }

  function onMove(event: PointerEvent): void {
    const last = pressed.get(event.pointerId);
    if (!last) return listener.pointed([event.offsetX, event.offsetY]);
    pressed.set(event.pointerId, event);
    const [across, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    travelled += Math.hypot(across, down);
    if (travelled < CLICK_PIXELS) return;

    listener.pointed(undefined);
    const other = [...pressed.values()].find((it) => it !== event);
    if (other) {
      const apart = (from: PointerEvent): number => Math.max(1, Math.hypot(from.clientX - other.clientX, from.clientY - other.clientY));
      const { x, y } = canvas.getBoundingClientRect();
      camera.zoom(apart(event) / apart(last), other.clientX - x, other.clientY - y);
    } else {
      camera.drag(across, down);
    }
    listener.moved();
  }

  function onKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) listener.stepped(...arrow);
    else if (event.key === "+" || event.key === "=") zoom(ZOOM_STEP);
    else if (event.key === "-") zoom(1 / ZOOM_STEP);
    else if (event.key === "Enter") canvas.click();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  canvas.addEventListener("wheel", onWheel, { signal, passive: false });
  canvas.addEventListener("pointerdown", onPress, { signal });
  canvas.addEventListener("pointermove", onMove, { signal });
  canvas.addEventListener("lostpointercapture", (event) => pressed.delete(event.pointerId), { signal });
  canvas.addEventListener("keydown", onKey, { signal });
  // After a click the arrow keys go on stepping, as in the other panels.
  canvas.addEventListener("pointerup", () => canvas.blur(), { signal });
}
