/** Distillation: a finished model parses plain text, for another to learn from. */
import { createReadStream } from "node:fs";
import type { ModelData } from "@hondo/models";
import { fingerprint, type Teacher } from "@hondo/models/internal/training";
import { DataError, readLines, readText, type Sentence } from "@hondo/treebank";
import type { Parser } from "../running/parser.js";

/** A shorter sentence teaches little, and a longer one is slow to learn from and often two that ran together. */
const [LEAST_WORDS, MOST_WORDS] = [3, 80];
/** Its multiples, without their whole parts, spread any run of lines evenly between 0 and 1. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

export interface PlainTexts {
  files: readonly string[];
  encoding?: string;
}

async function* linesOf({ files, encoding }: PlainTexts): AsyncGenerator<string> {
  for (const file of files) {
    for await (const { text } of readLines(readText(createReadStream(file), { file, encoding }), { file })) yield text;
  }
}

/**
 * Each lesson is about as long as the gold sentences, and is drawn from all over the texts. No line comes twice before all
 * have come once.
 */
export async function teacherOf(
  model: ModelData,
  parser: Parser,
  texts: PlainTexts,
  gold: readonly Sentence[],
): Promise<Teacher> {
  let characters = 0;
  for await (const line of linesOf(texts)) characters += line.trim().length;
  if (characters === 0) throw new DataError("there is no text for the teacher to parse.", { file: texts.files[0] });
  const share = Math.min(1, gold.reduce((length, { text }) => length + text.length, 0) / characters);

  async function* linesFor(epoch: number): AsyncGenerator<string> {
    let place = 1 - ((epoch * share) % 1);
    for await (const line of linesOf(texts)) if ((place = (place + GOLDEN_RATIO) % 1) < share) yield line;
  }

  return {
    identity: `${fingerprint(model)} on ${characters} characters`,
    async lesson(epoch) {
      const lesson: Sentence[] = [];
      for await (const { sentences } of parser.parseMany(linesFor(epoch)))
        for (const one of sentences)
          if (one.words.length >= LEAST_WORDS && one.words.length <= MOST_WORDS) lesson.push(one);
      return lesson;
    },
  };
}
