/** Users' text, in the parts of VS Code that find links and icons in plain strings. */

const WORD_JOINER = "\u2060";
const MARKUP = /\](?=\((?:https?:\/\/|command:|file:))|\$(?=\([\w~-]+\))/gi;

/**
 * Returns a text that looks the same, but holds no `[link](command:…)` and no `$(icon)`.
 * Notifications have no way to escape either, so a character without width breaks them up.
 */
export function inert(text: string): string {
  return text.replaceAll(MARKUP, (mark) => mark + WORD_JOINER);
}
