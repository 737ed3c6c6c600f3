// Runs Graphviz, in a worker of its own so that a slow layout can be killed.

import { instance } from "@viz-js/viz";

const graphviz = instance();

/** Answers DOT with its geometry as JSON, or with nothing if Graphviz fails. */
async function answer(dot: string): Promise<void> {
  try {
    postMessage((await graphviz).renderString(dot, { format: "json0" }));
  } catch {
    postMessage("");
  }
}

addEventListener("message", (event: MessageEvent<string>) => void answer(event.data));
// The first answer says that the worker is ready, and warms up the code that every layout runs.
void answer("digraph{a->b}");
