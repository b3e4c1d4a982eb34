/** Usage: search.js CONLLU WORK [COPIES]. Search against Semgrex on one core, with the tests' patterns, and its memory. */
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { argumentsOf, here, JAVA, median, peakMegabytesOf, secondsOf } from "./one-core.js";

const ROUNDS = 3;
const PATTERNS = here("../../test/fixtures/semgrex.txt");

const [file, work, copies = "10"] = argumentsOf("search.js CONLLU WORK [COPIES]", 2);
mkdirSync(work, { recursive: true });
const one = join(work, "one.txt");
const text = readFileSync(file, "utf8");
const copied = (times: number): string => {
  const path = join(work, `${times}.conllu`);
  writeFileSync(path, text.repeat(times));
  return path;
};
const corpus = copied(Number(copies));
writeFileSync(one, "{}=verb >nsubj {}=who >obj {}=what");
const classes = `${JAVA[3]}:${work}`;
execFileSync("javac", ["-cp", classes, "-d", work, here("../SemgrexPeer.java")]);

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
  const peak = peakMegabytesOf(["search", readFileSync(one, "utf8"), "--json", copied(times)]);
  console.log(`Peak memory on ${times} copies: ${peak} MB`);
}
