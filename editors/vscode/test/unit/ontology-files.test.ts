/** Which files wake the extension. */

import assert from "node:assert/strict";
import { it } from "node:test";

import { holdsOntology } from "../../src/server/ontology-files";

const OWL = "http://www.w3.org/2002/07/owl#";
const unread = () => assert.fail("the text was read");

it("takes a file with an ontology's extension for one, without reading it", () => {
  for (const name of ["/a/zoo.ttl", "zoo.OWL", "go.obo", "a.b.omn"]) {
    assert.ok(holdsOntology(name, unread), name);
  }
  for (const name of ["owl", "notes.txt", "package.json", "zoo.ttl.gz"]) {
    assert.ok(!holdsOntology(name, unread), name);
  }
});

it("tells ontologies from other XML and JSON-LD", () => {
  const cases: [string, string, boolean][] = [
    ["o.xml", `<?xml version="1.0"?>\n<!-- <a>\n -->\n<rdf:RDF xmlns:owl="${OWL}">`, true],
    ["o.xml", `<!DOCTYPE Ontology [<!ENTITY owl "${OWL}">]><Ontology xmlns="&owl;"`, true],
    ["o.jsonld", `{"@type": "${OWL}Ontology"}`, true],
    ["pom.xml", "<project></project>", false],
    ["catalog-v001.xml", `<catalog><uri name="${OWL}" uri="owl.ttl"/></catalog>`, false],
    ["logo.xml", `<svg><rdf:RDF xmlns:owl="${OWL}"/></svg>`, false],
    ["feed.xml", '<rdf:RDF xmlns="http://purl.org/rss/1.0/">', false],
    ["page.jsonld", '{"@context": "https://schema.org"}', false],
  ];
  for (const [name, text, expected] of cases) {
    assert.equal(
      holdsOntology(name, () => text),
      expected,
      text,
    );
  }
});
