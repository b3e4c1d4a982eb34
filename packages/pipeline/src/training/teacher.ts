/** Distillation: a finished model parses plain text, once, for another to learn from. */
import { createHash } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { DataError, OptionError, readLines, readText } from "@hondo/io";
import type { DictionaryEntry } from "@hondo/models";
import type { Sentence } from "@hondo/sentence";
import type { LessonSentence, Teacher } from "@hondo/training";
import { backendOf } from "../backend.js";
import { locate } from "../model-names.js";
import { trainingPackage } from "../optional-packages.js";
import { readWholeModel } from "../pretrained.js";
import { createParser } from "../running/parser.js";
import { LAYER_DEFINITIONS, offeredLayers } from "../running/plan.js";
import type { TeacherSettings } from "./options.js";
import { SOFT_LABEL_STAGE } from "./soft-labels.js";
import { withTaughtNames } from "./teacher-names.js";

/** A longer sentence is slow to learn from, and often two that ran together. */
const MAX_LESSON_WORDS = 80;
/** A sentence is dropped if the teacher is unsure of the heads of a greater share of its words. */
const MAX_UNSURE_SHARE = 0.15;
/** The fractional parts of this number's multiples spread any run of lines evenly between 0 and 1. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

interface Run extends TeacherSettings {
  lessons: string;
  sentences: readonly Sentence[];
  texts?: readonly string[];
  encoding?: string;
  threads: number;
  onProgress?: (stage: string, done: number) => void;
}

async function* linesOf({ texts = [], encoding }: Run): AsyncGenerator<string> {
  for (const file of texts) {
    for await (const { text } of readLines(readText(createReadStream(file), { file, encoding }), { file })) yield text;
  }
}

const isWorthLearning = ({ words, doubts }: LessonSentence): boolean =>
  words.length <= MAX_LESSON_WORDS &&
  (doubts?.arc ?? []).filter(({ length }) => length === 1).length <= MAX_UNSURE_SHARE * words.length;

async function cachedLesson(path: string): Promise<LessonSentence[] | undefined> {
  const { readLesson } = await trainingPackage();
  try {
    return existsSync(path) ? await readLesson(path) : undefined;
  } catch (error) {
    if (!(error instanceof DataError) || error.reason.includes("Upgrade")) throw error;
    process.emitWarning(`${path} is damaged, so its text is parsed again.`, "HondoWarning");
    return undefined;
  }
}

/** Gives the run's dictionary, with the names of its `nameTexts`. */
export async function taughtDictionary(
  name: string,
  run: Run,
  dictionary: readonly DictionaryEntry[],
): Promise<DictionaryEntry[]> {
  const { nameTexts: texts, threads, onProgress } = run;
  const file = locate(name);
  const model = await readWholeModel(file, { onProgress });
  const parser = createParser(
    model,
    { engine: await backendOf("native"), threads, layers: ["entities"], values: false },
    file,
  );
  const teacher = { parser, encoderWords: model.contexts?.encoder.firstPieces() ?? [] };
  return withTaughtNames(dictionary, teacher, linesOf({ ...run, texts }), (done) => onProgress?.("names", done));
}

/** Each lesson is drawn from all over the texts. No line comes twice before all have come once. */
export async function teacherOf(name: string, run: Run): Promise<Teacher> {
  const { lessonSize = 1, onProgress } = run;
  let characters = 0;
  for await (const line of linesOf(run)) characters += line.trim().length;
  if (characters === 0) throw new DataError("there is no text for the teacher to parse.", { file: run.texts?.[0] });
  const goldCharacters = run.sentences.reduce((length, { text }) => length + text.length, 0);
  const count = Math.ceil(characters / lessonSize / goldCharacters);

  const file = locate(name);
  const model = await readWholeModel(file, { onProgress });
  if (run.vectorTexts?.length && !model.contexts)
    throw new OptionError(`${name} has no pretrained encoder to take word vectors from. Take a large model.`);
  const learnt = LAYER_DEFINITIONS.flatMap((layer) => (layer.heads.length > 0 ? layer.name : []));
  const layers = offeredLayers(model).filter((layer) => learnt.includes(layer));
  const engine = await backendOf("native");
  // The pupil learns the network's own entities, and reads values by the same rules as its teacher.
  const options = { engine, threads: run.threads, layers, values: false, observer: SOFT_LABEL_STAGE };
  const parser = createParser(model, options, file);
  const { fingerprint, writeLesson } = await trainingPackage();
  const teacherDigest = fingerprint(model);

  async function parsed(lines: readonly string[], stage: string): Promise<LessonSentence[]> {
    const lesson: LessonSentence[] = [];
    let done = 0;
    for await (const { sentences } of parser.parseMany(lines)) {
      for (const sentence of sentences) if (isWorthLearning(sentence)) lesson.push(sentence);
      onProgress?.(stage, ++done / lines.length);
    }
    return lesson;
  }

  return {
    model,
    identity: `${teacherDigest} on ${characters} characters${lessonSize === 1 ? "" : ` in ${count} lessons`}`,
    lessons: count,
    async lesson(epoch) {
      const lines: string[] = [];
      const digest = createHash("sha256").update(teacherDigest);
      let position = 0;
      for await (const line of linesOf(run)) {
        position = (position + GOLDEN_RATIO) % 1;
        if (Math.floor(position * count) !== epoch % count) continue;
        lines.push(line);
        digest.update(`${line}\n`);
      }
      const path = join(run.lessons, `${digest.digest("hex").slice(0, 20)}.safetensors`);
      const cached = await cachedLesson(path);
      if (cached) return cached;
      const lesson = await parsed(lines, `lesson ${(epoch % count) + 1} of ${count}`);
      await mkdir(run.lessons, { recursive: true });
      await writeLesson(path, lesson);
      return lesson;
    },
  };
}
