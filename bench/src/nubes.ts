/**
 * Usage: nubes.js DATA [MODEL] [EVERY]. Compares negated facts with the cues that people marked in the clinical sentences of
 * es-nubes. With EVERY, only one sentence in so many is read. The misses go to standard error.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { facts, load } from "@hondo/pipeline";
import { argumentsOf } from "./one-core.js";

/** A sentence, with the offsets at which its cues of negation end. A syntactic cue is a word such as "no" or "sin". */
interface Marked {
  text: string;
  cues: { end: number; isSyntactic: boolean }[];
}

/** The text has a sentence on each line, and brat's file beside it has the offsets. */
function readMarked(file: string): Marked[] {
  const annotations = readFileSync(file.replace(/txt$/, "ann"), "utf8");
  const cues = Array.from(annotations.matchAll(/^T\d+\tNeg(Syn|Lex|Mor)Marker \d+ (\d+)/gm), ([, kind, end]) => ({
    end: Number(end),
    isSyntactic: kind === "Syn",
  }));
  return Array.from(readFileSync(file, "utf8").matchAll(/.+/g), ({ 0: text, index }) => ({
    text,
    cues: cues
      .filter(({ end }) => end > index && end <= index + text.length)
      .map((cue) => ({ ...cue, end: cue.end - index })),
  }));
}

const [data, model = "es", every = "1"] = argumentsOf("nubes.js DATA [MODEL] [EVERY]", 1);
const folder = join(data, "es-nubes");
const marked = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".txt") && name !== "SOURCE.txt")
  .sort()
  .flatMap((name) => readMarked(join(folder, name)))
  .filter((_, i) => i % Number(every) === 0);

const withCue = { right: 0, all: 0 };
const afterCue = { right: 0, all: 0 };
function count(tally: typeof withCue, isRight: boolean, miss: string): void {
  tally.all++;
  if (isRight) tally.right++;
  else console.error(miss);
}

const parser = await load(model, { layers: ["dep", "srl"] });
let place = 0;
for await (const { sentences } of parser.parseMany(marked.map(({ text }) => text))) {
  const { text, cues } = marked[place++];
  const found = sentences.flatMap(facts).filter(({ via }) => via === undefined);
  const negated = found.filter((fact) => fact.negated);
  if (negated.length > 0) count(withCue, cues.length > 0, `no cue for "${negated[0].phrase}": ${text}`);
  for (const { end } of cues.filter(({ isSyntactic }) => isSyntactic)) {
    const next = found.find(({ start, status }) => start === end + 1 && status !== "mentioned");
    if (next) count(afterCue, next.negated, `"${next.phrase}" is not negated: ${text}`);
  }
}

const share = ({ right, all }: typeof withCue): string => `${((100 * right) / all).toFixed(1)}% of ${all}`;
console.log(`Sentences with a negated fact that have a marked cue: ${share(withCue)}`);
console.log(`Verbs right after a syntactic cue that are negated: ${share(afterCue)}`);
