/** An ontology with classes that can have no member. */

import { it } from "node:test";

import { DLP } from "./paths";
import { Sandbox } from "./sandbox";

const TUGS = `Prefix(:=<http://example.org/#>) Ontology(
DisjointClasses(:Boat :Car)
ObjectPropertyRange(:tows :Boat)
SubClassOf(:Tug ObjectSomeValuesFrom(:tows :Car))
SubClassOf(:OceanTug :Tug))
`;

it("marks a class that can have no member, with its axioms", async (test) => {
  const sandbox = new Sandbox(test);
  sandbox.write("tugs.ofn", TUGS);
  sandbox.writeScript(".venv/bin/dlp", `exec "${DLP}" "$@"`);
  const code = await sandbox.open({ program: "tugs.ofn" });
  await code.waitForStatus("consistent; 2 classes can have no member");
  await code.hoverAt(code.line("ObjectSomeValuesFrom"), ":Tug", "Axiom: tows range Boat");
  await code.screenshot("empty-class");
});
