/**
 * The server's Markdown, through the version of marked that VS Code has. Whatever a value is, the
 * page must be that of a harmless value, with the one in place of the other.
 */

import assert from "node:assert/strict";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, it } from "node:test";
import { fileURLToPath } from "node:url";

import { marked } from "marked";
import type { CompletionList, Hover, InlayHint, MarkupContent } from "vscode-languageclient/node";

import { eventually } from "../editor/eventually";
import { LanguageServer } from "./language-server";
import { values } from "./values";

/** A value in each of the forms in which it is written and shown. */
function formsOf(value: string) {
  return {
    prose: value,
    literal: `"= ${value.replaceAll(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`,
    name: `(${value.replaceAll(/[^\w*()&~$!@]/g, "")})`,
    file: `${value.replaceAll(/[/\\]/g, "")}.dlp`,
  };
}

type Forms = ReturnType<typeof formsOf>;

const HARMLESS: Forms = {
  prose: "PROSE",
  literal: '"LITERAL"',
  name: "(NAME)",
  file: "FILE.dlp",
};

function ontology({ prose, literal, name }: Forms): string {
  const annotations = `rdfs:label ${JSON.stringify(prose)}; rdfs:comment ${JSON.stringify(prose)}`;
  return `@prefix : <http://example.org/o#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:says a owl:DatatypeProperty .
:knows a owl:ObjectProperty .
:Loud a owl:Class; ${annotations} .
<http://example.org/v/${name}> a :Proud .
[ owl:onProperty :says; owl:hasValue ${literal} ] rdfs:subClassOf :Loud .
[ owl:intersectionOf ([ owl:onProperty :knows; owl:someValuesFrom :Deep ]
    [ owl:onProperty :says; owl:hasValue ${literal} ]) ] rdfs:subClassOf :Deep .
:ann :says ${literal}; ${annotations} .
`;
}

function program({ literal, name }: Forms): string {
  return `#ontology "o.ttl".
#const motto = ${literal}.
said(X,Y) :- DL[; says](X,Y).
loud(X) :- DL[; Loud](X).
proud(X) :- DL[; Proud](X).
deep(X) :- DL[; Deep](X).
fed(bob,${literal}).
heard(X,Y) :- DL[says += fed; says](X,Y).
:- said(ann,motto).
spoke :- DL[; says](cat,${literal}).
known("<http://example.org/v/${name}>").
`;
}

const server = new LanguageServer();

/** Returns all the Markdown that the server has for the files, by where it is shown. */
async function markdownFor(forms: Forms): Promise<Map<string, string>> {
  const folder = path.join(tmpdir(), "dlp rendering (unsaved");
  await server.closeAll();
  const data = await server.open(path.join(folder, "o.ttl"), ontology(forms));
  const uri = await server.open(path.join(folder, forms.file), program(forms));
  const textDocument = { uri };
  // The code lens waits for the check, after which a hover has all of its parts.
  await server.request("textDocument/codeLens", { textDocument });

  const found = new Map<string, string>();
  const note = (place: string, content: unknown) => {
    assert.equal((content as MarkupContent | undefined)?.kind, "markdown", place);
    found.set(place, (content as MarkupContent).value);
  };
  const atoms = ["DL[; says]", "DL[; Loud", "DL[; Deep", "DL[says", "DL[; says](cat"];
  // A hover leaves out the part that needs solving if that takes long.
  const hover = (document: string, part: string, place = part) =>
    eventually(async () => {
      note(place, (await server.at<Hover | null>("textDocument/hover", document, part))?.contents);
      assert.doesNotMatch(found.get(place) ?? "", /still being worked out|took too long/);
    });
  for (const part of [
    ...atoms,
    "Loud]",
    "Proud]",
    "ann,",
    "motto)",
    "said(ann",
    "example.org/v/",
  ]) {
    await hover(uri, part);
  }
  await hover(data, `:says ${forms.literal}`, "assertion");
  const { items } = await server.at<CompletionList>("textDocument/completion", uri, "oud](X)");
  note("completion", items.find(({ label }) => label === "Loud")?.documentation);
  const range = { start: { line: 5, character: 0 }, end: { line: 6, character: 0 } };
  const [hint] = await server.request<InlayHint[]>("textDocument/inlayHint", {
    textDocument,
    range,
  });
  note("inlay hint", hint?.tooltip);
  return found;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

/** Returns what a reader sees. Emphasis, and code within a link, may be set as plain text. */
function rendered(markdown: string) {
  const html = marked.parse(markdown, { async: false });
  const decoded = (text: string) =>
    text.replaceAll(/&(#?\w+);/g, (_, name: string) => ENTITIES[name] ?? "\ufffd");
  const tags = html.replaceAll(/(<a [^>]*>)<code>(.*?)<\/code>/g, "$1$2").matchAll(/<(\/?\w+)/g);
  return {
    text: decoded(html.replaceAll(/<[^>]*>/g, "")),
    tags: Array.from(tags, ([, name = ""]) => name).filter((name) => !/em|strong/.test(name)),
    links: Array.from(html.matchAll(/href="([^"]*)"/g), ([, href = ""]) => {
      const url = new URL(decoded(href));
      return url.protocol === "file:" ? fileURLToPath(url) + url.hash : url.href;
    }),
  };
}

function filledIn(text: string, forms: Forms): string {
  const names = Object.keys(HARMLESS) as (keyof Forms)[];
  const replacements = new Map(names.map((name) => [HARMLESS[name], forms[name]]));
  const pattern = /PROSE|"LITERAL"|\(NAME\)|FILE\.dlp/g;
  return text.replaceAll(pattern, (found) => replacements.get(found) ?? found);
}

/** A browser shows white space as one space. How much of an endless family is found may vary. */
function collapsed(text: string): string {
  return text.replaceAll(/\s+/g, " ").replaceAll(/\d+ (?=support sets|more lines)/g, "");
}

let harmless: Map<string, string>;

before(async () => {
  await server.start();
  harmless = await markdownFor(HARMLESS);
});
after(() => server.stop());

it("has the value in every place that is compared", () => {
  for (const [place, markdown] of harmless) {
    assert.match(markdown, /PROSE|LITERAL|NAME|FILE/, place);
  }
});

for (const value of values()) {
  it(`shows ${JSON.stringify(value)} as it is`, async () => {
    const forms = formsOf(value);
    for (const [place, markdown] of await markdownFor(forms)) {
      const [actual, model] = [rendered(markdown), rendered(harmless.get(place) ?? "")];
      const text = filledIn(model.text, { ...forms, prose: value.trim(), file: forms.file.trim() });
      const links = model.links.map((link) => filledIn(link, forms));
      assert.deepEqual(
        { place, ...actual, text: collapsed(actual.text) },
        { place, text: collapsed(text), tags: model.tags, links },
      );
    }
  });
}
