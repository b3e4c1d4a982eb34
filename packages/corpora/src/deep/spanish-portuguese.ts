/** The rules for deriving deep treebanks that Spanish and Portuguese share, chiefly for nouns without gold roles. */
import { wordList } from "@hondo/collections";
import { lemmaOf, type Word } from "@hondo/sentence";
import { hasArg0, isNoun, type Dependent } from "./derive.js";

/** Each kind of noun is a pattern of lemmas. */
interface NounKinds {
  /** The holder of an office or a tie is the noun's own first actant, so "de la nave" is the second of `capitán`. */
  holder: RegExp;
  /** A quantity, part or kind of something needs that thing, even as a bare noun: "un grupo de amigos". */
  measure: RegExp;
  /** The possessive of an event or a quality is its first actant: "su llamada", but not "su coche". */
  abstract: RegExp;
  /** After `de`, such a noun only says when. */
  time: RegExp;
}

/** Matches the listed words, and longer ones with one of the endings. */
export const lemmaPattern = (words: string, endings = ""): RegExp =>
  new RegExp(`^(?:${wordList(words).join("|")})$${endings && `|..(?:${wordList(endings).join("|")})$`}`);

export const isArgument = ({ deprel = "" }: Word): boolean => /^(?:[nc]subj|i?obj|[cx]comp|obl:)/.test(deprel);

/** A fixed phrase such as `a través de` always means something. */
export const isPlainPreposition = (marker: Word, { childrenOf }: Dependent): boolean =>
  (marker.upos === "ADP" || lemmaOf(marker) === "de") && !childrenOf(marker).some(({ deprel }) => deprel === "fixed");

/** `el capitán de la nave` relates two things, and `una mesa de madera` describes one. */
export function completesNonVerb(marker: Word, { word, head, childrenOf }: Dependent, kinds: NounKinds): boolean {
  // An adverb or an adjective takes a complement in "lejos de casa" and "igual a mí".
  if (head.upos === "ADV" || head.upos === "ADJ")
    return /^(?:de|a)$/.test(lemmaOf(marker)) && word.id > head.id && word.deprel !== "conj";
  if (lemmaOf(marker) !== "de" || !isNoun(head)) return false;
  // A noun takes a clause in "la necesidad de actuar".
  if (word.deprel !== "nmod") return word.deprel === "acl" && head.upos === "NOUN";
  if (kinds.measure.test(lemmaOf(head))) return true;
  const refers =
    word.upos === "PROPN" || word.upos === "PRON" || childrenOf(word).some(({ deprel }) => deprel === "det");
  return refers && !kinds.time.test(lemmaOf(word));
}

export function labelWithoutRole(dependent: Dependent, isGoverned: boolean, kinds: NounKinds): string | undefined {
  const { word, head, frame, childrenOf } = dependent;
  const isPossessive = word.feats.Poss === "Yes" || (word.upos === "DET" && word.feats.PronType === "Prs");
  if (isNoun(head) && (isPossessive || (isGoverned && word.deprel === "nmod"))) {
    const lemma = lemmaOf(head);
    if (hasArg0(dependent) || kinds.holder.test(lemma)) return "II";
    return !isPossessive || frame || kinds.abstract.test(lemma) || kinds.measure.test(lemma) ? "I" : "ATTR";
  }
  // A dative is the third actant. Whatever else has lost its preposition is the second.
  const isDative =
    word.feats.Case === "Dat" || childrenOf(word).some((marker) => marker.deprel === "case" && lemmaOf(marker) === "a");
  const hasObject = childrenOf(head).some(({ deprel }) => deprel === "obj" || deprel === "ccomp");
  if (!/^(?:obl|obl:arg|iobj|nmod|acl|advcl)$/.test(word.deprel ?? "")) return undefined;
  if (!isGoverned && word.deprel !== "obl:arg" && word.deprel !== "iobj") return undefined;
  return hasObject || (isDative && word.upos === "PRON") ? "III" : "II";
}
