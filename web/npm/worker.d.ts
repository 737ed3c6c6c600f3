// The package holds the same module as the site's worker.

export { default, Engine } from "../scripts/worker.js";
