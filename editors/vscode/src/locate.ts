/** Finds the `dlp` executable: by the setting, else in the workspace, else on PATH. */

import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";

/** All that the search depends on, apart from the disk. */
export interface Surroundings {
  readonly setting: string;
  readonly folders: readonly string[];
  readonly searchPath: string;
  readonly home: string;
  readonly platform: NodeJS.Platform;
}

/** The search's outcome, with a line for the log about each place that it tried. */
export type Location = { readonly trail: readonly string[] } & (
  | { readonly found: true; readonly executable: string }
  | { readonly found: false; readonly problem: string }
);

/** One step of the search, which may cover several files. */
interface Place {
  readonly name: string;
  readonly files: readonly string[];
}

export function locateServer(surroundings: Surroundings): Location {
  // A wrong setting is an error: falling back would run a server that the user did not choose.
  if (surroundings.setting.trim() !== "") {
    const file = expand(surroundings);
    return search(
      [{ name: "the setting dlp.server.path", files: [file] }],
      `The setting dlp.server.path names ${file}, which is not an executable file. ` +
        "Correct it, or clear it to search the workspace and PATH.",
    );
  }
  return search(
    [...environments(surroundings), onPath(surroundings)],
    "The dlp command was not found in the workspace's .venv or venv, or on PATH. " +
      "Install dlp-language-server in one of these, or set dlp.server.path.",
  );
}

function search(places: readonly Place[], problem: string): Location {
  const trail: string[] = [];
  for (const { name, files } of places) {
    const executable = files.find(isExecutable);
    if (executable !== undefined) {
      return { found: true, executable, trail: [...trail, `Using ${executable}, from ${name}.`] };
    }
    trail.push(`No server in ${name}: tried ${files.join(", ") || "no folder"}.`);
  }
  return { found: false, problem, trail };
}

function expand({ setting, folders, home }: Surroundings): string {
  const base = folders[0] ?? home;
  const expanded = setting
    .trim()
    .replace(/^~(?=[/\\])/, () => home)
    .replaceAll("${workspaceFolder}", () => base);
  return path.resolve(base, expanded);
}

function environments({ folders, platform }: Surroundings): Place[] {
  const scripts = platform === "win32" ? "Scripts" : "bin";
  return folders.flatMap((folder) =>
    [".venv", "venv"].map((environment) => ({
      name: `the workspace's ${environment}`,
      files: [path.join(folder, environment, scripts, commandName(platform))],
    })),
  );
}

function onPath({ searchPath, platform }: Surroundings): Place {
  // A relative entry would mean whichever folder the editor happened to start in.
  const folders = searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return { name: "PATH", files: folders.map((folder) => path.join(folder, commandName(platform))) };
}

function commandName(platform: NodeJS.Platform): string {
  return platform === "win32" ? "dlp.exe" : "dlp";
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
