/** Breaks a label into lines. Left to the browser, the breaks would move with the zoom. */

const COLUMNS = 28;

/** A short group in brackets, or else a word, with any keyword that leads to it. */
const PHRASE = /(?:(?:and|or|sub\w+Of) )?(?:\([^()]{1,30}\)|\S{1,40})/gu;

export function lines(label: string): string[] {
  const filled: string[] = [];
  let start = 0;
  let end = 0;
  for (const { index, 0: phrase } of label.matchAll(PHRASE)) {
    if (end > start && index + phrase.length - start > COLUMNS) {
      filled.push(label.slice(start, end));
      start = index;
    }
    end = index + phrase.length;
  }
  return [...filled, label.slice(start, end)];
}
