/** Draws a graph: the browser measures the nodes, and `layout` places them. */

import type { Point } from "@dagrejs/dagre";

import type { DerivationNode, Derivations } from "../protocol";
import { element, shape } from "./elements";
import { place, type Size, sizeOf } from "./layout";
import { lines } from "./lines";

/** Fills `canvas`, which must be on the page and not zoomed, and returns its size. */
export function draw(
  canvas: HTMLElement,
  graph: Derivations,
  room: Size,
  onJump: (id: string) => void,
): Size {
  const boxes = new Map(graph.nodes.map((node) => [node.id, box(node, onJump)]));
  canvas.replaceChildren(...boxes.values());
  const sizes = new Map([...boxes].map(([id, node]) => [id, node.getBoundingClientRect()]));
  const placed = place(sizes, graph.edges, room);

  for (const [id, { style }] of boxes) {
    const { x = 0, y = 0, width, height } = placed.node(id);
    style.left = `${x - width / 2}px`;
    style.top = `${y - height / 2}px`;
  }
  const arrows = graph.edges.map(({ source, target }) => {
    const route = placed.edge(source, target).points ?? [];
    const arrow = shape("path", { class: "edge", d: curve(route) });
    for (const id of [source, target]) {
      boxes.get(id)?.addEventListener("pointerenter", () => arrow.classList.toggle("lit", true));
      boxes.get(id)?.addEventListener("pointerleave", () => arrow.classList.toggle("lit", false));
    }
    return arrow;
  });
  const size = sizeOf(placed);
  canvas.prepend(shape("svg", { ...size, "aria-hidden": true }, arrowhead(), ...arrows));
  return size;
}

function box({ id, label, kind, location }: DerivationNode, onJump: (id: string) => void) {
  const button = element("button", `node ${kind}`, lines(label).join("\n"));
  button.disabled = location === undefined;
  button.title = location ? `Go to this ${kind}` : "";
  button.addEventListener("click", () => {
    onJump(id);
  });
  return button;
}

/** A path through the route's ends, whose corners are rounded off. */
function curve(route: readonly Point[]): string {
  const steps = route.map(({ x, y }, index) => {
    const next = route[index + 1];
    if (index === 0 || next === undefined) {
      return `${index === 0 ? "M" : "L"} ${x} ${y}`;
    }
    return `Q ${x} ${y} ${(x + next.x) / 2} ${(y + next.y) / 2}`;
  });
  return steps.join(" ");
}

function arrowhead(): SVGElement {
  const size = { markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  const tip = shape("path", { d: "M 0 0.5 L 8 4 L 0 7.5 z" });
  return shape("marker", { id: "arrowhead", refX: 8, refY: 4, orient: "auto", ...size }, tip);
}
