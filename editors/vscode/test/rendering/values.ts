/** Values that an ontology may well hold, and that look like markup. */

const CHOSEN = [
  "x](https://example.org) ![i](https://example.org/i.png) ` y",
  "[a](command:workbench.action.quit) and [b]: https://example.org",
  "see https://example.org/a_b, www.example.org or ann@example.org",
  "<https://example.org> <b>bold</b> <img src=i.png> <!-- gone -->",
  "&amp; &copy; &#35; AT&T",
  "*a* **b** _c_ __d__ ~e~ ~~f~~ a*",
  "`a` ``b`` ```",
  "```\n![i](https://example.org/i.png)\n```",
  "~~~\n# Heading\n\n    code\n> quoted\n| a | b |\n|---|---|",
  "\\[0, 1\\] and ]0, 1[ in C:\\new\\",
  "$(zap) $x^2$",
  "1. first",
  "2024.",
  "- [ ] task",
  "---",
  "(a) b) c!",
  "Größe 😀",
];

const PIECES = [
  ...Array.from("`*_[]()<>&~|#$\\!-+=:@.\"' \n\t😀\u2028"),
  ...["``", "```", "**", "](", "![", "&lt;", "<b>", "https://a.org", "www.a.org", "a", "1", "  "],
];

/** The chosen values, and then seeded random ones. `DLP_EXAMPLES` says how many of those. */
export function values(): string[] {
  let state = 1;
  const below = (limit: number) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const random = () => Array.from({ length: 1 + below(7) }, () => PIECES[below(PIECES.length)]);
  const length = Number(process.env.DLP_EXAMPLES ?? 8);
  const drawn = Array.from({ length }, () => random().join(""));
  return [...CHOSEN, ...drawn.filter((value) => value.trim())];
}
