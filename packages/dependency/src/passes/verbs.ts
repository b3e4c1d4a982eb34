/** The passes on verbs and what stands around them. */
import { baseRelation, finiteVerbOf, isSubject, type Word } from "@hondo/sentence";
import type { Tree } from "./tree.js";

/** A form that two verbs share is the copula's where the tree has a copula or a passive, as Spanish `fuimos` is. */
export function lemmatiseCopulas({ words, language: { universal, paradigms }, keepsTags }: Tree): void {
  const copulas = universal?.copulas;
  if (keepsTags || !copulas || !paradigms) return;
  for (const word of words) {
    if ((word.deprel !== "cop" && word.deprel !== "aux:pass") || copulas.includes(word.lemma ?? "")) continue;
    if (word.upos !== "AUX" && word.upos !== "VERB") continue;
    const reading = paradigms.readingsOf(word.form).find(({ infinitive }) => copulas.includes(infinitive));
    if (reading) word.lemma = reading.infinitive;
  }
}

/** Only a listed lemma can be an auxiliary, and it is one wherever the tree says so. */
export function tagAuxiliaries({ words, language, keepsTags }: Tree): void {
  const auxiliaries = language.universal?.auxiliaries;
  if (keepsTags || !auxiliaries) return;
  for (const word of words) {
    if (word.upos !== "AUX" && word.upos !== "VERB") continue;
    if (!auxiliaries.includes(word.lemma ?? "")) word.upos = "VERB";
    else if (baseRelation(word) === "aux" || baseRelation(word) === "cop") word.upos = "AUX";
  }
}

/** A clitic that has climbed goes back to its own verb: the `lo` of "lo intento ver" is the object of `ver`. */
export function lowerClitics(tree: Tree): void {
  const { clitics } = tree.language;
  if (!clitics) return;
  const ownerOf = (verb: Word): Word => {
    const lower = tree.dependents[verb.id].find(
      ({ deprel, feats }) => deprel === "xcomp" && /^(?:Inf|Ger)$/.test(feats.VerbForm),
    );
    return lower && clitics.hosts.includes(verb.lemma ?? "") ? ownerOf(lower) : verb;
  };
  for (const word of tree.words) {
    if (word.upos !== "PRON" || (word.deprel !== "obj" && word.deprel !== "obl:arg")) continue;
    if (!tree.isFree(word) || word.id > (word.head ?? 0) || !clitics.forms.test(word.form)) continue;
    const owner = ownerOf(tree.headOf(word));
    if (owner.id !== word.head) tree.reattach(word, owner);
  }
}

/** The subject of a periphrasis belongs to its first verb: in "Ana tuvo que irse", to `tuvo`. */
export function raiseSubjects(tree: Tree): void {
  const hosts = tree.language.clitics?.hosts ?? [];
  for (const word of tree.words) {
    if (!isSubject(word) || !tree.isFree(word)) continue;
    const verb = tree.headOf(word);
    if (verb.deprel !== "xcomp" || finiteVerbOf(verb, tree.dependents[verb.id])) continue;
    const host = tree.headOf(verb);
    if (hosts.includes(host.lemma ?? "") && !tree.dependents[host.id].some(isSubject)) tree.reattach(word, host);
  }
}

/** A reflexive marks a passive if and only if its verb's subject is a passive one. The likelier pair wins. */
export function matchPassives(tree: Tree): void {
  const chance = (word: Word, deprel: string): number =>
    tree.choicesOf(word).find((choice) => choice.deprel === deprel)?.probability ?? 0;
  for (const reflexive of tree.words) {
    if ((reflexive.deprel !== "expl:pass" && reflexive.deprel !== "expl:pv") || !tree.isFree(reflexive)) continue;
    const subject = tree.dependents[reflexive.head ?? 0].find(({ deprel = "" }) => /^nsubj(?::pass)?$/.test(deprel));
    if (!subject || !tree.isFree(subject) || (subject.deprel === "nsubj") === (reflexive.deprel === "expl:pv"))
      continue;
    const passive = chance(reflexive, "expl:pass") * chance(subject, "nsubj:pass");
    const active = chance(reflexive, "expl:pv") * chance(subject, "nsubj");
    // A treebank that marks only one of the two never makes the pair likely.
    if (passive === 0 || active === 0) continue;
    reflexive.deprel = passive > active ? "expl:pass" : "expl:pv";
    subject.deprel = passive > active ? "nsubj:pass" : "nsubj";
  }
}
