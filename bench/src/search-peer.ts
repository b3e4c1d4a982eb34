/** Usage: search-peer.js PATTERNS CONLLU. Prints what SemgrexPeer.java does. */
import { createReadStream, readFileSync } from "node:fs";
import { compilePattern, type Match } from "@hondo/search";
import { readConllu } from "@hondo/treebank";
import { argumentsOf } from "./one-core.js";

const [patternFile, file] = argumentsOf("search-peer.js PATTERNS CONLLU", 2);
const patterns = readFileSync(patternFile, "utf8")
  .trim()
  .split("\n")
  .map((line) => compilePattern(line));

function described({ node, nodes, relations = {} }: Match): string {
  const names = [...Object.entries(nodes).map(([name, { id }]) => [name, id]), ...Object.entries(relations)];
  return [node.id, ...names.map((pair) => pair.join("=")).sort()].join(" ");
}

let count = 0;
for await (const sentence of readConllu(createReadStream(file), { file })) {
  const lines = patterns.flatMap((pattern, i) =>
    pattern.matches(sentence).map((match) => `${i} ${count} ${described(match)}\n`),
  );
  if (!process.stdout.write(lines.join(""))) await new Promise((resolve) => process.stdout.once("drain", resolve));
  count++;
}
