/** Which prepositions are governed, and how actants are numbered, in each language. */
import { lemmaOf, type Word } from "@hondo/sentence";
import type { Dependent, Derivation } from "./derive.js";
import type { Rolesets } from "./frame-files.js";
import { isGenitive, isNoun, nounActant, PORTUGUESE_NOUNS, SPANISH_NOUNS } from "./nouns.js";

const hasArg0 = ({ frame }: Dependent): boolean => frame?.args.some(({ role }) => role === "arg0") ?? false;

/** A fixed phrase such as `a través de` always means something. */
const isPlainPreposition = (marker: Word, { childrenOf }: Dependent): boolean =>
  (marker.upos === "ADP" || lemmaOf(marker) === "de") && !childrenOf(marker).some(({ deprel }) => deprel === "fixed");

/** "Lejos de casa", "igual a mí". */
const completesModifier = (marker: Word, { word, head }: Dependent): boolean =>
  /^(?:ADV|ADJ)$/.test(head.upos ?? "") &&
  /^(?:de|a)$/.test(lemmaOf(marker)) &&
  word.id > head.id &&
  word.deprel !== "conj";

/** A dative is the third actant. Whatever else has lost its preposition is the second. */
function byRelation({ word, head, childrenOf }: Dependent, isGoverned: boolean): string | undefined {
  const isDative =
    word.feats.Case === "Dat" || childrenOf(word).some((marker) => marker.deprel === "case" && lemmaOf(marker) === "a");
  const hasObject = childrenOf(head).some(({ deprel }) => deprel === "obj" || deprel === "ccomp");
  if (!/^(?:obl|obl:arg|iobj|nmod|acl|advcl)$/.test(word.deprel ?? "")) return undefined;
  if (!isGoverned && word.deprel !== "obl:arg" && word.deprel !== "iobj") return undefined;
  return hasObject || (isDative && word.upos === "PRON") ? "III" : "II";
}

export const SPANISH: Derivation = {
  language: "es",
  isGoverned(marker, dependent) {
    const { word, role, theme = "" } = dependent;
    const lemma = lemmaOf(marker);
    if (!isPlainPreposition(marker, dependent) || /^(?:sin|según|durante|mediante|tras|bajo)$/.test(lemma))
      return false;
    // A verb asks for a place, but leaves the choice between `sobre`, `bajo` and `en` to the speaker.
    if (/^(?:loc|des|ori)$/.test(theme) && !/^(?:a|de)$/.test(lemma)) return false;
    if (role !== undefined) return role >= 0;
    if (/^(?:[nc]subj|i?obj|[cx]comp|obl:)/.test(word.deprel ?? "")) return true;
    return isGenitive(marker, dependent, SPANISH_NOUNS) || completesModifier(marker, dependent);
  },
  /** AnCora's classes b and c are unaccusatives and states, and it puts passives in b. A noun's themes say the same. */
  hasAgent(dependent) {
    const { head, frame, childrenOf } = dependent;
    if (hasArg0(dependent)) return true;
    if (isNoun(head)) return !frame?.args.some(({ role, theme }) => role === "arg1" && theme === "tem");
    const own = childrenOf(head);
    const isPassive =
      own.some((child) => child.deprel?.endsWith(":pass")) ||
      (head.feats.VerbForm === "Part" && !own.some((child) => lemmaOf(child) === "haber"));
    return isPassive || !/\.[bc]\d$/.test(frame?.sense ?? "");
  },
  unnumbered: (dependent, isGoverned) =>
    nounActant(dependent, isGoverned, SPANISH_NOUNS) ?? byRelation(dependent, isGoverned),
  auxiliariesTakeLinkers: true,
};

/** Its roles are projected, and too rough to number actants. Its treebank calls most prepositional objects `obl`. */
export const PORTUGUESE: Derivation = {
  language: "pt",
  isGoverned(marker, dependent) {
    const { word, head } = dependent;
    const lemma = lemmaOf(marker);
    if (/^(?:[nc]subj|i?obj|[cx]comp|obl:)/.test(word.deprel ?? "")) return /^(?:a|de|em|com|por|para)$/.test(lemma);
    if (!isPlainPreposition(marker, dependent)) return false;
    const followsVerb = head.upos === "VERB" && word.deprel === "obl" && word.id > head.id && /^(?:a|de)$/.test(lemma);
    if (followsVerb) return word.upos !== "NUM" && !PORTUGUESE_NOUNS.time.test(lemmaOf(word));
    return isGenitive(marker, dependent, PORTUGUESE_NOUNS) || completesModifier(marker, dependent);
  },
  hasAgent: () => true,
  unnumbered: (dependent, isGoverned) =>
    nounActant(dependent, isGoverned, PORTUGUESE_NOUNS) ?? byRelation(dependent, isGoverned),
  auxiliariesTakeLinkers: true,
  ignoresRoles: true,
};

/** The frame files list each role's prepositions. */
export function english(rolesets: Rolesets): Derivation {
  return {
    language: "en",
    isGoverned(marker, { word, head, frame, role = -1 }) {
      const lemma = lemmaOf(marker);
      if (word.deprel === "obl:agent") return true;
      if (role < 0) return false;
      return (
        (lemma === "of" && isNoun(head)) ||
        (lemma === "by" && role === 0) ||
        (rolesets
          .get(frame?.sense ?? "")
          ?.get(role)
          ?.has(lemma) ??
          false)
      );
    },
    hasAgent: (dependent) => hasArg0(dependent) || (rolesets.get(dependent.frame?.sense ?? "")?.has(0) ?? true),
  };
}

/** A localiser goes where there is a preposition too, as in 在…中. Projected roles are too rough to number actants. */
export const CHINESE: Derivation = {
  language: "zh",
  isGoverned: (marker, { word, childrenOf }) =>
    marker.id > word.id &&
    childrenOf(word).some(({ id, upos, deprel }) => id < word.id && upos === "ADP" && deprel === "case"),
  hasAgent: () => true,
  ignoresRoles: true,
};
