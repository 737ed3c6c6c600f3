// Cuts the fonts down to what the page uses. Other characters fall back to the system's fonts.

import { readFile } from "node:fs/promises";
import type { Plugin } from "esbuild";
import subsetFont from "subset-font";

function between(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, index) => first + index));
}

const PROSE = `${between(0x20, 0x7e)}${between(0xa0, 0xbf)}×÷–—‘’“”•…−↑↓`;
/** A person's data must line up, so its font has the accented letters too. */
const DATA = PROSE + between(0xc0, 0xff);

export const smallerFonts: Plugin = {
  name: "smaller-fonts",
  setup(build) {
    build.onLoad({ filter: /\.woff2$/ }, async ({ path }) => {
      const isMonospace = path.includes("-mono-");
      const options = {
        targetFormat: "woff2" as const,
        variationAxes: { wght: { min: 400, max: 700 } },
        // The monospace font's other features are ligatures, which would hide what was typed.
        keepFeatures: isMonospace ? ["kern"] : ["kern", "tnum"],
      };
      return { contents: await subsetFont(await readFile(path), isMonospace ? DATA : PROSE, options), loader: "file" };
    });
  },
};
