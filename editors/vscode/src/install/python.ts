/** Finds a Python that is new enough for the server. */

import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";

import { fileName, foldersOf, isExecutable } from "../executables";

const OLDEST = { major: 3, minor: 11 };
const NEEDED = `The language server needs Python ${OLDEST.major}.${OLDEST.minor} or later`;
const NAMES = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];

/** The user must provide a Python before anything can be installed. */
export class NoPythonError extends Error {}

interface Version {
  readonly major: number;
  readonly minor: number;
}

/** The Python that the setting names, or else the first on PATH that will do. */
export async function findPython(setting: string, searchPath: string): Promise<string> {
  let tooOld: string | undefined;
  for (const python of candidates(setting, searchPath)) {
    const version = await versionOf(python);
    if (version === undefined) {
      continue;
    }
    if (version.major === OLDEST.major && version.minor >= OLDEST.minor) {
      return python;
    }
    tooOld ??= `${python} is Python ${version.major}.${version.minor}`;
  }
  const missing = setting ? `${setting} is not a Python that runs` : "none was found on PATH";
  const remedy = setting ? "Correct dlp.server.python" : "Install it, or set dlp.server.python";
  throw new NoPythonError(`${NEEDED}, but ${tooOld ?? missing}. ${remedy}.`);
}

function candidates(setting: string, searchPath: string): string[] {
  if (path.isAbsolute(setting)) {
    return [setting];
  }
  return (setting ? [setting] : NAMES)
    .flatMap((name) => foldersOf(searchPath).map((folder) => path.join(folder, fileName(name))))
    .filter(isExecutable);
}

async function versionOf(python: string): Promise<Version | undefined> {
  try {
    const options = { timeout: 30_000, windowsHide: true };
    const { stdout, stderr } = await promisify(execFile)(python, ["--version"], options);
    // Python 2 answers on stderr.
    const match = /^Python (\d+)\.(\d+)/m.exec(stdout + stderr);
    return match ? { major: Number(match[1]), minor: Number(match[2]) } : undefined;
  } catch {
    return undefined;
  }
}
