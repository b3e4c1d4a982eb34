/** The passes on verbs and what stands around them. */
import { baseRelation, finiteVerbOf, isSubject, wordsWhere, wordsWithRelation, type WordView } from "@hondo/sentence";
import type { Trees } from "./tree.js";

const AUXILIARIES = wordsWhere("upos", (upos) => upos === "AUX");
const AUXILIARIES_BY_TREE = wordsWhere("deprel", (deprel) => ["aux", "cop"].includes(baseRelation({ deprel })));
const COPULAS = wordsWithRelation("cop", "aux:pass");
const OBJECTS = wordsWithRelation("obj", "obl:arg");
const SUBJECTS = wordsWhere("deprel", (deprel) => isSubject({ deprel }));
const REFLEXIVES = wordsWithRelation("expl:pass", "expl:pv");

/** A form that two verbs share is the copula's where the tree has a copula or a passive, as Spanish `fuimos` is. */
export function lemmatiseCopulas({ findRetaggable, language: { universal, paradigms } }: Trees): void {
  const copulas = universal?.copulas;
  if (!copulas || !paradigms) return;
  for (const word of findRetaggable(COPULAS)) {
    if (copulas.includes(word.lemma ?? "") || (word.upos !== "AUX" && word.upos !== "VERB")) continue;
    const reading = paradigms.readingsOf(word.form).find(({ infinitive }) => copulas.includes(infinitive));
    if (reading) word.lemma = reading.infinitive;
  }
}

/** Only a listed lemma can be an auxiliary, and it is one wherever the tree says so. */
export function tagAuxiliaries({ findRetaggable, language }: Trees): void {
  const auxiliaries = language.universal?.auxiliaries;
  if (!auxiliaries) return;
  for (const word of findRetaggable(AUXILIARIES)) if (!auxiliaries.includes(word.lemma ?? "")) word.upos = "VERB";
  for (const word of findRetaggable(AUXILIARIES_BY_TREE))
    if (word.upos === "VERB" && auxiliaries.includes(word.lemma ?? "")) word.upos = "AUX";
}

/** A clitic that has climbed goes back to its own verb: the `lo` of "lo intento ver" is the object of `ver`. */
export function lowerClitics(trees: Trees): void {
  const { clitics } = trees.language;
  if (!clitics) return;
  const isLowerVerb = ({ deprel, feats }: WordView): boolean =>
    deprel === "xcomp" && /^(?:Inf|Ger)$/.test(feats.VerbForm);
  const ownerOf = (verb: WordView): WordView => {
    const lower = clitics.hosts.includes(verb.lemma ?? "") ? verb.dependents.find(isLowerVerb) : undefined;
    return lower ? ownerOf(lower) : verb;
  };
  for (const word of trees.findFree(OBJECTS)) {
    const verb = word.upos === "PRON" ? word.governor : undefined;
    if (verb && word.id < verb.id && clitics.forms.test(word.form)) word.head = ownerOf(verb).id;
  }
}

/** The subject of a periphrasis belongs to its first verb: in "Ana tuvo que irse", to `tuvo`. */
export function raiseSubjects(trees: Trees): void {
  const hosts = trees.language.clitics?.hosts ?? [];
  for (const word of trees.findFree(SUBJECTS)) {
    const verb = word.governor;
    const host = verb?.deprel === "xcomp" && !finiteVerbOf(verb, verb.dependents) ? verb.governor : undefined;
    if (host && hosts.includes(host.lemma ?? "") && !host.dependents.some(isSubject)) word.head = host.id;
  }
}

/** A reflexive marks a passive if and only if its verb's subject is a passive one. The likelier pair wins. */
export function matchPassives(trees: Trees): void {
  const chance = ({ row }: WordView, deprel: string): number =>
    trees.choicesOf(row).find((choice) => choice.deprel === deprel)?.probability ?? 0;
  for (const reflexive of trees.findFree(REFLEXIVES)) {
    const subject = reflexive.governor?.dependents.find(({ deprel }) => deprel === "nsubj" || deprel === "nsubj:pass");
    if (!subject || !trees.isFree(subject.row) || (subject.deprel === "nsubj") === (reflexive.deprel === "expl:pv"))
      continue;
    const passive = chance(reflexive, "expl:pass") * chance(subject, "nsubj:pass");
    const active = chance(reflexive, "expl:pv") * chance(subject, "nsubj");
    // A treebank that marks only one of the two never makes the pair likely.
    if (passive === 0 || active === 0) continue;
    reflexive.deprel = passive > active ? "expl:pass" : "expl:pv";
    subject.deprel = passive > active ? "nsubj:pass" : "nsubj";
  }
}
