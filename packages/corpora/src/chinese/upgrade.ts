/** Brings UD Chinese GSD from version 1 to version 2, and from the traditional script to the simplified. */
import { entityOf, sentenceOf, type Features, type Sentence, type Word } from "@hondo/sentence";
import { upgradeTree } from "./relations.js";

/** Version 1 has ASCII marks for these. */
const FULL_WIDTH: Record<string, string | undefined> = {
  ",": "，",
  ".": "。",
  "(": "（",
  ")": "）",
  ":": "：",
  ";": "；",
  "?": "？",
  "!": "！",
};

/** The simplified treebank has these for the corner brackets. */
const QUOTES: Record<string, string | undefined> = { "「": "“", "」": "”", "『": "‘", "』": "’" };

function featuresOf({ form, upos, feats, deprel }: Word, before: Word): Features {
  const { Case, Mood, ...kept } = feats;
  if (upos === "NUM") return { NumType: form.startsWith("第") ? "Ord" : "Card" };
  if (upos === "X") return { Foreign: "Yes" };
  if (before.deprel === "neg" && deprel === "advmod") return { Polarity: "Neg" };
  if ((upos === "VERB" || upos === "AUX") && /^[不沒未]/.test(form)) return { Polarity: "Neg" };
  if (upos === "ADP") return {};
  return { ...(Case === "Gen" && { Case }), ...(Mood === "Inter" && { PartType: "Int" }), ...kept };
}

/** Only two words in Latin letters have a space between them. */
function writtenOut(words: Word[], { comments, roles, entities }: Sentence): Sentence {
  const tokens = words.map(({ form }, i) => ({
    text: form,
    gap: /[a-z0-9]$/i.test(form) && /^[a-z0-9]/i.test(words.at(i + 1)?.form ?? "") ? " " : "",
  }));
  const sentence: Sentence = { ...sentenceOf(tokens), words, ...(roles && { roles }) };
  if (entities) sentence.entities = entities.map((entity) => entityOf(sentence, entity.type, entity.words));
  const kept = comments?.filter((line) => !/^#\s*(?:text|translit)\b/.test(line)) ?? [];
  return kept.length > 0 ? { ...sentence, comments: [...kept, `# text = ${sentence.text}`] } : sentence;
}

/** Also restores the spacing and the full-width marks, and takes each form for its lemma. */
export function upgradeChinese(sentence: Sentence): Sentence {
  const given = sentence.words;
  const words = (given[0].head === undefined ? given : upgradeTree(given)).map((word, i) => {
    const form = (word.upos === "PUNCT" ? FULL_WIDTH[word.form] : undefined) ?? word.form;
    return { ...word, form, lemma: word.lemma ?? form, feats: featuresOf(word, given[i]) };
  });
  return writtenOut(words, sentence);
}

/** Resolves to a function that rewrites a sentence in the simplified script. */
export async function chineseSimplifier(): Promise<(sentence: Sentence) => Sentence> {
  const { Converter } = await import("opencc-js/t2cn");
  // The library's own type for this does not resolve as an ES module.
  const convert = Converter({ from: "tw", to: "cn" }) as (text: string) => string;
  const simplified = (text: string): string => QUOTES[text] ?? convert(text);
  const simplifiedWord = (word: Word): Word => ({
    ...word,
    form: simplified(word.form),
    lemma: word.lemma && simplified(word.lemma),
  });
  return (sentence) => writtenOut(sentence.words.map(simplifiedWord), sentence);
}
