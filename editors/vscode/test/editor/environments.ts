/** The environment variables that VS Code is started with. */

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";

import { DLP } from "./paths";

const FOLDERS = (process.env.PATH ?? "").split(path.delimiter);
const READ_BY_PIP = /^PIP_|^SSL_CERT_|_CA_BUNDLE$|_PROXY$/i;

/** The server under test is first on PATH. */
export function asDeveloper(): NodeJS.ProcessEnv {
  return { PATH: [path.dirname(DLP), ...FOLDERS].join(path.delimiter) };
}

/** No server is on PATH. pip keeps its settings and its cache, though HOME is a new one. */
export function asNewUser(): NodeJS.ProcessEnv {
  const { XDG_CACHE_HOME, XDG_CONFIG_HOME } = process.env;
  const forPip = Object.entries(process.env).filter(([name]) => READ_BY_PIP.test(name));
  return {
    PIP_CACHE_DIR: path.join(XDG_CACHE_HOME ?? path.join(homedir(), ".cache"), "pip"),
    PIP_CONFIG_FILE: path.join(XDG_CONFIG_HOME ?? path.join(homedir(), ".config"), "pip/pip.conf"),
    ...Object.fromEntries(forPip),
    PATH: FOLDERS.filter((folder) => !existsSync(path.join(folder, "dlp"))).join(path.delimiter),
  };
}
