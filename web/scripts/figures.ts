// What the panels need from the browser, beyond drawing. `web/src/panels/browser.rs` calls it.

import { watchBorders } from "./figures/borders.ts";
import { keepFitted } from "./figures/fit.ts";
import { followKeys } from "./figures/keys.ts";
import { Layouts } from "./figures/layouts.ts";
import { followPointer } from "./figures/light.ts";
import { revealLit } from "./figures/reveal.ts";
import { savePicture } from "./figures/save.ts";
import { watchViewport } from "./figures/viewport.ts";

export function installFigures(layoutWorkerUrl: string | URL): void {
  const layouts = new Layouts(layoutWorkerUrl);
  followKeys();
  followPointer();
  Object.assign(globalThis, {
    basecheckFigures: {
      knownLayout: (dot: string): string | undefined => layouts.known(dot),
      layOut: (dot: string, done: (json: string) => void): (() => void) => layouts.ask(dot, done),
      keepFitted,
      revealLit,
      savePicture,
      watchBorders,
      watchViewport,
    },
  });
}
