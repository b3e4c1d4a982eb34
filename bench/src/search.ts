/** Usage: search.js CONLLU WORK [COPIES]. Search against Semgrex on one core, with the tests' patterns, and its memory. */
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { argumentsOf, here, HONDO, JAVA, median, onOneCore } from "./one-core.js";

const ROUNDS = 3;
const PATTERNS = here("../../test/fixtures/semgrex.txt");

const [file, work, copies = "10"] = argumentsOf("search.js CONLLU WORK [COPIES]", 2);
mkdirSync(work, { recursive: true });
const [one, text] = [join(work, "one.txt"), readFileSync(file, "utf8")];
const copied = (times: number): string => {
  const path = join(work, `${times}.conllu`);
  writeFileSync(path, text.repeat(times));
  return path;
};
const corpus = copied(Number(copies));
writeFileSync(one, "{}=verb >nsubj {}=who >obj {}=what");
const classes = `${JAVA[3]}:${work}`;
execFileSync("javac", ["-cp", classes, "-d", work, here("../SemgrexPeer.java")]);

function secondsOf(command: string[]): number {
  const start = performance.now();
  onOneCore(command, "ignore");
  return (performance.now() - start) / 1000;
}

for (const [title, patterns] of Object.entries({ "One pattern": one, "All patterns": PATTERNS })) {
  const commands = [
    ["java", "-cp", classes, "SemgrexPeer"],
    [process.execPath, here("search-peer.js")],
  ];
  const rounds = Array.from({ length: ROUNDS }, () =>
    commands.map((command) => secondsOf([...command, patterns, corpus])),
  );
  const [theirs, ours] = commands.map((_, i) => median(rounds.map((round) => round[i])));
  console.log(
    `${title}: ${ours.toFixed(1)} s against ${theirs.toFixed(1)} s, ${(theirs / ours).toFixed(2)} times Semgrex`,
  );
}
for (const times of [Number(copies), 10 * Number(copies)]) {
  const search = [HONDO, "search", readFileSync(one, "utf8"), "--json", copied(times)];
  const { stderr } = onOneCore([process.execPath, "--import", here("peak-memory.js"), ...search], "ignore");
  console.log(`Peak memory on ${times} copies: ${Math.round((Number(stderr.split("\n").at(-1)) * 1024) / 1e6)} MB`);
}
