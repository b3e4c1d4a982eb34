/**
 * Usage: affected.js [NX FLAG…]. Prints the test files that a change can affect, by Nx's graph of the packages. The
 * change is by default all that differs from main; `--base COMMIT` or `--files FILE,…` names another.
 */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

const output = (command, ...args) => execFileSync(command, args, { encoding: "utf8" });
const affected = JSON.parse(
  output("node_modules/.bin/nx", "show", "projects", "--affected", "--json", ...process.argv.slice(2)),
);
const changed = output("git", "diff", "--name-only", "main").split("\n");

/** The packages that a test file is in, imports, reads by their paths, or runs as the command. */
function packagesOf(file) {
  const source = readFileSync(file, "utf8");
  const named = Array.from(
    `${file}\n${source}`.matchAll(/(?:@hondo|packages)\/([\w-]+)/g),
    ([, name]) => `@hondo/${name}`,
  );
  if (/\bhondo\(|\bHONDO\b|processes\.js/.test(source)) named.push("@hondo/cli");
  if (source.includes("cases.js")) named.push("@hondo/pipeline");
  return named;
}

const tests = output("git", "ls-files", "--cached", "--others", "--exclude-standard", "*.test.js").trim().split("\n");
for (const file of tests)
  if (changed.includes(file) || packagesOf(file).some((name) => affected.includes(name))) console.log(file);
