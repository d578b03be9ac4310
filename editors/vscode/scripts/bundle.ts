/** Bundles the extension into dist/, with the licences of the packages that end up inside it. */

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";

import { buildSync } from "esbuild";

const { metafile } = buildSync({
  entryPoints: ["src/extension.ts"],
  outfile: "dist/extension.js",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});

const packageFolder = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const bundled = Object.keys(metafile.inputs).flatMap((file) => packageFolder.exec(file)?.[0] ?? []);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [...new Set(bundled)].sort().map(notice).join("\n"));

function notice(folder: string): string {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (licence === undefined) {
    throw new Error(`${folder} is bundled but has no licence file.`);
  }
  const name = folder.replace(/^.*node_modules\//, "");
  return `=== ${name} ===\n\n${readFileSync(path.join(folder, licence), "utf8")}`;
}
