/** Fills dist/ with the extension, its webview, the example, and the licences of what is bundled. */

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

import { buildSync } from "esbuild";

const extension = buildSync({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});

const webview = buildSync({
  entryPoints: ["src/webview/page.ts"],
  outdir: "dist/webview",
  bundle: true,
  minify: true,
  target: "chrome122",
  metafile: true,
});

cpSync("../../examples/policy", "dist/example", { recursive: true });

const inputs = [extension, webview].flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packageFolder = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const bundled = inputs.flatMap((file) => packageFolder.exec(file)?.[0] ?? []);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [...new Set(bundled)].sort().map(notice).join("\n"));

function notice(folder: string): string {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (licence === undefined) {
    throw new Error(`${folder} is bundled but has no licence file.`);
  }
  const name = folder.replace(/^.*node_modules\//, "");
  return `=== ${name} ===\n\n${readFileSync(path.join(folder, licence), "utf8")}`;
}
