/**
 * Scores the `refersTo` of third-person pronouns, possessives and null subjects. One is right if its words are of a mention
 * in the same gold chain. It is owed wherever the gold chain has an earlier mention that is no pronoun.
 */
import { clauseOfVerb, finiteVerbOf, type Word } from "@hondo/sentence";
import { groupBy, matchMentions, type PlacedMention } from "./mentions.js";
import { score, type Score } from "./score.js";

function headOf({ mention: { head, words: ids }, sentence: { words } }: PlacedMention): Word | undefined {
  return ids.length > 0 ? words[(head ?? ids[0]) - 1] : undefined;
}

function isThirdPerson(placed: PlacedMention): boolean {
  const { words } = placed.sentence;
  const { verb } = placed.mention;
  if (verb !== undefined) {
    const clause = clauseOfVerb(words, verb);
    const dependents = words.filter(({ head }) => head === clause);
    return (finiteVerbOf(words[clause - 1], dependents)?.feats.Person ?? "3") === "3";
  }
  const feats = headOf(placed)?.feats ?? {};
  return feats.Person === "3" && feats.PronType === "Prs" && !("Reflex" in feats);
}

const isPronoun = (placed: PlacedMention): boolean => ["PRON", "DET"].includes(headOf(placed)?.upos ?? "PRON");

/** There is no score if the system has no `refersTo`, as when it was read from CoNLL-U. */
export function referenceScore(gold: readonly PlacedMention[], system: readonly PlacedMention[]): Score | undefined {
  if (!system.some(({ mention }) => mention.refersTo)) return undefined;
  const matches = matchMentions(gold, system);
  const owed = groupBy(gold, ({ chain }) => chain).flatMap((chain) => {
    const first = chain.findIndex((placed) => !isPronoun(placed));
    return first < 0 ? [] : chain.slice(first + 1).filter((placed) => isThirdPerson(placed));
  });
  let given = 0;
  let right = 0;
  for (const chain of groupBy(system, (placed) => placed.chain)) {
    for (const placed of chain) {
      const { refersTo } = placed.mention;
      if (refersTo?.start === undefined || !isThirdPerson(placed)) continue;
      const { start, end = start, text } = refersTo;
      // Given sentences each have offsets of their own, so the words must agree too.
      const sources = chain.filter(
        ({ mention, sentence }) =>
          (mention.start ?? Infinity) <= start &&
          end <= (mention.end ?? 0) &&
          (sentence.plain ?? sentence.text.slice(start - sentence.start, end - sentence.start)).includes(text),
      );
      const goldChain = matches.get(placed)?.chain;
      given++;
      if (goldChain !== undefined && sources.some((source) => matches.get(source)?.chain === goldChain)) right++;
    }
  }
  return score(owed.length, given, right);
}
