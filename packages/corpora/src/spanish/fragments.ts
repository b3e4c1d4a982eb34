/** Makes sentences without a verb from the noun phrases of news: headings, remarks and the lines of a form. */
import type { Random } from "@hondo/collections";
import { childrenOf, subtreeOf, type Word } from "@hondo/sentence";
import { NEW_ID, capitalised, mark, pick, withFullStop, type Draft } from "../drafts.js";

const RATES = { label: 0.35, heading: 0.15, stop: 0.7 };
const LONGEST = 7;

/** Takes a noun with its adjectives, its numbers and what follows it, but without its article or preposition. */
function barePhraseOf(words: Word[], noun: Word): Draft | undefined {
  const kept = childrenOf({ words }, noun).filter(
    ({ id, deprel = "" }) =>
      /^(?:amod|nummod)/.test(deprel) || (id > noun.id && /^(?:nmod|flat|compound)/.test(deprel)),
  );
  const draft = [{ ...noun, head: 0, deprel: "root" }, ...kept.flatMap((child) => subtreeOf({ words }, child))];
  const isPlain = draft.length <= LONGEST && draft.every(({ upos }) => upos !== "PUNCT" && upos !== "VERB");
  return isPlain ? draft.sort((a, b) => a.id - b.id) : undefined;
}

/** A noun that is spelt like a verb, as `cambio` and `firma` are, is chosen first. */
export function fragmentOf(words: Word[], looksLikeVerb: (form: string) => boolean, random: Random): Draft | undefined {
  const heads = words.filter(({ deprel = "" }) => /^(?:nsubj|obj|obl|nmod)/.test(deprel));
  const nouns = heads.filter(({ upos, form }) => upos === "NOUN" && /^\p{Ll}+$/u.test(form));
  if (nouns.length === 0) return undefined;
  const likeVerbs = nouns.filter(({ form }) => looksLikeVerb(form));
  const noun = pick(likeVerbs.length > 0 && random() < 0.6 ? likeVerbs : nouns, random);
  const ended = (draft: Draft): Draft => (random() < RATES.stop ? withFullStop(draft) : draft);
  if (random() >= RATES.label) {
    const draft = barePhraseOf(words, noun);
    if (!draft || draft.length < 2) return undefined;
    return random() < RATES.heading ? [mark(pick(["#", "##", "###", "*"], random), noun.id), ...draft] : ended(draft);
  }
  const others = heads.filter((word) => word !== noun && /^(?:NOUN|PROPN|NUM)$/.test(word.upos ?? ""));
  const top = others.length > 0 ? pick(others, random) : undefined;
  const value =
    top &&
    barePhraseOf(words, top)?.map((word) => (word.head ? word : { ...word, head: NEW_ID.label, deprel: "appos" }));
  if (!value) return undefined;
  if (random() < 0.4) value[0] = { ...value[0], form: capitalised(value[0].form) };
  return ended([{ ...noun, id: NEW_ID.label, head: 0, deprel: "root" }, mark(":", top.id), ...value]);
}
