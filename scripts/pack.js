// Packs the built site and the npm package into the folder that is named. `./build.sh package` runs
// it.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { argv, stdout } from "node:process";
import { fromPage, root } from "./lib/npm.js";

const { build } = fromPage("rolldown");
const { transform } = fromPage("lightningcss");
const ts = fromPage("typescript");

const source = (path) => join(root, "www", path);
const version = /^version = "(.+)"/m.exec(readFileSync(join(root, "Cargo.toml"), "utf8"))[1];
const oldest = Object.entries(JSON.parse(readFileSync(source("browsers.json"), "utf8"))).map(
  ([name, release]) => [name.toLowerCase(), release],
);

/** Rewrites what the oldest browsers lack, such as `light-dark()`. */
function forOldestBrowsers(filename) {
  const asBits = ([name, release]) => {
    const [major, minor = 0] = release.split(".");
    return [name, (major << 16) | (minor << 8)];
  };
  const targets = Object.fromEntries(oldest.map(asBits));
  return transform({ filename, code: readFileSync(filename), targets }).code.toString();
}

/**
 * Does for the package what Vite does for the page, but leaves `new URL(…)` for the user's bundler
 * to find.
 */
function asInThePage(workerFile) {
  return {
    name: "as-in-the-page",
    resolveId: (id, importer) => (id.endsWith(".css?raw") ? resolve(importer, "..", id) : null),
    load(id) {
      if (id.endsWith(".css")) return { code: "", moduleType: "js" };
      if (id.endsWith(".css?raw"))
        return { code: forOldestBrowsers(id.slice(0, -4)), moduleType: "text" };
    },
    transform: (code, id) =>
      id.endsWith("pool.ts") ? code.replace("./worker.ts", `./${workerFile}`) : null,
  };
}

async function bundle(dir, input, workerFile, options = {}) {
  const output = {
    dir,
    chunkFileNames: ({ isDynamicEntry }) => (isDynamicEntry ? "[name].js" : "shared.js"),
    comments: { legal: true, jsdoc: false },
  };
  await build({
    input,
    cwd: source("."),
    plugins: [asInThePage(workerFile)],
    transform: { target: oldest.map((browser) => browser.join("")) },
    ...options,
    output: { ...output, ...options.output },
  });
}

function declarations(path) {
  const { outputText } = ts.transpileDeclaration(readFileSync(source(path), "utf8"), {
    fileName: path,
    compilerOptions: { stripInternal: true },
  });
  return outputText;
}

function addLicences(folder) {
  for (const name of ["LICENSE-MIT", "LICENSE-APACHE"])
    cpSync(join(root, name), join(folder, name));
  cpSync(join(root, "dist/notices.txt"), join(folder, "notices.txt"));
}

async function packLibrary(folder, out) {
  const [index, element] = ["src/package/index.ts", "src/package/element.tsx"];
  await bundle(folder, { index, element }, "worker.js");
  await bundle(folder, { worker: "src/workers/worker.ts" });
  const host = source("package/node-host.js");
  const names = ["fetch", "navigator", "Worker"];
  const inject = Object.fromEntries(names.map((name) => [name, [host, name]]));
  const node = {
    platform: "node",
    transform: { inject },
    output: { codeSplitting: false },
  };
  await bundle(folder, { node: index }, "node-worker.js", node);
  await bundle(folder, { "node-worker": "package/node-worker.js" }, "", node);

  for (const name of ["page_bg.wasm", "scripted_bg.wasm", "worker_bg.wasm"])
    cpSync(source(`src/wasm/${name}`), join(folder, name));
  const calls = ["analysing", "collections", "making", "playing", "reviewing", "solving"];
  for (const name of ["index", "types", "errors", ...calls])
    writeFileSync(join(folder, `${name}.d.ts`), declarations(`src/package/${name}.ts`));
  writeFileSync(join(folder, "element.d.ts"), declarations(element));
  // Vite's dev server moves a dependency's code away from its other files, unless the entry's
  // ending is one that it does not pre-bundle. The "development" condition leads it to these.
  for (const name of ["index", "element"])
    writeFileSync(join(folder, `${name}.jsx`), `export * from "./${name}.js";\n`);
  const { name, ...manifest } = JSON.parse(readFileSync(source("package/manifest.json"), "utf8"));
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ name, version, ...manifest }, null, 2),
  );
  cpSync(join(root, "docs/embedding.md"), join(folder, "README.md"));
  addLicences(folder);
  execFileSync("npm", ["pack", "--silent", "--pack-destination", out], {
    cwd: folder,
  });
  return join(out, `${name}-${version}.tgz`);
}

function packSite(scratch, out) {
  const name = `gridplan-site-${version}`;
  cpSync(join(root, "dist"), join(scratch, name), { recursive: true });
  addLicences(join(scratch, name));
  execFileSync("tar", ["-czf", join(out, `${name}.tar.gz`), name], {
    cwd: scratch,
  });
  return join(out, `${name}.tar.gz`);
}

const out = resolve(argv[2]);
const scratch = mkdtempSync(join(tmpdir(), "gridplan-"));
try {
  mkdirSync(out, { recursive: true });
  stdout.write(`${packSite(scratch, out)}\n${await packLibrary(join(scratch, "npm"), out)}\n`);
} finally {
  rmSync(scratch, { recursive: true });
}
