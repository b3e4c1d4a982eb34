/** Holds the tagger's guess for a verb against what its form allows, where the table can tell. */
import { childOf, isAuxiliary, isIn, isVerb, readFeatures, type Node } from "./nodes.js";
import type { Tree } from "./tree.js";

export function correctVerbs({ nodes, lexicon: { readVerb } }: Tree): void {
  if (!readVerb) return;
  for (const node of nodes) {
    if (!isVerb(node)) continue;
    const { lemma, readings } = readVerb(node.form, node.lemma);
    if (lemma !== node.lemma) node.citation = node.lemma = lemma;
    const fits = readings.some(
      ({ VerbForm, Mood = "", Tense = "" }) =>
        VerbForm === node.verbForm && (VerbForm !== "Fin" || (Mood === node.mood && Tense === node.tense)),
    );
    // A participle may be irregular, so the tagger is doubted only where the sentence would have no other verb.
    const mayBeParticiple = node.verbForm === "Part" && (node.head !== undefined || node.children.some(isAuxiliary));
    if (fits || mayBeParticiple || readings.length === 0) continue;
    node.mood = node.tense = "";
    readFeatures(node, readings[0]);
  }
}

/** Where "was" and "went" are one word, it is the second before a destination. */
export function goingTakenForCopula(node: Node, tree: Tree): void {
  if (!isIn(node, "going") || isAuxiliary(node)) return;
  const { go, to } = tree.lexicon.supplied;
  const next = tree.at(node.id + 1);
  if (!go || next?.relation !== "case" || !(next.form === to || isIn(next, "destination"))) return;
  Object.assign(node, { tag: "VERB", lemma: go, citation: go, classes: tree.lexicon.classes.get(go) ?? [] });
}

/** A bare word with an infinitive's ending is one, if it is in a list of them or has their marker. */
export function infinitiveTakenForNoun(node: Node, { lexicon }: Tree): void {
  if (node.tag !== "NOUN" || !lexicon.infinitiveEnding?.test(node.form) || childOf(node, "det")) return;
  const isListed = node.relation === "conj" && node.head?.verbForm === "Inf";
  if (!isListed && (!childOf(node, "mark") || childOf(node, "cop"))) return;
  Object.assign(node, { tag: "VERB", verbForm: "Inf", citation: node.form, lemma: node.form });
  if (node.relation === "nmod") node.relation = "acl";
}
