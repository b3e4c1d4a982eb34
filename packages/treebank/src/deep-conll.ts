/**
 * Deep-syntactic trees in the columns of CoNLL-2009, as the AnCora-UPF treebank has them (Mille, Burga and Wanner,
 * "AnCora-UPF: A Multi-Level Annotation of Spanish"). In FEAT, `id0` names a node's surface word.
 */
import { DataError, type ReadOptions, type Source } from "@hondo/io";
import type { DeepNode, Features, Sentence, Word } from "@hondo/sentence";
import { CONLL09_LAYOUT, readConll09, readWord } from "./conll09.js";
import { featureColumn, formatRows, readSentenceRows, sentenceOfWords, type Row } from "./rows.js";

const RESTORED = "_prosubj";
/** This comment stands for a sentence of punctuation alone, so that the two files stay in step. */
const NO_NODES = "# no deep nodes";

function nodeOf({ id, form, lemma = form, feats, head, deprel }: Word, { refuse }: Row, size: number): DeepNode {
  if (head === undefined || deprel === undefined) return refuse(`node ${id} needs its HEAD and DEPREL.`);
  const node: DeepNode = { id, lemma, head, rel: deprel, words: [], grammemes: {} };
  for (const [name, value] of Object.entries(feats)) {
    if (!/^id\d+$/.test(name)) {
      node.grammemes[name] = value;
      continue;
    }
    const word = parseInt(value);
    if (!(word >= 1 && word <= size))
      refuse(`${name}=${value} points to no surface word.${size < Infinity ? ` The sentence has ${size}.` : ""}`);
    if (name === "id0" && value.endsWith(RESTORED)) node.restored = true;
    if (String(word) !== value) continue;
    if (name === "id0") node.word = word;
    if (!node.words.includes(word)) node.words.push(word);
  }
  node.words.sort((a, b) => a - b);
  return node;
}

/** `sizes` has the number of words of each surface sentence, where those are at hand. */
export async function readDeepTrees(
  source: Source,
  options: ReadOptions = {},
  sizes: readonly number[] = [],
): Promise<DeepNode[][]> {
  const trees: DeepNode[][] = [];
  const layout = { ...CONLL09_LAYOUT, emptyMark: NO_NODES };
  for await (const { rows, comments } of readSentenceRows(source, layout, options)) {
    const words = comments.includes(NO_NODES) ? [] : sentenceOfWords(rows.map(readWord), rows).words;
    trees.push(words.map((word, i) => nodeOf(word, rows[i], sizes.at(trees.length) ?? Infinity)));
  }
  if (trees.length > 0 && !trees.some((nodes) => nodes.some(({ word }) => word !== undefined)))
    throw new DataError("no node has an id0 in FEAT, so these are no deep trees.", options);
  return trees;
}

/** The surface sentences, each with its deep tree. The two files have the same sentences in the same order. */
export async function readDeepTreebank(
  surface: ReadOptions & { source: Source },
  deep: ReadOptions & { source: Source },
): Promise<Sentence[]> {
  const sentences: Sentence[] = [];
  for await (const sentence of readConll09(surface.source, surface)) {
    sentences.push(sentence);
    if (sentence.words[0].head === undefined) throw new DataError(`sentence ${sentences.length} has no tree.`, surface);
  }
  const sizes = sentences.map(({ words }) => words.length);
  const trees = await readDeepTrees(deep.source, deep, sizes);
  if (trees.length !== sentences.length) {
    const unmatched = Math.min(sentences.length, trees.length) + 1;
    const counts = `${surface.file ?? "the surface file"} has ${sentences.length} sentences, and this has ${trees.length}`;
    throw new DataError(`sentence ${unmatched} has no counterpart: ${counts}.`, deep);
  }
  return sentences.map((sentence, i) => ({ ...sentence, deep: trees[i] }));
}

/** Writes one sentence's deep tree, with its closing blank line. */
export function formatDeep({ text, words, deep }: Sentence): string {
  if (!deep) throw new DataError(`"${text.slice(0, 40)}" has no deep tree.`);
  if (deep.length === 0) return `${NO_NODES}\n\n`;
  const wordOf = (node?: DeepNode): Word | undefined => (node?.word === undefined ? undefined : words[node.word - 1]);
  return formatRows(
    deep.map((node) => {
      const { id, lemma, head, rel, word, restored, grammemes } = node;
      const verb = restored ? wordOf(deep[head - 1]) : undefined;
      const feats = [
        ...Object.entries(grammemes),
        ...(verb ? [["id0", `${verb.id}${RESTORED}`]] : word === undefined ? [] : [["id0", String(word)]]),
        ...(node.words.length > 1 ? node.words.map((member, i) => [`id${i + 1}`, String(member)]) : []),
      ].sort(([a], [b]) => (a < b ? -1 : 1));
      const tag = verb ? (verb.upos === "VV" ? "NN" : "PRON") : wordOf(node)?.upos;
      const feat = featureColumn(Object.fromEntries(feats) as Features);
      return [id, lemma, lemma, "_", tag, tag, feat, "_", head, "_", rel, rel, "_", "_"];
    }),
  );
}
