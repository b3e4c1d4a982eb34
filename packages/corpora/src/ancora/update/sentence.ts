/** Brings a sentence of UD Spanish-AnCora up to today's conventions, by rule and from AnCora's functions. */
import { correctTree } from "@hondo/dependency";
import { languageOf } from "@hondo/languages";
import { leafOfWords, type Sentence, type Word } from "@hondo/sentence";
import type { AncoraAnalysis } from "../analysis.js";
import { updateTree, type FunctionOf } from "./tree.js";
import { splitPercentages, updateWord } from "./words.js";

/** A phrase with a preposition bears its function on that. A clitic that is written onto its verb has none. */
function functionsIn({ tree, projections, units }: AncoraAnalysis, words: readonly Word[]): FunctionOf {
  const leafOf = leafOfWords(tree);
  return (word) => {
    const leaf = leafOf[word.id];
    if (units[leaf].category === "v" && word.upos === "PRON") return undefined;
    const markers = words.filter(({ head, deprel }) => head === word.id && (deprel === "case" || deprel === "mark"));
    return [...markers, word].map(({ id }) => projections[leafOf[id]].attributes.func).find((func) => func);
  };
}

/** `analysis` is of the same words, if AnCora has them. Its HPSG tree comes along only if the sentence has it. */
export function updateSentence(sentence: Sentence, analysis?: AncoraAnalysis): Sentence {
  const words = sentence.words.map(({ deps: _deps, ...word }): Word => word);
  updateTree(words, analysis ? functionsIn(analysis, words) : () => undefined);
  words.forEach(updateWord);
  const { emptyNodes: _emptyNodes, ...result } = splitPercentages({ ...sentence, words });
  correctTree(result.words, { language: languageOf("es") });
  return result;
}
