/** Sentences as JSON, one a line. */
import * as v from "valibot";
import { blocksOf, ownWords } from "../blocks.js";
import { DataError } from "../errors.js";
import { MAX_DEPTH, outline, RULES, type HpsgNode } from "../hpsg.js";
import { readLines, type ReadOptions, type Source } from "../input/text.js";
import { treeFault, type Sentence } from "../sentence.js";

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const ids = v.array(count);
const field = v.pipe(v.string(), v.regex(/^[^\t\r\n]+$/, "expected text without tabs or line breaks"));
const optional = v.optional(field);
const features = v.record(field, field);
const lines = v.optional(v.array(v.string()));

const LEAF = v.looseObject({ words: ids, supertag: field });
const PHRASE = v.looseObject({
  rule: v.picklist(RULES),
  children: v.strictTuple([v.looseObject({}), v.looseObject({})]),
});
const ARGUMENT = v.looseObject({ role: field, theme: optional, head: v.nullable(count), words: ids });
const DEEP_NODE = v.looseObject({
  id: count,
  lemma: field,
  head: count,
  rel: field,
  word: v.optional(count),
  words: ids,
  grammemes: features,
});
const category = v.picklist(["noun", "adjective", "verb", "adverb"]);
const blocks = v.array(v.looseObject({}));
const BLOCK = {
  ...{ empty: ids, category, derived: category, dependents: blocks, fullTransferrers: v.optional(ids) },
  wordJunctions: v.optional(v.array(v.looseObject({ conjuncts: v.array(ids), conjunctions: ids }))),
};
const STANDARD_BLOCK = v.looseObject({ ...BLOCK, full: v.pipe(ids, v.nonEmpty()), conjuncts: v.optional(v.never()) });
const JUNCTION_BLOCK = v.looseObject({ ...BLOCK, conjuncts: v.pipe(blocks, v.nonEmpty()), conjunctions: ids });
const SENTENCE = v.looseObject({
  text: v.string(),
  start: count,
  end: count,
  tokens: v.array(
    v.looseObject({
      text: field,
      start: count,
      end: count,
      words: v.pipe(ids, v.nonEmpty()),
      feats: v.optional(features),
      misc: optional,
    }),
  ),
  words: v.pipe(
    v.array(
      v.looseObject({
        id: count,
        form: field,
        lemma: optional,
        upos: optional,
        xpos: optional,
        feats: features,
        head: v.optional(count),
        deprel: optional,
        deps: optional,
        misc: optional,
        pColumns: v.optional(v.pipe(v.array(field), v.length(5))),
      }),
    ),
    v.nonEmpty(),
  ),
  roles: v.optional(v.array(v.looseObject({ predicate: count, sense: field, args: v.array(ARGUMENT) }))),
  deep: v.optional(v.array(DEEP_NODE)),
  comments: lines,
  emptyNodes: lines,
});

function shapeFault(schema: v.GenericSchema, value: unknown, name: string): string | undefined {
  const issue = v.safeParse(schema, value, { abortEarly: true }).issues?.[0];
  return issue && `${name}${issue.path ? `.${v.getDotPath(issue) ?? ""}` : ""}: ${issue.message}`;
}

function nodeFault(node: unknown, depth: number): string | undefined {
  if (depth > MAX_DEPTH) return `hpsg is nested more than ${MAX_DEPTH} deep`;
  if (typeof node !== "object" || node === null || !("rule" in node)) return shapeFault(LEAF, node, "an hpsg leaf");
  const { children } = node as unknown as { children: HpsgNode[] };
  return (
    shapeFault(PHRASE, node, "an hpsg phrase") ?? nodeFault(children[0], depth + 1) ?? nodeFault(children[1], depth + 1)
  );
}

function blockFault(root: unknown): string | undefined {
  const pending = [{ block: root, depth: 1 }];
  for (const { block, depth } of pending) {
    if (depth > MAX_DEPTH) return `tesniere is nested more than ${MAX_DEPTH} deep`;
    const fault = shapeFault(
      typeof block === "object" && block !== null && "full" in block ? STANDARD_BLOCK : JUNCTION_BLOCK,
      block,
      "a tesniere block",
    );
    if (fault !== undefined) return fault;
    const { conjuncts = [], dependents } = block as { conjuncts?: unknown[]; dependents: unknown[] };
    for (const part of [...conjuncts, ...dependents]) pending.push({ block: part, depth: depth + 1 });
  }
  return undefined;
}

function referenceFault({
  text,
  start,
  tokens,
  words,
  hpsg,
  roles = [],
  deep = [],
  tesniere,
}: Sentence): string | undefined {
  const listsAll = (list: number[]): boolean => list.length === words.length && list.every((id, i) => id === i + 1);
  if (!listsAll(words.map((word) => word.id))) return "word ids must count from 1";
  if (!listsAll(tokens.flatMap((token) => token.words))) return "the tokens must hold each word once, in order";
  const stray = tokens.find((token) => text.slice(token.start - start, token.end - start) !== token.text);
  if (stray) return `token "${stray.text}" is not what the text has from ${stray.start} to ${stray.end}`;
  if (hpsg && !listsAll(outline(hpsg).leaves.flatMap((leaf) => leaf.words)))
    return "the hpsg leaves must hold each word once, in order";
  if (
    tesniere &&
    !listsAll(
      blocksOf(tesniere)
        .flatMap(({ block }) => ownWords(block))
        .sort((a, b) => a - b),
    )
  )
    return "the tesniere blocks must hold each word once";
  const isWord = (id: number): boolean => id >= 1 && id <= words.length;
  const astray = deep.find((node, i) => node.id !== i + 1 || ![node.word ?? 1, ...node.words].every(isWord));
  if (astray) return `deep node ${astray.id} must be in its place, and refer only to words that exist`;
  const deepFault = treeFault(deep);
  if (deepFault) return `in the deep tree, ${deepFault.reason.replaceAll("word", "node")}`;
  const used = roles.flatMap((frame) => [
    frame.predicate,
    ...frame.args.flatMap((arg) => [arg.head ?? 1, ...arg.words]),
  ]);
  const unknown = used.find((id) => !isWord(id));
  return unknown === undefined ? treeFault(words)?.reason : `roles refer to word ${unknown}, which does not exist`;
}

export async function* readJsonLines(source: Source, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  for await (const { text, line } of readLines(source, options)) {
    if (text.trim() === "") continue;
    let sentence: Sentence;
    try {
      sentence = JSON.parse(text) as Sentence;
    } catch (error) {
      throw new DataError(`expected one sentence as JSON on the line: ${(error as Error).message}.`, {
        ...options,
        line,
      });
    }
    const fault =
      shapeFault(SENTENCE, sentence, "sentence") ??
      ("hpsg" in sentence ? nodeFault(sentence.hpsg, 1) : undefined) ??
      ("tesniere" in sentence ? blockFault(sentence.tesniere) : undefined) ??
      referenceFault(sentence);
    if (fault !== undefined) throw new DataError(`${fault}.`, { ...options, line });
    yield sentence;
  }
}

export function formatJsonLine(sentence: Sentence): string {
  return `${JSON.stringify(sentence)}\n`;
}
