// Starts the page.

import init from "./app.js";

await init();
