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
  /** Whether a rule made the word's arc. */
  isBound?: (word: Word) => boolean;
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
  const { words } = batch.sentences[sentence];
  if (keepsTags(batch.tasks[sentence])) return { words };
  return { words, others: words.map((word) => batch.otherReading(sentence, word)) };
}

/** Gives the words of a batch's sentence the network's tree. */
export function readTree(
  { model, rows }: Batch,
  { heads, relations }: NetworkAnswer,
  sentence: number,
  words: readonly Word[],
): void {
  const root = rows.of(sentence, 0);
  const names = model.labels.relation ?? [];
  for (const word of words) {
    word.head = heads[root + word.id];
    word.deprel = names[relations[root + word.id]];
  }
}

export function byTransitions(parser: TransitionParser): TreeParser {
  return {
    async parse(batch, _, indices) {
      const tagged = indices.map((i) => (parser.choosesTags ? withOtherReadings(batch, i) : batch.sentences[i]));
      await parser.parse(tagged, batch.threads);
      return tagged.map(({ words }) => ({ words }));
    },
  };
}

const wordsAt = ({ sentences }: Batch, indices: readonly number[]): Word[][] => indices.map((i) => sentences[i].words);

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
  const { rows } = batch;
  const votes = { heads: new Int32Array(rows.count).fill(-1), weights: new Float32Array(rows.count) };
  for (const [sentence, { words, arcs }] of disputed) {
    words.forEach(({ id }, i) => {
      votes.heads[rows.of(sentence, id)] = arcs[i]?.head ?? -1;
      votes.weights[rows.of(sentence, id)] = arcs[i]?.weight ?? CONSTRAINT_WEIGHT;
    });
  }
  batch.trees = batch.sentences.map(({ words }, i) => (disputed.has(i) ? undefined : words));
  const findings = await batch.analyse({ dependencies: true, votes });
  for (const [sentence, { words }] of disputed) readTree(batch, findings, sentence, words);
  return findings;
}

const disputes = ({ words, arcs }: RuleParse): boolean =>
  arcs.some((arc, i) => arc && arc.weight !== 0 && arc.head !== words[i].head);

/** Only a sentence in which a rule disputes the graph parser's tree is decoded twice. A constraint also sets the label. */
export function byGraphAndRules(grammar: Grammar, trace: boolean): TreeParser {
  return {
    needsGraph: true,
    async parse(batch, findings, indices) {
      for (const i of indices) readTree(batch, findings, i, batch.sentences[i].words);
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
        isBound({ id, head }) {
          const arc = arcs[id - 1];
          return arc !== undefined && arc.head === head && arc.weight === undefined;
        },
      }));
    },
  };
}
