/** The pages of the manual, and their blocks of code. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./support.js";

export const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
  ...readdirSync(join(ROOT, "packages")).map((name) => `packages/${name}/README.md`),
];

/** The kind of every fenced block of a page, and what follows that on its first line. */
export const fencesOf = (page) =>
  Array.from(
    readFileSync(join(ROOT, page), "utf8").matchAll(/^```(?<kind>\S*) ?(?<name>.*)\n[^]*?^```/gm),
    ({ groups }) => groups,
  );

export function blocksOf(page, kind) {
  const blocks = new RegExp(`^\`\`\`${kind}\\b ?(?<name>.*)\\n(?<code>[^]*?)^\`\`\``, "gm");
  return Array.from(readFileSync(join(ROOT, page), "utf8").matchAll(blocks), ({ groups }) => groups);
}
