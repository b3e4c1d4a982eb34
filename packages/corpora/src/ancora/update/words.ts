/** Updates the tags, lemmas and features in which UD Spanish-AnCora has changed between 2021 and release 2.15. */
import { isLeaf, withFeatures, type HpsgNode, type Sentence, type Token, type Word } from "@hondo/sentence";

type Change = Partial<Pick<Word, "upos" | "lemma">> & { feats?: Partial<Word["feats"]> };

const INTERROGATIVE = /^(?:qué|quiénes|quién|cuál(?:es)?|cuánt[oa]s?|dónde|adónde|cuándo|cómo)$/;
export const ADVERBIAL = /^(?:a?d[oó]nde|cu[aá]ndo|c[oó]mo)$/;
const BARE = { Gender: undefined, Number: undefined, Person: undefined, NumForm: undefined, NumType: undefined };
const NEGATIVE = /^(?:no|nunca|jamás|tampoco|ni)$/;

const pronTypeOf = (form: string): string => (INTERROGATIVE.test(form) ? "Int" : "Rel");
const isAdverbialPronoun = ({ form, upos }: Word): boolean => upos === "PRON" && ADVERBIAL.test(form);
const isCode = ({ form }: Word): boolean => /\d/.test(form) && /[a-z]/.test(form);

/** Every row that fits applies, in order. A row sees the word with its form in lower case. */
const CHANGES: readonly [fits: (word: Word) => boolean, change: (form: string) => Change][] = [
  [({ lemma }) => lemma === "buen", () => ({ lemma: "bueno" })],
  [({ lemma, upos }) => lemma === "mal" && upos === "ADJ", () => ({ lemma: "malo" })],
  [({ feats }) => "AdvType" in feats, () => ({ feats: { AdvType: undefined } })],
  [({ feats }) => feats.PronType === "Int,Rel", (form) => ({ feats: { PronType: pronTypeOf(form) } })],
  [
    ({ form, upos }) => upos === "PRON" && /^cuy[oa]s?$/.test(form),
    () => ({ upos: "DET", feats: { PronType: "Rel" } }),
  ],
  [
    (word) => isAdverbialPronoun(word) && word.deprel === "mark",
    () => ({ upos: "SCONJ", feats: { ...BARE, PronType: undefined } }),
  ],
  [isAdverbialPronoun, (form) => ({ upos: "ADV", feats: { ...BARE, PronType: pronTypeOf(form) } })],
  [
    ({ form, upos = "" }) => NEGATIVE.test(form) && /^(?:ADV|CCONJ|PART)$/.test(upos),
    () => ({ feats: { Polarity: "Neg" } }),
  ],
  [(word) => isCode(word) && (word.upos === "NOUN" || word.upos === "NUM"), () => ({ upos: "SYM", feats: BARE })],
];

export function updateWord(word: Word): void {
  const form = word.form.toLowerCase();
  for (const [fits, changeOf] of CHANGES) {
    if (!fits({ ...word, form })) continue;
    const { feats, ...others } = changeOf(form);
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
