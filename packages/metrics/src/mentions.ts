/** Places the mentions of both sides in one text, and matches them. */
import { clauseOfVerb, documentStarts, type Mention, type Sentence } from "@hondo/sentence";
import { wordKeys, type Alignment, type PlacedText } from "./alignment.js";
import { bestPairs } from "./assignment.js";

export interface PlacedMention {
  mention: Mention;
  sentence: Sentence;
  /** This is the number of the gold document that it lies in, and `chain` is unique over all documents. */
  document: number;
  chain: string;
  /** Aligned words have the same key. A null subject has no words, and its clause's key with a mark for its head. */
  head: string;
  words: string[];
  /** A null subject also has the place of its empty node. */
  node?: string;
}

/** Gives the id that a null subject's empty node has, or would have in CoNLL-U. */
function emptyNodeOf({ words, emptyNodes = [] }: Sentence, verb: number): string {
  const clause = clauseOfVerb(words, verb);
  const own = emptyNodes.map((line) => line.split("\t")).find((columns) => parseInt(columns[8]) === clause);
  return own?.[0] ?? `${verb - 1}.1`;
}

export function groupBy<T>(items: readonly T[], keyOf: (item: T) => string | number): T[][] {
  const groups = new Map<string | number, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** The gold's documents hold for both sides. */
export function placeMentions(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): Record<"expected" | "found", PlacedMention[]> {
  const keyOf = wordKeys(alignment);
  const startsDocument = documentStarts();
  const starts = alignment.gold.sentences.filter((_, i) => startsDocument(gold[i])).map(([{ start }]) => start);
  function placed(sentences: readonly Sentence[], text: PlacedText): PlacedMention[] {
    let document = 0;
    return sentences.flatMap((sentence, i) => {
      const words = text.sentences[i];
      while (starts[document + 1] <= words[0].start) document++;
      return (sentence.mentions ?? []).map((mention) => {
        const { chain, words: ids, head = ids[0], verb } = mention;
        return {
          mention,
          sentence,
          document,
          chain: `${document} ${chain}`,
          head:
            verb === undefined ? keyOf(words[head - 1]) : `∅${keyOf(words[clauseOfVerb(sentence.words, verb) - 1])}`,
          words: ids.map((id) => keyOf(words[id - 1])),
          node: verb === undefined ? undefined : `${keyOf(words[0])} ${emptyNodeOf(sentence, verb)}`,
        };
      });
    });
  }
  return { expected: placed(gold, alignment.gold), found: placed(system, alignment.system) };
}

/** The same words go before any overlap. */
function likenessOf(gold: PlacedMention, { words }: PlacedMention): number {
  const shared = gold.words.filter((word) => words.includes(word)).length;
  return shared === gold.words.length && shared === words.length ? 1000 : shared / gold.words.length;
}

/** Of two mentions that match equally well, the one that starts or else ends first is taken. */
function byHead(mentions: readonly PlacedMention[]): PlacedMention[][] {
  return groupBy(mentions, ({ head }) => head).map((group) =>
    group.sort(({ mention: { words: a } }, { mention: { words: b } }) => a[0] - b[0] || a.length - b.length),
  );
}

/** Maps each matched mention of either side to its partner. Where several have one head, their words decide. */
export function matchMentions(
  gold: readonly PlacedMention[],
  system: readonly PlacedMention[],
): Map<PlacedMention, PlacedMention> {
  const systemByHead = new Map(byHead(system).map((group) => [group[0].head, group]));
  const matches = new Map<PlacedMention, PlacedMention>();
  for (const group of byHead(gold))
    for (const [a, b] of bestPairs(group, systemByHead.get(group[0].head) ?? [], likenessOf))
      matches.set(a, b).set(b, a);
  // Null subjects whose clauses differ still match if they stand in one place.
  const isLeft = (mention: PlacedMention): boolean => mention.node !== undefined && !matches.has(mention);
  const systemByNode = new Map(system.filter(isLeft).map((mention) => [mention.node, mention]));
  for (const mention of gold.filter(isLeft)) {
    const partner = systemByNode.get(mention.node);
    if (partner && !matches.has(partner)) matches.set(mention, partner).set(partner, mention);
  }
  return matches;
}
