/**
 * Usage: new-types.js DATA FOLDER. Writes, for three types of span that no model has learnt, files to train on, to choose
 * settings on and to score: NAME.train.jsonl, NAME.dev.jsonl and NAME.test.jsonl, in Doccano's format. A training file has
 * 200 sentences, of which 160 have a span. The other two have their sentences as they come.
 */
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readConllu } from "@hondo/treebank";
import { argumentsOf } from "./one-core.js";

/** Offsets count code points. */
interface Labelled {
  text: string;
  label: [start: number, end: number, type: string][];
}

type Splits = Record<"train" | "dev" | "test", Labelled[]>;

const [data, out] = argumentsOf("new-types.js DATA FOLDER", 2);

/** The words that make a finding uncertain, in a sample of NUBes: `posible`, `compatible con`. */
function uncertaintyCues(sample: string): Labelled[] {
  const folder = join(data, "es-nubes", sample);
  return readdirSync(folder)
    .filter((name) => name.endsWith(".txt"))
    .flatMap((name) => {
      const annotations = readFileSync(join(folder, name.replace(/txt$/, "ann")), "utf8");
      const cues = Array.from(annotations.matchAll(/^T\d+\tUncertLexMarker (\d+) (\d+)\t/gm), (cue) =>
        cue.slice(1).map(Number),
      );
      return Array.from(readFileSync(join(folder, name), "utf8").matchAll(/.+/g), ({ 0: text, index }): Labelled => {
        const own = cues.filter(([start, end]) => start >= index && end <= index + text.length);
        return { text, label: own.map(([start, end]) => [start - index, end - index, "UNCERTAIN"]) };
      });
    });
}

/** The outermost phrases that GUM marks as times: `last week`, `the day that we met`. */
async function times(split: string): Promise<Labelled[]> {
  const texts: Labelled[] = [];
  for await (const { text, start, tokens, words } of readConllu(
    readFileSync(join(data, "en-gum-coref", `${split}.conllu`), "utf8"),
  )) {
    const label: Labelled["label"] = [];
    let open: { id: string; from: number } | undefined;
    for (const token of tokens) {
      const marks = token.words.map((id) => /Entity=([^|]*)/.exec(words[id - 1].misc ?? "")?.[1] ?? "").join("");
      const id = /\((e\d+)-time/.exec(marks)?.[1];
      if (id !== undefined) open ??= { id, from: token.start - start };
      if (!open || !new RegExp(String.raw`${open.id}(?:-[^()]*)?\)`).test(marks)) continue;
      label.push([open.from, token.end - start, "TIME"]);
      open = undefined;
    }
    texts.push({ text, label });
  }
  return texts;
}

/** The common nouns for people in Weibo's messages: 妈妈, 朋友. A row has a character, its place in the word, and its tag. */
function people(split: string): Labelled[] {
  const messages = readFileSync(join(data, "zh-weibo-entities", `${split}.tsv`), "utf8")
    .trim()
    .split(/\n\s*\n/);
  return messages.map((message) => {
    const rows = message.split("\n").map((row) => row.split("\t"));
    const label: Labelled["label"] = [];
    for (const [i, [, tag]] of rows.entries()) {
      if (tag === "B-PER.NOM") label.push([i, i + 1, "PERSON_NOUN"]);
      else if (tag === "I-PER.NOM" && label.length > 0) label[label.length - 1][1] = i + 1;
    }
    return { text: rows.map(([cell]) => Array.from(cell)[0]).join(""), label };
  });
}

const evenly = (texts: readonly Labelled[], count: number): Labelled[] =>
  Array.from({ length: count }, (_, i) => texts[Math.floor((i * texts.length) / count)]);

const corpora: Record<string, Splits> = {
  es: { train: uncertaintyCues("SAMPLE-002"), dev: uncertaintyCues("SAMPLE-003"), test: uncertaintyCues("SAMPLE-004") },
  en: { train: await times("train"), dev: await times("dev"), test: await times("test") },
  zh: { train: people("train"), dev: people("dev"), test: people("test") },
};
mkdirSync(out, { recursive: true });
for (const [name, { train: all, ...others }] of Object.entries(corpora)) {
  const [marked, bare] = [true, false].map((hasSpan) => all.filter(({ label }) => label.length > 0 === hasSpan));
  for (const [split, texts] of Object.entries({ train: [...evenly(marked, 160), ...evenly(bare, 40)], ...others }))
    writeFileSync(join(out, `${name}.${split}.jsonl`), texts.map((text) => `${JSON.stringify(text)}\n`).join(""));
}
