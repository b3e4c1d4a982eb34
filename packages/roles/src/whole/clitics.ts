/** The roles of clitic pronouns. A treebank gives none to one that is written onto its verb, and two to a doubled one. */
import { isCoreRole, lemmaOf, splitRoleLabel, type Argument, type Frame } from "@hondo/sentence";
import type { Clauses } from "./clauses.js";

/** Whether a phrase with `a` is what a clitic stands for, though the labeller gave it another role. */
function isRepeated(clitic: Argument, phrase: Argument, { sense }: Frame, clauses: Clauses): boolean {
  const [pronoun, head] = [clitic, phrase].map((argument) => clauses.words[(argument.head ?? 0) - 1]);
  const isMarked = clauses.under(head).some((word) => word.deprel === "case" && lemmaOf(word) === "a");
  if (!isMarked || !/^(?:ben|exp)$/.test(phrase.theme ?? "")) return false;
  if ("Number" in head.feats && head.feats.Number !== pronoun.feats.Number) return false;
  const { transitive } = clauses.language.frames ?? {};
  return (
    pronoun.feats.Case === "Dat" ||
    (transitive !== undefined &&
      sense.endsWith(transitive) &&
      pronoun.feats.Case === "Acc" &&
      pronoun.feats.Person === "3")
  );
}

/** Joins each doubling clitic to the phrase that it doubles. */
export function joinDoubles(frame: Frame, clauses: Clauses): void {
  const isClitic = ({ words }: Argument): boolean =>
    words.length === 1 && clauses.isClitic(clauses.words[words[0] - 1]);
  for (const clitic of frame.args.filter((argument) => isCoreRole(argument.role) && isClitic(argument))) {
    const phrases = frame.args.filter((other) => other.head !== null && other.clitic === undefined && !isClitic(other));
    const phrase =
      phrases.find(({ role }) => role === clitic.role) ??
      phrases.find((other) => isRepeated(clitic, other, frame, clauses));
    if (!phrase) continue;
    if (phrase.role !== clitic.role) Object.assign(phrase, { role: clitic.role, theme: clitic.theme });
    // One that has climbed from an infinitive belongs to that, and doubles nothing.
    if (clauses.words[clitic.words[0] - 1].head !== phrase.head) phrase.clitic = clitic.words[0];
    frame.args.splice(frame.args.indexOf(clitic), 1);
  }
}

/** A clitic whose role is taken doubles the phrase that has it. */
export function addClitics(frame: Frame, clauses: Clauses): void {
  const { classes } = clauses.language.frames ?? {};
  for (const word of clauses.under(clauses.of(frame))) {
    const isDative = word.deprel === "obl:arg" || word.deprel === "iobj";
    if (!(isDative || word.deprel === "obj") || !clauses.isClitic(word)) continue;
    if (frame.args.some(({ words, clitic }) => clitic === word.id || words.includes(word.id))) continue;
    const [subject, object] = clauses.labelsOf(frame);
    const [dative, accusative] = classes ? ["arg2-ben", "arg1-pat"] : ["arg2", "arg1"];
    // A verb whose subject is its arg1 can have no other.
    const label = splitRoleLabel(
      isDative
        ? dative
        : (object ??
            (subject.startsWith("arg1") && frame.args.some(({ role }) => role === "arg1") ? dative : accusative)),
    );
    if (!frame.args.some(({ role }) => role === label.role))
      frame.args.push({ ...label, head: word.id, words: [word.id], added: true });
  }
}
