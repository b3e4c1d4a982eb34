/** The six structural errors of Chiruzzo, "Statistical Deep Parsing for Spanish", section 5.5.4. */
import { Trait } from "@hondo/native-cky";
import { outline, type Sentence } from "@hondo/sentence";
import { wordTraits } from "./lexicon.js";

const NO_ERRORS = {
  "Invalid coordinations": 0,
  "Invalid relatives": 0,
  "Double specifiers": 0,
  "Invalid clitics": 0,
  "Triple clitics": 0,
  "Right noun specifiers": 0,
};

export type StructuralErrors = typeof NO_ERRORS;

/** Counts the errors from the words and the leaves' categories alone, without the grammar that the parsers follow. */
export function structuralErrors(sentences: readonly Sentence[]): StructuralErrors {
  const errors = { ...NO_ERRORS };
  for (const { hpsg, words } of sentences) {
    if (!hpsg) continue;
    const { leaves, attachments, constituents } = outline(hpsg);
    const is = (leaf: number, trait: number): boolean =>
      leaves[leaf].words.length === 1 && (wordTraits(words[leaves[leaf].words[0] - 1].form) & trait) !== 0;
    const specifiers = leaves.map(() => 0);
    const clitics = leaves.map(() => 0);
    constituents.forEach(({ rule, head, dependent }, i) => {
      const { first, last } = attachments[dependent];
      // A phrase comes straight after its right daughter.
      const joinsRightConjunct = (phrase: number): boolean =>
        phrase > 0 &&
        constituents.at(phrase)?.rule === "coord_left" &&
        constituents[phrase - 1].rule === "coord_right" &&
        constituents[phrase - 1].last === constituents[phrase].last;
      if ((rule === "coord_left" && !joinsRightConjunct(i)) || (rule === "coord_right" && !joinsRightConjunct(i + 1)))
        errors["Invalid coordinations"]++;
      if (rule.includes("spec") && ++specifiers[head] === 2) errors["Double specifiers"]++;
      if (rule === "head_spec" && /^[npwz]/.test(leaves[head].supertag)) errors["Right noun specifiers"]++;
      if (rule === "clitic_head" && (first !== last || !is(dependent, Trait.clitic))) errors["Invalid clitics"]++;
      if (rule === "clitic_head" && ++clitics[head] === 3) errors["Triple clitics"]++;
      if (rule !== "head_rel") return;
      // The pronoun may follow punctuation, prepositions and determiners.
      let opening = first;
      while (opening < last && !is(opening, Trait.relative) && /^[fsd]/.test(leaves[opening].supertag)) opening++;
      if (!is(opening, Trait.relative)) errors["Invalid relatives"]++;
    });
  }
  return errors;
}
