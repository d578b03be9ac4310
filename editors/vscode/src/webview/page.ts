/** The picture's page: a heading, a legend, the drawing, and its zoom. */

import "./page.css";

import type { DerivationNode } from "../protocol";
import { draw } from "./drawing";
import { element } from "./elements";
import { fit, type Size } from "./layout";
import type { FromPage, ToPage } from "./messages";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const KINDS: DerivationNode["kind"][] = ["assertion", "input", "axiom", "consequence", "query"];
const ZOOM_STEP = 1.25;
/** Below this the labels cannot be read, so a large graph scrolls until Fit is pressed. */
const SMALLEST_FIT = 0.55;

const extension = acquireVsCodeApi();
const heading = element("h1", "");
const notes = element("p", "notes");
const legend = element("div", "legend");
const canvas = element("div", "canvas");
const viewport = element("main", "", canvas);

let size: Size = { width: 0, height: 0 };
/** The zoom that the user chose. Without one, the drawing fits the page. */
let chosenZoom: number | undefined;

/** A little less than the viewport, so that rounding brings no scroll bars. */
function room(): Size {
  return { width: viewport.offsetWidth - 4, height: viewport.offsetHeight - 4 };
}

function zoom(): number {
  return chosenZoom ?? Math.max(SMALLEST_FIT, fit(size, room()));
}

function setZoom(chosen: number | undefined): void {
  chosenZoom = chosen;
  canvas.style.zoom = String(zoom());
}

function zoomButton(text: string, title: string, choose: () => number | undefined): HTMLElement {
  const button = element("button", "tool", text);
  button.title = title;
  button.addEventListener("click", () => {
    setZoom(choose());
  });
  return button;
}

function notesOn({ graph, isStale }: ToPage): string {
  return [
    !isStale && graph.nodes.some(({ location }) => location) && "Click a box to go to its source.",
    graph.nodes.length === 0 && "No derivation: nothing makes this atom true at present.",
    graph.truncated && "Only the first answers, and the first ways in which they hold, are drawn.",
    isStale && "The text has changed since this was drawn.",
  ]
    .filter(Boolean)
    .join(" ");
}

function show(content: ToPage): void {
  const { graph } = content;
  heading.textContent = graph.title;
  notes.textContent = notesOn(content);
  const kinds = KINDS.filter((kind) => graph.nodes.some((node) => node.kind === kind));
  legend.replaceChildren(...kinds.map((kind) => element("span", `key ${kind}`, kind)));
  if (graph.nodes.length === 0) {
    canvas.replaceChildren();
    return;
  }
  canvas.style.zoom = "1";
  size = draw(canvas, graph, room(), (id) => {
    extension.postMessage({ kind: "jump", id });
  });
  setZoom(content.isStale ? chosenZoom : undefined);
  canvas.querySelector(".query")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

const tools = [
  zoomButton("−", "Zoom out", () => zoom() / ZOOM_STEP),
  zoomButton("+", "Zoom in", () => zoom() * ZOOM_STEP),
  zoomButton("Fit", "Fit the page", () => fit(size, room())),
];
document.body.append(heading, element("div", "bar", legend, ...tools), notes, viewport);
window.addEventListener("resize", () => {
  setZoom(chosenZoom);
});
window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  show(data);
});
extension.postMessage({ kind: "ready" });
