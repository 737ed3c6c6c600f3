// Starts the page.

import init from "./app.js";
import { installFigures } from "./figures.ts";
import { installHelp } from "./help/install.ts";
import { installOverview } from "./overview/install.ts";

try {
  installFigures(new URL("layout-worker.js", import.meta.url).href);
  installHelp();
  installOverview();
  await init();
} catch (error) {
  const notice = document.querySelector(".loading p");
  notice?.setAttribute("role", "alert");
  notice?.replaceChildren(
    "basecheck could not start. Reload the page; it needs Chrome 123, Firefox 120, Safari 17.5 or later.",
  );
  throw error;
}
