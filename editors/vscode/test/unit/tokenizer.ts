/** Runs the grammar on the same engine as VS Code does. */

import { readFile } from "node:fs/promises";
import path from "node:path";

import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { type IGrammar, INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

const GRAMMAR_FILE = path.join(__dirname, "../../syntaxes/dlp.tmLanguage.json");

async function loadGrammar(): Promise<IGrammar> {
  await loadWASM(await readFile(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: () => Promise.resolve(null),
  });
  return registry.addGrammar(parseRawGrammar(await readFile(GRAMMAR_FILE, "utf8"), GRAMMAR_FILE));
}

const grammar = loadGrammar();

/** The innermost scope of each character of each line. */
export async function scopesOf(lines: readonly string[]): Promise<string[][]> {
  const loaded = await grammar;
  let state = INITIAL;
  return lines.map((line) => {
    const { tokens, ruleStack } = loaded.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap(({ startIndex, endIndex, scopes }) =>
      Array<string>(endIndex - startIndex).fill(scopes.at(-1) ?? ""),
    );
  });
}
