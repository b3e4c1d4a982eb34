/** The noun phrases of a sentence in Universal Dependencies. */
import { idsBetween } from "./columns/word-tree.js";
import type { Sentence, Word } from "./sentence.js";
import { spanFinder, type Span } from "./spans.js";
import { wordsUnder } from "./tree.js";
import { baseRelation, dependentsOf, isAuxiliary } from "./words.js";

export interface NounPhrase extends Span {
  head: number;
  words: number[];
}

const CHUNK_RELATIONS = /^(?:det|amod|nummod|compound|flat|fixed|clf|goeswith|nmod:poss)(?::|$)/;
const WHOLE_PHRASE_RELATIONS = /^(?:nmod|acl|appos)(?::|$)/;
const NON_HEAD_RELATIONS = /^(?:compound|flat|fixed|clf|goeswith|case|mark|cc|amod|det)$/;

/**
 * Each noun or name with its determiners, numbers and adjectives, and without its preposition. These do not overlap.
 * With `whole`, each also has its prepositional phrases, appositions and relative clauses, and so may hold others.
 */
export function nounPhrases(sentence: Sentence, { whole = false } = {}): NounPhrase[] {
  const { words, tokens } = sentence;
  const dependents = dependentsOf(words);
  const spanOf = spanFinder(sentence);
  const afterPreposition = new Set(
    tokens.flatMap(({ words: [first, ...rest] }) => (words[first - 1].upos === "ADP" ? rest : [])),
  );

  function idsOf(head: Word): number[] {
    // A predicate's own phrase starts after its copula.
    const copula = dependents[head.id].findLast((word) => isAuxiliary(word) && word.id < head.id)?.id ?? 0;
    const modifiers = dependents[head.id].filter(
      ({ id, deprel = "" }) =>
        id > copula && (CHUNK_RELATIONS.test(deprel) || (whole && WHOLE_PHRASE_RELATIONS.test(deprel))),
    );
    const own = new Set(wordsUnder(dependents, modifiers).map(({ id }) => id));
    const isPunctuation = (id: number): boolean => words[id - 1].upos === "PUNCT";
    const belongs = (id: number): boolean => own.has(id) || (words[id - 1]?.head === head.id && isPunctuation(id));
    let first = head.id;
    let last = head.id;
    while (belongs(first - 1)) first--;
    while (belongs(last + 1)) last++;
    while (first < head.id && (isPunctuation(first) || afterPreposition.has(first))) first++;
    while (last > head.id && isPunctuation(last) && !(own.has(last) && /^[)\]»”]$/.test(words[last - 1].form))) last--;
    return idsBetween(first, last);
  }

  const phrases = words
    .filter((word) => word.head !== undefined && /^(?:NOUN|PROPN)$/.test(word.upos ?? ""))
    .filter((word) => !NON_HEAD_RELATIONS.test(baseRelation(word)))
    .map((head) => ({ head: head.id, words: idsOf(head) }));
  const inner = new Set(whole ? [] : phrases.flatMap(({ head, words: ids }) => ids.filter((id) => id !== head)));
  return phrases.flatMap((phrase) => (inner.has(phrase.head) ? [] : { ...spanOf(phrase.words), ...phrase }));
}
