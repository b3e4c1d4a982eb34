/** Adds negation and modality as PropBank has them: as `argM` with the themes `neg` and `mod`. */
import type { Frame } from "@hondo/sentence";
import type { FramedClauses } from "./clauses.js";

function add({ predicate, args }: Frame, id: number, theme: string): void {
  if (id !== predicate && !args.some((other) => other.head === id && other.theme === theme))
    args.push({ role: "argM", theme, head: id, words: [id], added: true });
}

/** A verb above this one lends its negation too, if it is a modal or has no frame of its own. */
export function addNegationAndModality(frame: Frame, clause: number, clauses: FramedClauses): void {
  const lists = clauses.language.frames;
  if (!lists) return;
  for (let word = clauses.firstUnder(clause); word; word = clauses.nextBeside(word)) {
    const deprel = clauses.deprelOf(word);
    if (deprel !== "advmod" && deprel !== "cc" && deprel !== "aux") continue;
    const isListed = (deprel === "aux" ? lists.modals : lists.negations).includes(clauses.lemmaOf(word));
    // A fixed phrase such as "no obstante" negates nothing.
    if (isListed && !clauses.dependentOf(word, "fixed")) add(frame, word, deprel === "aux" ? "mod" : "neg");
  }
  const above = clauses.deprelOf(clause) === "xcomp" ? clauses.headOf(clause) : 0;
  if (!above) return;
  const linker = clauses.dependentOf(clause, "mark");
  const lemma = clauses.lemmaOf(above);
  const isModal = lists.modals.includes(linker ? `${lemma}_${clauses.lemmaOf(linker)}` : lemma);
  if (isModal) add(frame, above, "mod");
  if (clauses.uposOf(above) === "VERB" && (isModal || !clauses.frameOf(above)))
    addNegationAndModality(frame, above, clauses);
}
