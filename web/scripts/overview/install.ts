// What `web/src/panels/overview/canvas.rs` calls.

import { MosaicView } from "./mosaic.ts";
import { stage } from "./stage.ts";
import { TricksView } from "./tricks.ts";
import type { Ask } from "./view.ts";

export function installOverview(): void {
  Object.assign(globalThis, {
    basecheckOverview: {
      openView: (root: HTMLElement, isMosaic: boolean, ask: Ask): MosaicView | TricksView =>
        isMosaic ? new MosaicView(root, ask) : new TricksView(root, ask),
      playPacking: (done: () => void): (() => void) => stage().play(done),
    },
  });
}
