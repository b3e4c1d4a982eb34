/** The tags, lemmas and features in which UD Spanish-AnCora has changed between 2021 and release 2.15. */
import {
  isLeaf,
  withFeatures,
  type Features,
  type HpsgNode,
  type Sentence,
  type Token,
  type Word,
} from "@hondo/sentence";

type Change = Partial<Pick<Word, "upos" | "lemma">> & { feats?: Partial<Features> };

const INTERROGATIVE = /^(?:qué|quiénes|quién|cuál(?:es)?|cuánt[oa]s?|dónde|adónde|cuándo|cómo)$/;
export const ADVERBIAL = /^(?:a?d[oó]nde|cu[aá]ndo|c[oó]mo)$/;
const BARE = { Gender: undefined, Number: undefined, Person: undefined, NumForm: undefined, NumType: undefined };

/** Each row that fits the word, in lower case, applies. */
const CHANGES: readonly (readonly [
  fits: (form: string, word: Word) => boolean,
  change: (form: string, word: Word) => Change,
])[] = [
  [(_, { lemma }) => lemma === "buen", () => ({ lemma: "bueno" })],
  [(_, { lemma, upos }) => lemma === "mal" && upos === "ADJ", () => ({ lemma: "malo" })],
  [(_, { feats }) => "AdvType" in feats, () => ({ feats: { AdvType: undefined } })],
  [
    (_, { feats }) => feats.PronType === "Int,Rel",
    (form) => ({ feats: { PronType: INTERROGATIVE.test(form) ? "Int" : "Rel" } }),
  ],
  [
    (form, { upos }) => upos === "PRON" && /^cuy[oa]s?$/.test(form),
    () => ({ upos: "DET", feats: { PronType: "Rel" } }),
  ],
  [
    (form, { upos }) => upos === "PRON" && ADVERBIAL.test(form),
    (form, { deprel }) =>
      deprel === "mark"
        ? { upos: "SCONJ", feats: { ...BARE, PronType: undefined } }
        : { upos: "ADV", feats: { ...BARE, PronType: INTERROGATIVE.test(form) ? "Int" : "Rel" } },
  ],
  [
    (form, { upos = "" }) => /^(?:no|nunca|jamás|tampoco|ni)$/.test(form) && /^(?:ADV|CCONJ|PART)$/.test(upos),
    () => ({ feats: { Polarity: "Neg" } }),
  ],
  [
    (form, { upos = "" }) => /\d/.test(form) && /[a-z]/.test(form) && /^(?:NOUN|NUM)$/.test(upos),
    () => ({ upos: "SYM", feats: { ...BARE } }),
  ],
];

export function updateWord(word: Word): void {
  const form = word.form.toLowerCase();
  for (const [fits, changeOf] of CHANGES) {
    if (!fits(form, word)) continue;
    const { feats, ...others } = changeOf(form, word);
    Object.assign(word, others, { feats: withFeatures(word.feats, feats) });
  }
}

/** Makes two tokens of a number and its `%`, in every layer. The sign takes the word's place in the tree. */
export function splitPercentages(sentence: Sentence): Sentence {
  const isOneToken = new Set(sentence.tokens.flatMap(({ words }) => (words.length === 1 ? words : [])));
  const split = sentence.words
    .filter(({ id, form }) => isOneToken.has(id) && /^\d[\d.,]*%$/.test(form))
    .map(({ id }) => id);
  if (split.length === 0) return sentence;
  const moved = (id: number): number => id + split.filter((other) => other <= id).length;
  const covered = (ids: readonly number[]): number[] =>
    ids.flatMap((id) => (split.includes(id) ? [moved(id) - 1, moved(id)] : moved(id)));
  const words = sentence.words.flatMap((word): Word[] => {
    const own = { ...word, id: moved(word.id), head: moved(word.head ?? 0) };
    if (!split.includes(word.id)) return [own];
    const form = word.form.slice(0, -1);
    const feats = { NumForm: "Digit", NumType: "Card" };
    return [
      { id: own.id - 1, form, lemma: form, upos: "NUM", feats, head: own.id, deprel: "nummod" },
      { ...own, form: "%", lemma: "%", upos: "SYM", feats: {} },
    ];
  });
  const tokens = sentence.tokens.flatMap((token): Token[] => {
    const { text, start, end } = token;
    const ids = covered(token.words);
    if (ids.length === token.words.length) return [{ ...token, words: ids }];
    return [
      { text: text.slice(0, -1), start, end: end - 1, words: [ids[0]] },
      { text: "%", start: end - 1, end, words: [ids[1]] },
    ];
  });
  const movedNode = (node: HpsgNode): HpsgNode =>
    isLeaf(node)
      ? { ...node, words: covered(node.words) }
      : { ...node, children: [movedNode(node.children[0]), movedNode(node.children[1])] };
  return { ...sentence, tokens, words, ...(sentence.hpsg && { hpsg: movedNode(sentence.hpsg) }) };
}
