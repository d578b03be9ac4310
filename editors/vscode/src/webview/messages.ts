/** What the picture's page and the extension say to each other. */

import type { Derivations } from "../protocol";

export interface ToPage {
  readonly graph: Derivations;
  /** The program or its ontology has changed since the graph was made. */
  readonly isStale: boolean;
}

export type FromPage = { readonly kind: "ready" } | { readonly kind: "jump"; readonly id: string };
