/** What tests in several packages share. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const fixture = (name) => join(ROOT, "test/fixtures", name);

export async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

/** Seeded numbers in [0, 1). */
export function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A function that names files in a folder which goes when the test file ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "hondo-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}

export function hondo(args, input = "") {
  return spawnSync(join(ROOT, "node_modules/.bin/hondo"), args, { input, encoding: "utf8", maxBuffer: 1 << 30 });
}

const CLITIC = /^(me|te|se|nos|os|l[aeo]s?)$/i;
const RELATIVE = /^(que|quien(es)?|cual(es)?|cuy[ao]s?|cuant[ao]s?|a?donde|cuando|como)$/i;

/** The six errors of section 5.5.4 of the thesis, found from the words and supertags, without the grammar's code. */
export function structuralErrors({ hpsg, words }) {
  const errors = [];
  const leavesOf = (node) => (node.rule ? node.children.flatMap(leavesOf) : [node]);
  const spell = (leaf) => leaf.words.map((id) => words[id - 1].form).join("_");
  const visit = (node, isRightConjunct) => {
    if (!node.rule) return { head: node, specifiers: 0, clitics: 0 };
    const [left, right] = node.children;
    if ((node.rule === "coord_right") !== isRightConjunct) errors.push("invalid coordination");
    if (node.rule === "coord_left" && !right.rule) errors.push("invalid coordination");
    const daughters = [visit(left, false), visit(right, node.rule === "coord_left")];
    const phrase = daughters[/^head_|_left$/.test(node.rule) ? 0 : 1];
    if (node.rule.includes("spec") && ++phrase.specifiers > 1) errors.push("double specifier");
    if (node.rule === "head_spec" && /^[npwz]/.test(phrase.head.supertag))
      errors.push("specifier on the right of a noun");
    if (node.rule === "clitic_head" && (left.rule || !CLITIC.test(spell(left)))) errors.push("invalid clitic");
    if (node.rule === "clitic_head" && ++phrase.clitics > 2) errors.push("triple clitic");
    if (node.rule === "head_rel") {
      const opening = leavesOf(right).find((leaf) => RELATIVE.test(spell(leaf)) || !/^[fsd]/.test(leaf.supertag));
      if (!opening || !RELATIVE.test(spell(opening))) errors.push("invalid relative");
    }
    return phrase;
  };
  visit(hpsg, false);
  return errors;
}
