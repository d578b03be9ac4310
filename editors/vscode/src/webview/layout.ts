/** Places a graph's nodes with dagre, running across or down, whichever fits the page better. */

import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";

import type { Derivations } from "../protocol";

export interface Size {
  readonly width: number;
  readonly height: number;
}

type Placed = Graph<GraphLabel, NodeLabel, EdgeLabel>;

/** The greatest zoom, up to 1, at which `content` fits in `room`. */
export function fit(content: Size, room: Size): number {
  return Math.min(1, room.width / content.width, room.height / content.height);
}

export function sizeOf(placed: Placed): Size {
  const { width = 0, height = 0 } = placed.graph();
  return { width, height };
}

export function place(
  nodes: ReadonlyMap<string, Size>,
  edges: Derivations["edges"],
  room: Size,
): Placed {
  function running(rankdir: "LR" | "TB"): Placed {
    const placed: Placed = new Graph();
    placed.setGraph({ rankdir, nodesep: 14, ranksep: 32, marginx: 4, marginy: 4 });
    for (const [id, { width, height }] of nodes) {
      placed.setNode(id, { width, height });
    }
    for (const { source, target } of edges) {
      placed.setEdge(source, target, {});
    }
    layout(placed);
    return placed;
  }

  const [across, down] = [running("LR"), running("TB")];
  return fit(sizeOf(down), room) > fit(sizeOf(across), room) ? down : across;
}
