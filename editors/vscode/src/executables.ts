/** Where executables are, on each platform. */

import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";

/** The folders of PATH. A relative one would mean wherever the editor happened to start. */
export function foldersOf(searchPath: string): string[] {
  return searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
}

export function fileName(command: string, platform = process.platform): string {
  return platform === "win32" ? `${command}.exe` : command;
}

/** The file of a command in a virtual environment. */
export function inEnvironment(
  folder: string,
  command: string,
  platform = process.platform,
): string {
  return path.join(folder, platform === "win32" ? "Scripts" : "bin", fileName(command, platform));
}

export function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
