/** Which prepositions are governed, and how actants are numbered, in each language. */
import type { Word } from "@hondo/treebank";
import type { Dependent, Derivation } from "./derive.js";
import type { Rolesets } from "./frame-files.js";

const lemmaOf = ({ lemma, form }: Word): string => (lemma ?? form).toLowerCase();
const isNoun = ({ upos = "" }: Word): boolean => /^(?:NOUN|PROPN|PRON|NUM)$/.test(upos);
const hasArg0 = ({ frame }: Dependent): boolean => frame?.args.some(({ role }) => role === "arg0") ?? false;

/** `el capitán de la nave` relates two things, and `una mesa de madera` describes one. */
function isGenitive(marker: Word, { word, head, childrenOf }: Dependent): boolean {
  const refers =
    word.upos === "PROPN" || word.upos === "PRON" || childrenOf(word).some(({ deprel }) => deprel === "det");
  return lemmaOf(marker) === "de" && isNoun(head) && word.deprel === "nmod" && refers;
}

export const SPANISH: Derivation = {
  language: "es",
  isGoverned(marker, dependent) {
    const { word, head, role, childrenOf } = dependent;
    // A fixed phrase such as `a través de` always means something.
    if (marker.upos !== "ADP" || childrenOf(marker).some(({ deprel }) => deprel === "fixed")) return false;
    if (role !== undefined) return role >= 0;
    if (/^(?:[nc]subj|i?obj|[cx]comp)$/.test(word.deprel ?? "")) return true;
    return (
      isGenitive(marker, dependent) ||
      (/^(?:ADV|ADJ)$/.test(head.upos ?? "") &&
        /^(?:de|a)$/.test(lemmaOf(marker)) &&
        word.id > head.id &&
        word.deprel !== "conj")
    );
  },
  /** AnCora's classes b and c are unaccusatives and states, and it puts passives in b. */
  hasAgent(dependent) {
    const { head, frame, childrenOf } = dependent;
    const auxiliaries = childrenOf(head).flatMap((child) =>
      child.deprel === "aux" ? lemmaOf(child) : (child.deprel ?? []),
    );
    const isPassive =
      auxiliaries.includes("ser") ||
      auxiliaries.includes("expl:pass") ||
      (head.feats.VerbForm === "Part" && !auxiliaries.includes("haber"));
    return hasArg0(dependent) || isPassive || !/\.[bc]\d$/.test(frame?.sense ?? "");
  },
  unnumbered: "II",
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
};
