/** Tells an order to `tú` from a statement in the third person, which is spelt the same: `corta`. */
import { isSubject, type Features, type Token, type Word } from "@hondo/sentence";
import type { TaggedTree } from "../passes.js";

const ORDER: Features = { Mood: "Imp", Number: "Sing", Person: "2", VerbForm: "Fin" };
const STATEMENT: Features = { Mood: "Ind", Number: "Sing", Person: "3", Tense: "Pres", VerbForm: "Fin" };

/** These verbs have orders with forms of their own, such as `pon` and `ve`. */
const IRREGULAR_VERBS = /^(?:ser|ir|haber|decir|salir|.*(?:hacer|poner|tener|venir))$/;

const isOrder = ({ feats }: Word): boolean => feats.Mood === "Imp" && feats.Person === "2" && feats.Number === "Sing";

const mayBeOrder = ({ feats, lemma = "" }: Word): boolean =>
  feats.Mood === "Ind" &&
  Object.keys(STATEMENT).every((name) => feats[name] === STATEMENT[name]) &&
  !IRREGULAR_VERBS.test(lemma);

/** The `Agrégase` of a law is a statement, since an order to `tú` takes `se` only before another pronoun: `dáselo`. */
export function markEncliticStatements(words: readonly Word[]): void {
  for (const word of words) {
    if (word.id === words.length || words[word.id].form.length !== 2 || word.feats.Mood !== "Imp") continue;
    if (word.feats.Person !== "2" || words[word.id].form.toLowerCase() !== "se") continue;
    if (words.at(word.id + 1)?.upos !== "PRON") word.feats = { ...STATEMENT };
  }
}

/** Today only an order has other pronouns written onto it, as in `córtalas`. */
export function markEncliticOrders(words: readonly Word[], tokens: readonly Token[]): void {
  for (const { words: ids } of tokens) {
    if (ids.length === 1 || !mayBeOrder(words[ids[0] - 1])) continue;
    const pronouns = ids.slice(1).map((id) => words[id - 1].form.toLowerCase());
    if (pronouns[0] !== "se" || /^l[ao]/.test(pronouns.at(1) ?? "")) words[ids[0] - 1].feats = { ...ORDER };
  }
}

/** A verb that is joined to an order is one too, unless it has a subject, or a pronoun or `no` before it. */
export function markCoordinatedOrders({ words, dependents, keepsTags }: TaggedTree): void {
  if (keepsTags) return;
  for (const word of words) {
    if (word.deprel !== "conj" || word.upos !== "VERB" || !isOrder(words[(word.head ?? 0) - 1]) || !mayBeOrder(word))
      continue;
    const showsStatement = (other: Word): boolean =>
      isSubject(other) || (other.id < word.id && (other.upos === "PRON" || other.lemma === "no"));
    if (!dependents[word.id].some(showsStatement)) word.feats = { ...ORDER };
  }
}
