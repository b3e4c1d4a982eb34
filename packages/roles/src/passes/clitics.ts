/** The roles of clitic pronouns. A treebank gives none to one that is written onto its verb, and two to a doubled one. */
import { isCoreRole, type Argument, type Frame } from "@hondo/sentence";
import { partsOfLabel } from "../role-labels.js";
import { hasRole, type FramedClauses } from "./clauses.js";

const isClitic = ({ words }: Argument, clauses: FramedClauses): boolean =>
  words.length === 1 && clauses.isClitic(words[0]);

/** Whether a dative clitic stands for a phrase with the object marker, though the labeller gave that another role. */
function isRepeated(clitic: Argument, { head, theme = "" }: Argument, clauses: FramedClauses): boolean {
  const pronoun = clauses.featsOf(clitic.head ?? 0);
  const noun = clauses.featsOf(head ?? 0);
  const agrees = !("Number" in noun) || noun.Number === pronoun.Number;
  return pronoun.Case === "Dat" && agrees && clauses.hasObjectMarker(head ?? 0) && /^(?:ben|exp)$/.test(theme);
}

function joinToPhrase(clitic: Argument, frame: Frame, clauses: FramedClauses): void {
  const phrases = frame.args.filter(
    (other) => other.head !== null && other.clitic === undefined && !isClitic(other, clauses),
  );
  const phrase =
    phrases.find(({ role }) => role === clitic.role) ?? phrases.find((other) => isRepeated(clitic, other, clauses));
  if (!phrase) return;
  if (phrase.role !== clitic.role) Object.assign(phrase, { role: clitic.role, theme: clitic.theme });
  // A clitic that has climbed from an infinitive belongs to that verb, and doubles nothing.
  if (clauses.headOf(clitic.words[0]) !== phrase.head) phrase.clitic = clitic.words[0];
  frame.args.splice(frame.args.indexOf(clitic), 1);
}

/** Joins each doubling clitic to the phrase that it doubles. */
export function joinDoubledClitics(frame: Frame, _: number, clauses: FramedClauses): void {
  const clitics = frame.args.filter((argument) => isClitic(argument, clauses) && isCoreRole(argument.role));
  for (const clitic of clitics) joinToPhrase(clitic, frame, clauses);
}

function addCliticRole(frame: Frame, word: number, isDative: boolean, clauses: FramedClauses): void {
  if (frame.args.some(({ words, clitic }) => clitic === word || words.includes(word))) return;
  const hasThemes = clauses.language.frames?.classes !== undefined;
  const dative = hasThemes ? "arg2-ben" : "arg2";
  const accusative = hasThemes ? "arg1-pat" : "arg1";
  const [subject, object] = clauses.usualLabelsOf(frame);
  // A verb whose subject is its arg1 can have no other, so its clitic must be a dative.
  const isArg1Taken = subject.startsWith("arg1") && hasRole(frame, "arg1");
  const label = partsOfLabel(isDative ? dative : (object ?? (isArg1Taken ? dative : accusative)));
  if (!hasRole(frame, label.role)) frame.args.push({ ...label, head: word, words: [word], added: true });
}

/** Gives a clitic without a role its usual one. If a phrase has that role already, the clitic only doubles it. */
export function addCliticRoles(frame: Frame, clause: number, clauses: FramedClauses): void {
  for (let word = clauses.firstUnder(clause); word; word = clauses.nextBeside(word)) {
    const deprel = clauses.deprelOf(word);
    const isDative = deprel === "obl:arg" || deprel === "iobj";
    if ((isDative || deprel === "obj") && clauses.isClitic(word)) addCliticRole(frame, word, isDative, clauses);
  }
}
