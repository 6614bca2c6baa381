// Runs before the page's own code, from within index.html, and says why if that cannot start.
import { whyUnsupported } from "./support";

const SLOW_MILLISECONDS = 20000;

/** The page removes the splash once it has started, and then there is no more to say. */
function say(text: string, isFault: boolean): void {
  const splash = document.querySelector(".splash");
  if (!splash || splash.hasAttribute("role")) return;
  splash.textContent = text;
  if (isFault) splash.setAttribute("role", "alert");
}

function whyNotLoaded(): string {
  if (location.protocol === "file:")
    return "Browsers do not run Gridplan from a file. Put its folder on any web server, or run “python3 -m http.server” in it and open the address that it prints.";
  if (origin === "null")
    return "This frame's sandbox keeps Gridplan from loading. Open the page in a tab of its own, or add allow-same-origin to the frame's sandbox.";
  return "Gridplan could not be loaded. Check your connection, and reload the page.";
}

const unsupported = whyUnsupported();
say(unsupported || "Gridplan is loading…", unsupported !== undefined);
addEventListener(
  "error",
  ({ target, message }) => {
    if (target instanceof HTMLScriptElement) say(whyNotLoaded(), true);
    else if (message) say(`Gridplan could not start: ${message}`, true);
  },
  true,
);
setTimeout(
  () => say("Gridplan is still loading. The connection may be slow.", false),
  SLOW_MILLISECONDS,
);
