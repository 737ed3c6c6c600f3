// Cuts the fonts down to what the page uses. Other characters fall back to the system's fonts.

import { readFile } from "node:fs/promises";
import type { Plugin } from "esbuild";
import subsetFont from "subset-font";

function between(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, index) => first + index));
}

const CHARACTERS = `${between(0x20, 0x7e)}${between(0xa0, 0xff)}–—‘’“”•…−↑↓`;

export const smallerFonts: Plugin = {
  name: "smaller-fonts",
  setup(build) {
    build.onLoad({ filter: /\.woff2$/ }, async ({ path }) => {
      const contents = await subsetFont(await readFile(path), CHARACTERS, {
        targetFormat: "woff2",
        variationAxes: { wght: { min: 400, max: 700 } },
        // The monospace font's alternative glyphs are ligatures, which would hide what was typed.
        noLayoutClosure: path.includes("-mono-"),
      });
      return { contents, loader: "file" };
    });
  },
};
