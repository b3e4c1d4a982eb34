/** Finds the likeliest entities from the network's labels on words, with a cost for one that the tree pulls apart. */
import { RANKED, type Ranking } from "@hondo/native-cky";
import { idsBetween, OUTSIDE_ENTITY, type ParsedSentence } from "@hondo/sentence";
import { hardLineStarts } from "./edges.js";
import type { Span } from "./values/passage.js";

/** The probability of a label that is not among a word's likeliest. */
const UNRANKED = 1e-4;
/** An entity starts only at a word that has one of its type's labels with at least this probability. */
const LEAST_START = 0.02;
const MOST_WORDS = 30;
/** An entity loses these log-odds for each head outside it, after the first. */
const EXTRA_HEAD_COST = 1.5;

/** Counts the heads that the words from index `first` to `last` have outside that span. Punctuation does not count. */
function outerHeads({ rows, root }: ParsedSentence, first: number, last: number): number {
  const heads = new Set<number>();
  for (let row = root + first + 1; row <= root + last + 1; row++) {
    const head = Math.max(0, rows.head[row]);
    if ((head <= first || head > last + 1) && rows.vocabulary.strings[rows.deprel[row]] !== "punct") heads.add(head);
  }
  return heads.size;
}

/** A type has the label of an entity's first word, and that of the others. */
interface EntityType {
  name: string;
  begin: number;
  inside: number;
}

export class SpanDecoder {
  /** Each label has its type of entity. */
  private readonly types: (EntityType | undefined)[];
  private readonly outside: number;
  private readonly extraHeadCost: number;

  constructor(labels: readonly string[], { followsTree = true } = {}) {
    this.extraHeadCost = followsTree ? EXTRA_HEAD_COST : 0;
    this.outside = labels.indexOf(OUTSIDE_ENTITY);
    this.types = labels.map((label) => {
      const name = label.slice(2);
      // Universal NER has a few `B-O`, which a model may have learnt as a type.
      if (label === OUTSIDE_ENTITY || name === OUTSIDE_ENTITY) return undefined;
      return { name, begin: labels.indexOf(`B-${name}`), inside: labels.indexOf(`I-${name}`) };
    });
  }

  decode(sentence: ParsedSentence, { labels, probabilities }: Ranking): Span[] {
    const { length } = sentence;
    const row = sentence.root + 1;
    const chance = (word: number, label: number): number => {
      for (let i = (row + word) * RANKED; i < (row + word + 1) * RANKED && label >= 0; i++)
        if (labels[i] === label) return Math.max(probabilities[i], UNRANKED);
      return UNRANKED;
    };
    const lineStarts = hardLineStarts(sentence);
    const opensLine = (word: number): boolean => lineStarts?.has(word + 1) === true;
    // The network sees no lines, so it may take the start of one for the middle of a name.
    const beginning = (word: number, { begin, inside }: EntityType): number =>
      chance(word, begin) + (opensLine(word) ? chance(word, inside) : 0);
    const odds = (word: number, probability: number): number => Math.log(probability / chance(word, this.outside));
    // best[i] is the best score for the words from i on, and starting[i] is the entity that starts at i in that reading.
    const best = new Array<number>(length + 1).fill(0);
    const starting: ({ type: EntityType; last: number } | undefined)[] = [];
    for (let first = length - 1; first >= 0; first--) {
      best[first] = best[first + 1];
      for (let i = (row + first) * RANKED; i < (row + first + 1) * RANKED && probabilities[i] >= LEAST_START; i++) {
        const type = this.types[labels[i]];
        if (!type) continue;
        let own = odds(first, beginning(first, type));
        for (let last = first; last < Math.min(length, first + MOST_WORDS); last++) {
          if (last > first && (opensLine(last) || chance(last, type.inside) === UNRANKED)) break;
          if (last > first) own += odds(last, chance(last, type.inside));
          if (own + best[last + 1] <= best[first]) continue;
          const score = own + best[last + 1] - this.extraHeadCost * Math.max(0, outerHeads(sentence, first, last) - 1);
          if (score <= best[first]) continue;
          best[first] = score;
          starting[first] = { type, last };
        }
      }
    }
    const spans: Span[] = [];
    for (let first = 0; first < length; first = (starting[first]?.last ?? first) + 1) {
      const span = starting[first];
      if (!span) continue;
      const { type, last } = span;
      // A span is as likely as its least likely label, that of the word after it included.
      let least = beginning(first, type);
      for (let word = first + 1; word <= last; word++) least = Math.min(least, chance(word, type.inside));
      if (last + 1 < length && !opensLine(last + 1)) least = Math.min(least, 1 - chance(last + 1, type.inside));
      const score = Math.min(1, Math.round(100 * least) / 100);
      spans.push({ type: type.name, words: idsBetween(first + 1, last + 1), score });
    }
    return spans;
  }
}
