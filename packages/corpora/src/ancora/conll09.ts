/**
 * An AnCora sentence in the manner of the CoNLL-2009 shared task: each terminal is a word, a null subject is `_`,
 * function words are heads, and a label is a syntactic function or else a phrase's name.
 */
import { frameOf, predicatesOf, roleLabel, sentenceOf, type Sentence, type Word } from "@hondo/sentence";
import { universalTag } from "@hondo/treebank";
import type { AncoraAnalysis } from "./analysis.js";

export function conll09Sentence({ tree, units, projections, semantics }: AncoraAnalysis): Sentence {
  const words = units.map((unit, leaf): Word => {
    const form = unit.node.attributes.wd?.trim().normalize().replace(/\s+/g, "_") ?? "_";
    const { governor } = tree.attachments[leaf];
    const { name, attributes } = projections[leaf];
    return {
      id: leaf + 1,
      form,
      ...(unit.words.length > 0 && { lemma: unit.node.attributes.lem?.trim().replace(/\s+/g, "_") || form }),
      upos: unit.words.length > 0 ? unit.category : "p",
      feats: unit.tag.length < 2 ? {} : { postype: unit.tag[1], ...universalTag(unit.tag).feats },
      head: governor + 1,
      deprel: governor < 0 ? "sentence" : attributes.func || name,
    };
  });
  const predicates = predicatesOf(tree);
  const roles = words.flatMap(({ id, lemma }, predicate) => {
    const args = semantics.flatMap(({ role, theme }, leaf) =>
      role !== undefined && predicates[leaf] === predicate ? { head: leaf + 1, label: roleLabel({ role, theme }) } : [],
    );
    const { sense } = semantics[predicate];
    return lemma !== undefined && (sense !== undefined || args.length > 0)
      ? frameOf(words, id, `${lemma}.${sense ?? "00"}`, args)
      : [];
  });
  return { ...sentenceOf(words.map(({ form }) => ({ text: form }))), words, roles };
}
