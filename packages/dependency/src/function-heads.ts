/** Turns Universal Dependencies into the surface trees that the transducer expects, where function words govern. */
import { memoise } from "@hondo/collections";
import { inAnyLanguage } from "@hondo/languages";
import { baseRelation, type Word } from "@hondo/sentence";

/** A function word governs by its own relation with this ending: `case:comp`, `aux:pass:comp`. */
const COMPLEMENT = ":comp";

/** The result is cached, because a new string would be hashed again by each table that looks it up. */
const complementOf = memoise((relation) => relation + COMPLEMENT);

const MARKERS = new Set(["case", "mark", "aux", "cop", "cc"]);
const SUBJECTS = new Set(["nsubj", "csubj"]);
/** These belong to the clause, and so to its copula, wherever they stand. */
const CLAUSAL = new Set([...SUBJECTS, "expl", "iobj", "advcl", "discourse", "vocative", "parataxis", "dislocated"]);

const NEGATIONS = inAnyLanguage("negations");
const TRAILING_NEGATIONS = inAnyLanguage("trailingNegations");
const MODALS = inAnyLanguage("modals");
const FUTURES = inAnyLanguage("futures");

/** The relation by which a comma governs a conjunct that has no conjunction. */
export const COMMA_COMPLEMENT = `punct${COMPLEMENT}`;

/** A preposition, an article or a conjunction may be part of a name, as in "Bank of the West". */
const isInName = (word: Word, head: Word): boolean =>
  word.id < head.id &&
  word.id > (head.head ?? 0) &&
  baseRelation(head) === "flat" &&
  /^(?:case|det|cc)$/.test(baseRelation(word));

function isMarker(word: Word, content: Word): boolean {
  const relation = baseRelation(word);
  if (!MARKERS.has(relation) || isInName(word, content)) return false;
  if (relation === "cc") return baseRelation(content) === "conj";
  if (word.form.charCodeAt(0) < 0x2e80 || !/^\p{sc=Han}/u.test(word.form)) return true;
  // The Chinese treebank also calls prefixes `case`, and linking adverbs and the second halves of verbs `mark`.
  if (relation === "case") return word.upos !== "PART" || word.id > content.id;
  return relation !== "mark" || (word.id > content.id && word.upos !== "VERB");
}

export function belongsToCopula(word: Word, predicate: Word, copula: Word, isClause: boolean): boolean {
  const relation = baseRelation(word);
  if (CLAUSAL.has(relation)) return true;
  if (relation === "conj") return isClause;
  if (relation !== "advmod" && relation !== "obl" && relation !== "cc" && relation !== "punct") return false;
  if (word.id < Math.min(copula.id, predicate.id) || word.feats.Polarity === "Neg") return true;
  return word.id > predicate.id && (relation !== "obl" || predicate.upos !== "ADJ");
}

const NO_MARKERS: readonly Word[] = [];
const isCopula = (word: Word): boolean => baseRelation(word) === "cop";
const isVerb = (word: Word): boolean => isCopula(word) || baseRelation(word) === "aux";

/** The nearest comes first, and a conjunction last. A verb after a noun stands above that noun's prepositions. */
function inOrder(markers: readonly Word[], content: Word): Word[] {
  const distance = ({ id }: Word): number => Math.abs(id - content.id);
  const rank = (marker: Word): number => {
    if (baseRelation(marker) === "cc" || marker.deprel === "punct") return 1e6 + distance(marker);
    if (baseRelation(marker) !== "cop" || marker.id < content.id) return distance(marker);
    return 0.5 + Math.max(0, ...markers.filter((other) => baseRelation(other) === "case").map(distance));
  };
  return markers.toSorted((a, b) => rank(a) - rank(b));
}

