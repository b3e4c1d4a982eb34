/** Adds negation and modality as PropBank has them: as `argM` with the themes `neg` and `mod`. */
import { lemmaOf, type Frame, type Word } from "@hondo/sentence";
import type { FramedClauses } from "./clauses.js";

/** A verb above this one lends its negation too, if it is a modal or has no frame of its own. */
export function addNegationAndModality(frame: Frame, clauses: FramedClauses): void {
  const { negations = [], modals = [] } = clauses.language.frames ?? {};
  function add({ id }: Word, theme: string): void {
    if (id !== frame.predicate && !frame.args.some((other) => other.head === id && other.theme === theme))
      frame.args.push({ role: "argM", theme, head: id, words: [id], added: true });
  }
  for (let clause: Word | undefined = clauses.of(frame); clause;) {
    const own = clauses.under(clause);
    for (const word of own) {
      if (word.deprel !== "advmod" && word.deprel !== "cc" && word.deprel !== "aux") continue;
      // A fixed phrase such as "no obstante" negates nothing.
      if (clauses.under(word).some(({ deprel }) => deprel === "fixed")) continue;
      if (word.deprel !== "aux" && negations.includes(lemmaOf(word))) add(word, "neg");
      if (word.deprel === "aux" && modals.includes(lemmaOf(word))) add(word, "mod");
    }
    const above: Word | undefined = clause.deprel === "xcomp" ? clauses.headOf(clause) : undefined;
    const linker = own.find(({ deprel }) => deprel === "mark");
    const isModal: boolean =
      above !== undefined && modals.includes(linker ? `${lemmaOf(above)}_${lemmaOf(linker)}` : lemmaOf(above));
    if (above && isModal) add(above, "mod");
    clause = above?.upos === "VERB" && (isModal || !clauses.frameOf(above)) ? above : undefined;
  }
}
