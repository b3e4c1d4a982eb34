/** Tells an order to `tú` from a statement in the third person, which is spelt the same: `corta`. */
import { isSubject, wordsWithFeatures, wordsWithRelation, type Features, type Word } from "@hondo/sentence";
import type { FindWords } from "../passes.js";

const ORDER: Features = { Mood: "Imp", Number: "Sing", Person: "2", VerbForm: "Fin" };
const STATEMENT: Features = { Mood: "Ind", Number: "Sing", Person: "3", Tense: "Pres", VerbForm: "Fin" };

/** These verbs have orders with forms of their own, such as `pon` and `ve`. */
const IRREGULAR_VERBS = /^(?:ser|ir|haber|decir|salir|.*(?:hacer|poner|tener|venir))$/;

const isOrder = ({ feats }: Word): boolean => feats.Mood === "Imp" && feats.Person === "2" && feats.Number === "Sing";

const isStatement = (feats: Features): boolean =>
  Object.keys(STATEMENT).every((name) => feats[name] === STATEMENT[name]);
const mayBeOrder = ({ feats, lemma = "" }: Word): boolean => isStatement(feats) && !IRREGULAR_VERBS.test(lemma);

const ORDERS_TO_YOU = wordsWithFeatures(({ Mood, Person }) => Mood === "Imp" && Person === "2");
const STATEMENTS = wordsWithFeatures(isStatement);
const CONJUNCTS = wordsWithRelation("conj");

/** The `Agrégase` of a law is a statement, since an order to `tú` takes `se` only before another pronoun: `dáselo`. */
export function markEncliticStatements(find: FindWords): void {
  for (const verb of find(ORDERS_TO_YOU))
    if (verb.neighbour(1)?.form.toLowerCase() === "se" && verb.neighbour(2)?.upos !== "PRON") verb.feats = STATEMENT;
}

/** Today only an order has other pronouns written onto it, as in `córtalas`. */
export function markEncliticOrders(find: FindWords): void {
  for (const verb of find(STATEMENTS)) {
    const first = verb.neighbour(1);
    if (verb.continuesToken || !first?.continuesToken || !mayBeOrder(verb)) continue;
    const second = verb.neighbour(2);
    if (first.form.toLowerCase() !== "se" || (second?.continuesToken && /^l[ao]/i.test(second.form)))
      verb.feats = ORDER;
  }
}

/** A verb that is joined to an order is one too, unless it has a subject, or a pronoun or `no` before it. */
export function markCoordinatedOrders(find: FindWords): void {
  for (const verb of find(CONJUNCTS)) {
    const first = verb.upos === "VERB" ? verb.governor : undefined;
    if (!first || !isOrder(first) || !mayBeOrder(verb)) continue;
    const showsStatement = (other: Word): boolean =>
      isSubject(other) || (other.id < verb.id && (other.upos === "PRON" || other.lemma === "no"));
    if (!verb.dependents.some(showsStatement)) verb.feats = ORDER;
  }
}
