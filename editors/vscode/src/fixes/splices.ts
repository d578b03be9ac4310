/** Edits to a text, by offset. */

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The text after some splices that do not overlap, and the splices that would bring it back. */
export function splice(before: string, splices: readonly Splice[]): [string, Splice[]] {
  const inverse: Splice[] = [];
  let after = "";
  let copied = 0;
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start)) {
    after += before.slice(copied, start);
    const removed = before.slice(start, end);
    inverse.push({ start: after.length, end: after.length + text.length, text: removed });
    after += text;
    copied = end;
  }
  return [after + before.slice(copied), inverse];
}
