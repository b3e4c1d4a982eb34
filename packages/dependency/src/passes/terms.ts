/** Makes each of a user's terms one phrase of the tree. */
import type { ParsedSentence, WordView } from "@hondo/sentence";
import type { TermList } from "@hondo/text";

const isFunctionWord = ({ deprel = "" }: WordView): boolean => /^(?:punct|case|det|mark|cc|aux|cop)/.test(deprel);

function depthOf(word: WordView): number {
  let depth = 0;
  for (let above = word.governor; above; above = above.governor) depth++;
  return depth;
}

/** Of a term's words that have their heads outside it, the highest full word keeps its head, and gets the others. */
export function joinTerms(sentence: ParsedSentence, terms: TermList): void {
  for (const { words: ids } of terms.termsIn(sentence)) {
    const words = ids.map((id) => sentence.rows.viewOf(sentence.root + id));
    const tops = words.filter(({ head = 0 }) => !ids.includes(head)).sort((a, b) => depthOf(a) - depthOf(b));
    const top = tops.find((word) => !isFunctionWord(word) || word.dependents.length > 0) ?? tops[0];
    for (const word of tops) {
      if (word === top) continue;
      word.head = top.id;
      if (word.deprel !== "punct") word.deprel = word.id < top.id ? "compound" : "flat";
    }
  }
}
