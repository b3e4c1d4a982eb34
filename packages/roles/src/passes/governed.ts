/** Adds a subject, an agent or an object that the dependency tree shows, and that the labeller passed over. */
import { isSubject, splitRoleLabel, type Frame, type Word } from "@hondo/sentence";
import type { Clauses } from "./clauses.js";

/** Such a word gets its usual role, unless another argument has that. */
export function addGovernedArguments(frame: Frame, clauses: Clauses): void {
  const clause = clauses.of(frame);
  const [subject, object] = clauses.usualLabelsOf(frame);
  const hasThemes = clauses.language.frames?.classes !== undefined;
  const labelOf = (word: Word): string | undefined => {
    if (isSubject(word)) return subject;
    if (word.deprel === "obl:agent") return hasThemes ? "arg0-agt" : "arg0";
    return word.deprel === "obj" && !clauses.isClitic(word) ? object : undefined;
  };
  for (const word of clauses.under(clause)) {
    const label = labelOf(word);
    if (label === undefined || /Rel/.test(word.feats.PronType)) continue;
    const own = splitRoleLabel(label);
    if (frame.args.some(({ role, head, words }) => role === own.role || head === word.id || words.includes(word.id)))
      continue;
    frame.args.push({ ...own, head: word.id, words: clauses.wordsUnder(word), added: true });
  }
}
