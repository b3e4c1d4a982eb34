/**
 * The post-processing of Sangati and Mazza, "An English Dependency Treebank à la Tesnière", section 4.2, and the two
 * mends that its section 4.3 asks for. Each route has already joined its compound verbs.
 */
import type { Block, Category } from "@hondo/sentence";
import type { Draft, WordFacts } from "./draft.js";

/** With an infinitive, these make an adjective of it and add little: `a forum likely to bring attention`. */
const RAISING_ADJECTIVES =
  /^(?:(?:un)?likely|(?:un)?able|apt|bound|certain|due|liable|sure|susceptibles?|suscetíve(?:l|is)|(?:in)?capa(?:z|ces|zes))$/i;

const ascending = (a: number, b: number): number => a - b;
const firstWord = ({ full, conjuncts }: Draft): number => (full.length > 0 ? full[0] : firstWord(conjuncts[0]));
const byFirstWord = (a: Draft, b: Draft): number => firstWord(a) - firstWord(b);

/** In place. Most lists are in order already, and `sort` is slow to find that out. */
function sorted<T>(items: T[], order: (a: T, b: T) => number): T[] {
  for (let i = 1; i < items.length; i++) if (order(items[i - 1], items[i]) > 0) return items.sort(order);
  return items;
}

class Finisher {
  constructor(private readonly words: readonly WordFacts[]) {}

  finish(draft: Draft, governor?: Category, shared?: Category): Block {
    if (governor === "noun") this.transferByAdjective(draft);
    const category = this.at(firstWord(draft)).category;
    const derived =
      shared ??
      (governor === undefined
        ? category
        : governor === "noun"
          ? "adjective"
          : governor === "verb" && !draft.isCircumstantial
            ? "noun"
            : "adverb");
    const empty = sorted(draft.empty, ascending);
    const dependents = sorted(draft.dependents, byFirstWord).map((one) => this.finish(one, category));
    const block: Block =
      draft.conjuncts.length === 0
        ? { full: draft.full, empty, category, derived, dependents }
        : {
            conjuncts: draft.conjuncts.map((one) => this.finish(one, undefined, derived)),
            conjunctions: draft.conjunctions.sort(ascending),
            empty,
            category,
            derived,
            dependents,
          };
    const junctions =
      empty.length < 3 ? draft.wordJunctions : [...this.joinedEmptyWords(empty), ...draft.wordJunctions];
    const transferrers = empty.filter((id) => this.at(id).kind === "transferrer");
    if (junctions.length > 0) block.wordJunctions = junctions;
    if (transferrers.length > 0) block.fullTransferrers = transferrers;
    return block;
  }

  /** From the bottom up. */
  merge(draft: Draft): void {
    for (const part of draft.conjuncts) this.merge(part);
    for (const part of draft.dependents) this.merge(part);
    if (draft.conjunctions.length > 0) this.joinVerbs(draft);
    if (draft.dependents.some(this.isName)) this.joinNames(draft);
  }

  private at(id: number): WordFacts {
    return this.words[id - 1];
  }

  private readonly isName = ({ full }: Draft): boolean => {
    for (const id of full) if (this.at(id).kind !== "name") return false;
    return full.length > 0;
  };

  /** Proper nouns that touch are one name, whether one governs the other or both have the same governor. So are the words of a fixed adverb. */
  private joinNames(draft: Draft): void {
    const names = [draft, ...draft.dependents].filter(this.isName).sort((a, b) => a.full[0] - b.full[0]);
    for (let i = 1; i < names.length; i++) {
      const [left, right] = [names[i - 1], names[i]];
      const isAlike = this.at(left.full[0]).category === this.at(right.full[0]).category;
      if (left.full.at(-1) !== right.full[0] - 1 || !isAlike) continue;
      const [kept, lost] = right === draft ? [right, left] : [left, right];
      draft.dependents = draft.dependents.filter((one) => one !== lost);
      kept.full = [...left.full, ...right.full];
      kept.empty.push(...lost.empty);
      kept.dependents.push(...lost.dependents);
      names[i] = kept;
    }
  }

  /** Bare verbs that share an auxiliary are one compound verb. */
  private joinVerbs(draft: Draft): void {
    const { conjuncts, conjunctions } = draft;
    const isBareVerb = ({ full, empty, dependents }: Draft): boolean =>
      full.length === 1 && empty.length + dependents.length === 0 && this.at(full[0]).category === "verb";
    if (!conjuncts.every(isBareVerb) || !draft.empty.some((id) => this.at(id).kind === "auxiliary")) return;
    draft.wordJunctions.push({ conjuncts: conjuncts.map(({ full }) => full), conjunctions });
    Object.assign(draft, {
      full: conjuncts.flatMap(({ full }) => full),
      empty: [...draft.empty, ...conjunctions],
      conjuncts: [],
      conjunctions: [],
    });
  }

  /** Runs of prepositions, or of auxiliaries, that a conjunction joins: `up to and through`. */
  private joinedEmptyWords(empty: readonly number[]): Draft["wordJunctions"] {
    return empty.flatMap((id) => {
      if (this.at(id).kind !== "conjunction" || !empty.includes(id - 1)) return [];
      const { kind } = this.at(id - 1);
      const run = (step: number): number[] => {
        const ids: number[] = [];
        for (let next = id + step; empty.includes(next) && this.at(next).kind === kind; next += step) ids.push(next);
        return ids.sort(ascending);
      };
      const conjuncts = [run(-1), run(1)];
      return (kind === "linker" || kind === "auxiliary") && conjuncts[1].length > 0
        ? { conjuncts, conjunctions: [id] }
        : [];
    });
  }

  private transferByAdjective(draft: Draft): void {
    const { full, dependents } = draft;
    if (full.length !== 1 || dependents.length !== 1 || !RAISING_ADJECTIVES.test(this.at(full[0]).form)) return;
    const [verb] = dependents;
    if (this.at(firstWord(verb)).category !== "verb" || !verb.empty.includes(full[0] + 1)) return;
    this.at(full[0]).kind = "transferrer";
    Object.assign(draft, verb, { empty: [...draft.empty, ...full, ...verb.empty] });
  }
}

export function finish(draft: Draft, words: readonly WordFacts[]): Block {
  const finisher = new Finisher(words);
  finisher.merge(draft);
  return finisher.finish(draft);
}
