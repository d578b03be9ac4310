/** Where the editor tests find what they need. */

import path from "node:path";

const EXTENSION = path.resolve(__dirname, "../..");

export const CHECKOUT = path.resolve(EXTENSION, "../..");
export const VSIX = path.join(EXTENSION, "dist", "dlp.vsix");
export const SCREENSHOTS = path.join(EXTENSION, "screenshots");
export const EXAMPLE = path.join(CHECKOUT, "examples", "policy");
export const FAMILY = path.join(CHECKOUT, "examples", "family", "family.dlp");
export const ZOO = path.join(CHECKOUT, "examples", "zoo", "zoo.ttl");
export const DLP = process.env.DLP_EXECUTABLE ?? path.join(CHECKOUT, ".venv", "bin", "dlp");
export const PYTHON = path.join(CHECKOUT, ".venv", "bin", "python");

export function fromEnvironment(name: string): string {
  const value = process.env[name];
  if (value === undefined) {
    throw new Error(`${name} is not set. Run the tests through scripts/with-vscode.sh.`);
  }
  return value;
}