/** Gives each word the function words that are to govern it, from the lowest to the highest. */
function chainsOf(words: readonly Word[]): (readonly Word[])[] {
  const chains = words.map(() => NO_MARKERS);
  for (const word of words) {
    if (!word.head) continue;
    const content = words[word.head - 1];
    if (!isMarker(word, content) || (content.head && MARKERS.has(baseRelation(content)))) continue;
    const chain = chains[word.head - 1];
    chains[word.head - 1] = chain === NO_MARKERS ? [word] : [...chain, word];
  }
  const seen = new Array<boolean>(words.length + 1).fill(false);
  for (const word of words) {
    const { id, form, head = 0, deprel } = word;
    const opensConjunct = !seen[head] && id < head && words[head - 1].deprel === "conj";
    seen[head] = true;
    if (!opensConjunct || form !== "," || deprel !== "punct") continue;
    if (!chains[head - 1].some((other) => baseRelation(other) === "cc")) chains[head - 1] = [...chains[head - 1], word];
  }
  return chains.map((chain, i) => (chain.length < 2 ? chain : inOrder(chain, words[i])));
}

/** A negation belongs to the verb after it, as in "no puede ir" and "puede no ir", unless it is a trailing one. */
function negatedModal({ id, deprel, lemma = "" }: Word, chain: readonly Word[]): Word | undefined {
  if (deprel !== "advmod" || !NEGATIONS.has(lemma)) return undefined;
  const verbs = chain.filter(isVerb);
  const verb = TRAILING_NEGATIONS.has(lemma)
    ? verbs.find((other) => other.id < id)
    : verbs.findLast((other) => other.id > id);
  return verb && MODALS.has(verb.lemma ?? "") ? verb : undefined;
}

/** A verb of going with an infinitive is only a future tense, although Universal Dependencies sees no auxiliary. */
const isFuture = ({ deprel, feats }: Word, { lemma = "", feats: { Tense } }: Word): boolean =>
  deprel === "xcomp" && feats.VerbForm === "Inf" && FUTURES.has(lemma) && (Tense === "Pres" || Tense === "Imp");

/**
 * Each `case`, `mark`, `aux`, `cop` and `cc` takes the place of its head, and governs it. A subject goes to the highest
 * verb, and a negation to its modal. Each conjunct depends on the one before, through its comma if it has no conjunction.
 * The given words are not changed.
 */
export function functionHeaded(words: readonly Word[]): Word[] {
  const result = words.map((word) => ({ ...word }));
  const chains = chainsOf(words);
  const isClause = ({ id, upos }: Word): boolean => upos === "VERB" || chains[id - 1].some(isCopula);
  const hostOf = (word: Word, head: Word): Word => {
    const highest = chains[head.id - 1] === NO_MARKERS ? undefined : chains[head.id - 1].findLast(isVerb);
    if (!highest) return head;
    if (SUBJECTS.has(baseRelation(word))) return highest;
    const modal = negatedModal(word, chains[head.id - 1]);
    if (modal) return modal;
    const copula = chains[head.id - 1].find(isCopula);
    return copula && belongsToCopula(word, head, copula, isClause(word)) ? copula : head;
  };
  const lastConjuncts = [...words];
  for (const word of words) {
    const { id, head } = word;
    if (!head || chains[head - 1].includes(word)) continue;
    const chained = id > head && baseRelation(word) === "conj";
    result[id - 1].head = hostOf(word, (chained ? lastConjuncts : words)[head - 1]).id;
    if (chained) lastConjuncts[head - 1] = word;
    if (isInName(word, words[head - 1])) result[id - 1].deprel = words[head - 1].deprel;
    if (isFuture(word, words[head - 1])) result[id - 1].deprel = complementOf("aux");
  }
  chains.forEach((markers, i) => {
    let top = result[i];
    for (const { id, deprel = "" } of markers) {
      result[id - 1].head = top.head;
      result[id - 1].deprel = top.deprel;
      top.head = id;
      top.deprel = complementOf(deprel);
      top = result[id - 1];
    }
  });
  return result;
}
