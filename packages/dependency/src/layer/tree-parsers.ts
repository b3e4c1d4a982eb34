/** The dependency parsers that work on tagged words: every one but the network's own. */
import { keepsTags, type Batch, type NetworkAnswer } from "@hondo/inference";
import type { Ranking } from "@hondo/native-cky";
import type { Sentence, Word } from "@hondo/sentence";
import { completeTree } from "../rules/fallback.js";
import type { Grammar, RuleParse } from "../rules/grammar.js";
import type { TransitionParser } from "../transition/parser.js";
import type { TaggedSentence } from "../transition/tagged-words.js";

/** A sentence's words with their tree, and what the parser has to say of it. */
export interface Parsed extends Pick<Sentence, "words" | "unattached" | "trace"> {
  /** For each row, the network's ranking of the relations to its head. */
  choices?: Ranking;
  /** Whether a rule made the arc from the word with that id to that head. */
  isBound?: (id: number, head: number) => boolean;
}

export interface TreeParser {
  /** Whether the words are to come with the graph parser's tree. */
  needsGraph?: boolean;
  /** Whether its trees stay as they are, valid or not. */
  isFinal?: boolean;
  /** Parses the batch's sentences with these indices. */
  parse(batch: Batch, findings: NetworkAnswer, indices: readonly number[]): Promise<Parsed[]>;
}

/** No two trees' scores differ by this much, so a rule with this weight always wins. */
const CONSTRAINT_WEIGHT = 10_000;

/** Gives a sentence's words, with the tagger's second readings unless its tags are given. */
export function withOtherReadings(batch: Batch, sentence: number): TaggedSentence {
  const words = batch.words.wordsOf(sentence);
  if (keepsTags(batch.tasks[sentence])) return { words };
  return { words, others: words.map((word) => batch.otherReading(sentence, word)) };
}

/** Gives a sentence of the batch the network's tree. */
export function readTree({ model, words }: Batch, { heads, relations }: NetworkAnswer, sentence: number): void {
  const ids = model.relationIdsIn(words.vocabulary);
  for (let row = words.roots[sentence] + 1; row < words.roots[sentence + 1]; row++) {
    words.head[row] = heads[row];
    words.deprel[row] = ids[relations[row]];
  }
}

export function byTransitions(parser: TransitionParser): TreeParser {
  return {
    async parse(batch, _, indices) {
      const tagged = indices.map((i) =>
        parser.choosesTags ? withOtherReadings(batch, i) : { words: batch.words.wordsOf(i) },
      );
      await parser.parse(tagged, batch.threads);
      return tagged.map(({ words }) => ({ words }));
    },
  };
}

const wordsAt = ({ words }: Batch, indices: readonly number[]): Word[][] => indices.map((i) => words.wordsOf(i));

export function byRules(grammar: Grammar, trace: boolean): TreeParser {
  return {
    isFinal: true,
    async parse(batch, _, indices) {
      const parses = await grammar.parse(wordsAt(batch, indices), { trace });
      return parses.map((parse) => ({ unattached: completeTree(parse), words: parse.words, trace: parse.trace }));
    },
  };
}

/** Finds some sentences' trees again, with each rule's weight added to its arc. The others keep theirs. */
async function parseWithVotes(batch: Batch, disputed: ReadonlyMap<number, RuleParse>): Promise<NetworkAnswer> {
  const { rowCount } = batch.words;
  const votes = { heads: new Int32Array(rowCount).fill(-1), weights: new Float32Array(rowCount) };
  for (const [sentence, { words, arcs }] of disputed) {
    words.forEach(({ id }, i) => {
      votes.heads[batch.words.rowOf(sentence, id)] = arcs[i]?.head ?? -1;
      votes.weights[batch.words.rowOf(sentence, id)] = arcs[i]?.weight ?? CONSTRAINT_WEIGHT;
    });
  }
  batch.hasFinalTree = batch.sentences.map((_, i) => !disputed.has(i));
  const findings = await batch.analyse({ dependencies: true, votes });
  for (const [sentence, { words }] of disputed) {
    readTree(batch, findings, sentence);
    // The words keep what the rules have corrected.
    batch.words.wordsOf(sentence).forEach(({ head, deprel }, i) => Object.assign(words[i], { head, deprel }));
  }
  return findings;
}

const disputes = ({ words, arcs }: RuleParse): boolean =>
  arcs.some((arc, i) => arc && arc.weight !== 0 && arc.head !== words[i].head);

/** Only a sentence in which a rule disputes the graph parser's tree is decoded twice. A constraint also sets the label. */
export function byGraphAndRules(grammar: Grammar, trace: boolean): TreeParser {
  return {
    needsGraph: true,
    async parse(batch, findings, indices) {
      for (const i of indices) readTree(batch, findings, i);
      const parses = await grammar.parse(wordsAt(batch, indices), { trace });
      const disputed = new Map(parses.flatMap((parse, i) => (disputes(parse) ? [[indices[i], parse] as const] : [])));
      const voted = disputed.size > 0 ? await parseWithVotes(batch, disputed) : findings;
      for (const { words, arcs } of parses) {
        arcs.forEach((arc, i) => {
          if (arc && arc.weight === undefined && arc.head === words[i].head) words[i].deprel = arc.label;
        });
      }
      return parses.map(({ words, arcs, trace: steps }, i) => ({
        words,
        trace: steps,
        choices: (disputed.has(indices[i]) ? voted : findings).relationChoices,
        isBound(id, head) {
          const arc = arcs[id - 1];
          return arc !== undefined && arc.head === head && arc.weight === undefined;
        },
      }));
    },
  };
}
