/**
 * The post-processing of Sangati and Mazza, "An English Dependency Treebank à la Tesnière", section 4.2, and the two
 * mends that its section 4.3 asks for. Each conversion has already joined its compound verbs.
 */
import { inAnyLanguage } from "@hondo/languages";
import type { Block, Category } from "@hondo/sentence";
import type { Draft, ClassifiedWord } from "./draft.js";

const RAISING_ADJECTIVES = inAnyLanguage("raisingAdjectives");

const ascending = (a: number, b: number): number => a - b;
const firstWord = ({ full, conjuncts }: Draft): number => (full.length > 0 ? full[0] : firstWord(conjuncts[0]));
const byFirstWord = (a: Draft, b: Draft): number => firstWord(a) - firstWord(b);

/** Most lists are in order already, and `sort` is slow to find that out. */
function sortInPlace<T>(items: T[], order: (a: T, b: T) => number): T[] {
  for (let i = 1; i < items.length; i++) if (order(items[i - 1], items[i]) > 0) return items.sort(order);
  return items;
}

function categoryUnder(governor: Category, { isCircumstantial }: Draft): Category {
  if (governor === "noun") return "adjective";
  return governor === "verb" && !isCircumstantial ? "noun" : "adverb";
}

class Finisher {
  constructor(private readonly words: readonly ClassifiedWord[]) {}

  finish(draft: Draft, governor?: Category, categoryOfJunction?: Category): Block {
    if (governor === "noun") this.transferByAdjective(draft);
    const category = this.at(firstWord(draft)).category;
    const derived = categoryOfJunction ?? (governor === undefined ? category : categoryUnder(governor, draft));
    const empty = sortInPlace(draft.empty, ascending);
    const dependents = sortInPlace(draft.dependents, byFirstWord).map((one) => this.finish(one, category));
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
      empty.length < 3 ? draft.wordJunctions : [...this.junctionsOfEmptyWords(empty), ...draft.wordJunctions];
    const transferrers = empty.filter((id) => this.at(id).kind === "transferrer");
    if (junctions.length > 0) block.wordJunctions = junctions;
    if (transferrers.length > 0) block.fullTransferrers = transferrers;
    return block;
  }

  /** Joins compound verbs and names, from the bottom up. */
  merge(draft: Draft): void {
    for (const part of draft.conjuncts) this.merge(part);
    for (const part of draft.dependents) this.merge(part);
    if (draft.conjunctions.length > 0) this.joinVerbs(draft);
    if (draft.dependents.some(this.isName)) this.joinNames(draft);
  }

  private at(id: number): ClassifiedWord {
    return this.words[id - 1];
  }

  private readonly isName = ({ full }: Draft): boolean =>
    full.length > 0 && full.every((id) => this.at(id).kind === "name");

  /** Proper nouns that touch are one name, as governor and dependent or as sisters. So is a fixed adverb. */
  private joinNames(draft: Draft): void {
    const names = [draft, ...draft.dependents].filter(this.isName).sort((a, b) => a.full[0] - b.full[0]);
    for (let i = 1; i < names.length; i++) {
      const [left, right] = names.slice(i - 1, i + 1);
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

  /** Finds runs of prepositions, or of auxiliaries, that a conjunction joins: `up to and through`. */
  private junctionsOfEmptyWords(empty: readonly number[]): Draft["wordJunctions"] {
    return empty.flatMap((id) => {
      if (this.at(id).kind !== "conjunction" || !empty.includes(id - 1)) return [];
      const { kind } = this.at(id - 1);
      if (kind !== "linker" && kind !== "auxiliary") return [];
      const run = (step: number): number[] => {
        const ids: number[] = [];
        for (let next = id + step; empty.includes(next) && this.at(next).kind === kind; next += step) ids.push(next);
        return ids.sort(ascending);
      };
      const conjuncts = [run(-1), run(1)];
      return conjuncts[1].length > 0 ? { conjuncts, conjunctions: [id] } : [];
    });
  }

  /** The adjective of "a forum likely to bring attention" becomes an empty word of its infinitive. */
  private transferByAdjective(draft: Draft): void {
    const { full, dependents } = draft;
    if (full.length !== 1 || dependents.length !== 1 || !RAISING_ADJECTIVES.has(this.at(full[0]).lower)) return;
    const [verb] = dependents;
    if (this.at(firstWord(verb)).category !== "verb" || !verb.empty.includes(full[0] + 1)) return;
    this.at(full[0]).kind = "transferrer";
    Object.assign(draft, verb, { empty: [...draft.empty, ...full, ...verb.empty] });
  }
}

export function finish(draft: Draft, words: readonly ClassifiedWord[]): Block {
  const finisher = new Finisher(words);
  finisher.merge(draft);
  return finisher.finish(draft);
}
