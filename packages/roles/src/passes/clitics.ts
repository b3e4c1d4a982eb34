/** The roles of clitic pronouns. A treebank gives none to one that is written onto its verb, and two to a doubled one. */
import { isCoreRole, splitRoleLabel, type Argument, type Frame } from "@hondo/sentence";
import type { Clauses } from "./clauses.js";

/** Whether a dative clitic stands for a phrase with the object marker, though the labeller gave that another role. */
function isRepeated(clitic: Argument, phrase: Argument, clauses: Clauses): boolean {
  const [pronoun, head] = [clitic, phrase].map((argument) => clauses.words[(argument.head ?? 0) - 1]);
  const agrees = !("Number" in head.feats) || head.feats.Number === pronoun.feats.Number;
  return (
    pronoun.feats.Case === "Dat" && agrees && clauses.hasObjectMarker(head) && /^(?:ben|exp)$/.test(phrase.theme ?? "")
  );
}

/** Joins each doubling clitic to the phrase that it doubles. */
export function joinDoubledClitics(frame: Frame, clauses: Clauses): void {
  const isClitic = ({ words }: Argument): boolean =>
    words.length === 1 && clauses.isClitic(clauses.words[words[0] - 1]);
  for (const clitic of frame.args.filter((argument) => isCoreRole(argument.role) && isClitic(argument))) {
    const phrases = frame.args.filter((other) => other.head !== null && other.clitic === undefined && !isClitic(other));
    const phrase =
      phrases.find(({ role }) => role === clitic.role) ?? phrases.find((other) => isRepeated(clitic, other, clauses));
    if (!phrase) continue;
    if (phrase.role !== clitic.role) Object.assign(phrase, { role: clitic.role, theme: clitic.theme });
    // A clitic that has climbed from an infinitive belongs to that verb, and doubles nothing.
    if (clauses.words[clitic.words[0] - 1].head !== phrase.head) phrase.clitic = clitic.words[0];
    frame.args.splice(frame.args.indexOf(clitic), 1);
  }
}

/** Gives a clitic without a role its usual one. If a phrase has that role already, the clitic only doubles it. */
export function addCliticRoles(frame: Frame, clauses: Clauses): void {
  const hasThemes = clauses.language.frames?.classes !== undefined;
  const dative = hasThemes ? "arg2-ben" : "arg2";
  const accusative = hasThemes ? "arg1-pat" : "arg1";
  for (const word of clauses.under(clauses.of(frame))) {
    const isDative = word.deprel === "obl:arg" || word.deprel === "iobj";
    if (!(isDative || word.deprel === "obj") || !clauses.isClitic(word)) continue;
    if (frame.args.some(({ words, clitic }) => clitic === word.id || words.includes(word.id))) continue;
    const [subject, object] = clauses.usualLabelsOf(frame);
    // A verb whose subject is its arg1 can have no other, so its clitic must be a dative.
    const isArg1Taken = subject.startsWith("arg1") && frame.args.some(({ role }) => role === "arg1");
    const label = splitRoleLabel(isDative ? dative : (object ?? (isArg1Taken ? dative : accusative)));
    if (!frame.args.some(({ role }) => role === label.role))
      frame.args.push({ ...label, head: word.id, words: [word.id], added: true });
  }
}
