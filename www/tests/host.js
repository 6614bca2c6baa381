// Serves the built site for the browser tests: `node host.js PORT /sub/path/`.
import { argv } from "node:process";
import { Host, site } from "./static-host.js";

await Host.serving(site, Number(argv[2]), argv[3]);
