// Viz.js holds Graphviz's WebAssembly in a string. As a file of its own it compresses a tenth better.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import type { Plugin } from "esbuild";

const FILE = "graphviz.wasm";
const DECODER = /function binaryDecode\(.*?return o\}/;
const DECODING = /(?<=function findWasmBinary\(\)\{return )binaryDecode\('[^]*?'\)(?=\}function getBinarySync)/;
/** Viz.js awaits the binary, so a promise can stand for it. */
const FETCHING = `fetch(new URL("${FILE}", import.meta.url)).then((response) => response.arrayBuffer())`;

export function graphvizAsFile(assets: string): Plugin {
  return {
    name: "graphviz-as-file",
    setup(build) {
      build.onLoad({ filter: /@viz-js[\\/]viz[\\/]dist[\\/]viz\.js$/ }, async ({ path }) => {
        const script = await readFile(path, "utf8");
        const [decoder, decoding] = [DECODER, DECODING].map((pattern) => pattern.exec(script)?.[0]);
        if (!decoder || !decoding) throw new Error("this version of Viz.js embeds its WebAssembly in another way");
        await writeFile(join(assets, FILE), runInNewContext(`${decoder};${decoding}`) as Uint8Array);
        return { contents: script.replace(DECODING, FETCHING) };
      });
    },
  };
}
