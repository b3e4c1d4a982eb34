/** Tells which scheme of labels a treebank has. */
import { columnsOfTrees, type Sentence } from "@hondo/sentence";
import type { Scheme } from "./scheme.js";
import { LANGUAGE_SCHEMES } from "./schemes.js";
import { SurfaceTrees } from "./surface.js";
import { SchemeRules } from "./word-rules.js";

const SENTENCES_TO_TELL_SCHEME = 200;

/** Names the scheme whose tables fit the surface trees best. */
export function schemeOf(sentences: readonly Pick<Sentence, "words">[]): string {
  const trees = sentences.slice(0, SENTENCES_TO_TELL_SCHEME).map(({ words }) => words);
  const has = (pattern: RegExp): boolean => trees.flat().some(({ deprel = "" }) => pattern.test(deprel));
  if (has(/^(?:analyt_|aux_refl_|prepos$|sub_conj$|punc$|subj$|obl_)/)) return "ancora-upf";
  if (!has(/^(?:case|mark|aux|cop|cc)\S*:comp$|^nsubj$/)) return "none";
  const surface = new SurfaceTrees(columnsOfTrees(trees), new SchemeRules("universal"));
  const descriptions = trees.flatMap((words, i) => words.map(({ id }) => surface.describe(surface.words.rowOf(i, id))));
  const emptyWordsIn = ({ emptyWords }: Scheme): number =>
    descriptions.filter((text) => emptyWords.some((pattern) => pattern.test(text))).length;
  // A language's scheme must find one more empty word in a hundred than the universal one does.
  const universal = { name: "universal", count: emptyWordsIn(surface.rules.scheme) + descriptions.length / 100 };
  const others = LANGUAGE_SCHEMES.map(([name, scheme]) => ({ name, count: emptyWordsIn(scheme) }));
  return others.reduce((best, other) => (other.count > best.count ? other : best), universal).name;
}
