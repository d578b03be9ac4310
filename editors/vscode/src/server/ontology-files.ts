/** Which files are ontologies. The server decides the same in `lsp/ontology_buffers.py`. */

/** An ontology in XML or JSON-LD says what it is within this many characters. */
export const HEAD_LENGTH = 20_000;

const ALWAYS = ["owl", "rdf", "ttl", "nt", "owx", "ofn", "omn", "obo"];
export const ONTOLOGY_EXTENSIONS = [...ALWAYS, "xml", "jsonld"];

const VOCABULARY = /www\.w3\.org\/(?:2002\/07\/owl|2000\/01\/rdf-schema)#/;
const XML_ROOT = /<!--.*?-->|<(?![?!])(?:[\w.-]+:)?([\w.-]+)/gs;

/**
 * Returns whether a file is meant as an ontology, even if it has syntax errors. Most XML and JSON is
 * something else, so only there is `head` called for the start of the text.
 */
export function holdsOntology(name: string, head: () => string): boolean {
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  if (extension === "xml") {
    const text = head();
    const root = [...text.matchAll(XML_ROOT)].find((found) => found[1])?.[1];
    return (root === "RDF" || root === "Ontology") && VOCABULARY.test(text);
  }
  return extension === "jsonld" ? VOCABULARY.test(head()) : ALWAYS.includes(extension);
}
