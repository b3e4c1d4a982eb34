/** Sentences as JSON, one a line. */
import { DataError, readLines, type Place, type ReadOptions, type Source } from "@hondo/io";
import { MAX_DEPTH, treeFault, type Sentence } from "@hondo/sentence";
import * as v from "valibot";
import { STORED_LAYERS } from "./layers/index.js";
import { cell, count, features, ids, listsEachWord } from "./layers/stored-layer.js";

const optionalCell = v.optional(cell);
const lines = v.optional(v.array(v.string()));

export const SENTENCE_SCHEMA = v.looseObject({
  text: v.string(),
  start: count,
  end: count,
  tokens: v.array(
    v.looseObject({
      text: v.pipe(v.string(), v.nonEmpty()),
      start: count,
      end: count,
      words: v.pipe(ids, v.nonEmpty()),
      plain: optionalCell,
      feats: v.optional(features),
      misc: optionalCell,
    }),
  ),
  words: v.pipe(
    v.array(
      v.looseObject({
        id: count,
        form: cell,
        lemma: optionalCell,
        upos: optionalCell,
        xpos: optionalCell,
        feats: features,
        head: v.optional(count),
        deprel: optionalCell,
        deps: optionalCell,
        misc: optionalCell,
        pColumns: v.optional(v.pipe(v.array(cell), v.length(5))),
      }),
    ),
    v.nonEmpty(),
  ),
  ...Object.fromEntries(STORED_LAYERS.map(({ field, shape }) => [field, v.optional(shape)])),
  plain: v.optional(v.string()),
  record: v.optional(v.record(v.string(), v.unknown())),
  line: v.optional(count),
  documentId: v.optional(v.string()),
  startTime: v.optional(v.number()),
  endTime: v.optional(v.number()),
  speaker: optionalCell,
  language: v.optional(v.string()),
  comments: lines,
  emptyNodes: lines,
});

/** Whether objects lie deeper within one another than a recursive check could follow. Lists do not count. */
function isTooDeep(root: unknown): boolean {
  const pending = [{ value: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { value, depth } = next;
    if (depth > MAX_DEPTH) return true;
    if (typeof value !== "object" || value === null) continue;
    for (const part of Object.values(value) as unknown[])
      if (typeof part === "object")
        pending.push({ value: part, depth: depth + Number(!Array.isArray(part) || Array.isArray(value)) });
  }
  return false;
}

/** Which field of a sentence is missing or has the wrong type, if one does. */
export function fieldFault(sentence: unknown): string | undefined {
  const deepest = STORED_LAYERS.find(
    ({ field, shapeName }) => shapeName && isTooDeep((sentence as Sentence | null)?.[field]),
  );
  if (deepest) return `${deepest.field} is nested more than ${MAX_DEPTH} deep`;
  const issue = v.safeParse(SENTENCE_SCHEMA, sentence, { abortEarly: true }).issues?.[0];
  return issue && `sentence${issue.path ? `.${v.getDotPath(issue) ?? ""}` : ""}: ${issue.message}`;
}

function referenceFault(sentence: Sentence): string | undefined {
  const { text, start, tokens, words } = sentence;
  if (words.some(({ id }, i) => id !== i + 1)) return "word ids must count from 1";
  const inTokens = tokens.flatMap((token) => token.words);
  if (!listsEachWord(sentence, inTokens)) return "the tokens must hold each word once, in order";
  const stray = tokens.find((token) => text.slice(token.start - start, token.end - start) !== token.text);
  if (stray) return `token "${stray.text}" is not what the text has from ${stray.start} to ${stray.end}`;
  if (tokens.some((token) => !v.is(cell, token.plain ?? token.text))) return "a token has a tab or a line break";
  for (const layer of STORED_LAYERS) {
    const fault = sentence[layer.field] === undefined ? undefined : layer.referenceFault?.(sentence);
    if (fault !== undefined) return fault;
  }
  return treeFault(words)?.reason;
}

export function jsonOfLine(text: string, place: Place): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DataError(`expected one sentence as JSON on the line: ${(error as Error).message}.`, place);
  }
}

export function checkedSentence(value: unknown, place: Place): Sentence {
  const fault = fieldFault(value) ?? referenceFault(value as Sentence);
  if (fault !== undefined) throw new DataError(`${fault}.`, place);
  return value as Sentence;
}

export async function* readJsonLines(source: Source, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  for await (const { text, line } of readLines(source, options)) {
    const place = { file: options.file, line };
    if (text.trim() !== "") yield checkedSentence(jsonOfLine(text, place), place);
  }
}

export function formatJsonLine(sentence: Sentence): string {
  return `${JSON.stringify(sentence)}\n`;
}
