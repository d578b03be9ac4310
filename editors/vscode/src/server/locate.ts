/** Finds `dlp`: by the setting, else in the workspace, on PATH, or in the private environment. */

import path from "node:path";

import { fileName, foldersOf, inEnvironment, isExecutable } from "../executables";

/** All that the search depends on, apart from the disk. */
export interface Surroundings {
  readonly setting: string;
  readonly folders: readonly string[];
  readonly searchPath: string;
  readonly privateServer: string | undefined;
  readonly home: string;
  readonly platform: NodeJS.Platform;
}

/** The search's outcome, with a line for the log about each place that it tried. */
export type Location = { readonly trail: readonly string[] } & (
  | { readonly outcome: "found"; readonly executable: string }
  | { readonly outcome: "wrong setting"; readonly problem: string }
  | { readonly outcome: "missing" }
);

/** One step of the search, which may cover several files. */
interface Place {
  readonly name: string;
  readonly files: readonly string[];
}

export function locateServer(surroundings: Surroundings): Location {
  const { setting, privateServer } = surroundings;
  if (setting.trim() === "") {
    const own = { name: "the private environment", files: privateServer ? [privateServer] : [] };
    return search([...environments(surroundings), onPath(surroundings), own]);
  }
  // A wrong setting is an error: falling back would run a server that the user did not choose.
  const file = expand(surroundings);
  const location = search([{ name: "the setting dlp.server.path", files: [file] }]);
  const problem =
    `The setting dlp.server.path names ${file}, which is not an executable file. ` +
    "Correct it, or clear it to search the workspace and PATH.";
  return location.outcome === "found"
    ? location
    : { outcome: "wrong setting", problem, trail: location.trail };
}

function search(places: readonly Place[]): Location {
  const trail: string[] = [];
  for (const { name, files } of places) {
    const executable = files.find(isExecutable);
    if (executable !== undefined) {
      trail.push(`Using ${executable}, from ${name}.`);
      return { outcome: "found", executable, trail };
    }
    trail.push(`No server in ${name}${files.length > 0 ? `: tried ${files.join(", ")}` : ""}.`);
  }
  return { outcome: "missing", trail };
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
  return folders.flatMap((folder) =>
    [".venv", "venv"].map((environment) => ({
      name: `the workspace's ${environment}`,
      files: [inEnvironment(path.join(folder, environment), "dlp", platform)],
    })),
  );
}

function onPath({ searchPath, platform }: Surroundings): Place {
  const files = foldersOf(searchPath).map((folder) => path.join(folder, fileName("dlp", platform)));
  return { name: "PATH", files };
}
