/** Short sentences in the making: lists of words whose ids and heads are not yet in order. */
import type { Random } from "@hondo/collections";
import { sentenceOf, type Sentence, type Word } from "@hondo/sentence";
import { universalTag } from "@hondo/treebank";

/** In a draft, one word has the head 0. A new word has the id -1, or one from `NEW_ID` if it is a head. */
export type Draft = Word[];
export const NEW_ID = { vocative: 1001, greeting: 1002, label: 1003, apposition: 1004 };

const MARKS = new Map(
  Object.entries({ ".": "fp", ",": "fc", ":": "fd", "¡": "faa", "!": "fat", "¿": "fia", "?": "fit" }),
);

export const pick = <T>(items: readonly T[], random: Random): T => items[Math.floor(random() * items.length)];
export const capitalised = (form: string): string => form[0].toUpperCase() + form.slice(1);
export const rootOf = (draft: Draft): Word => draft.find(({ head }) => head === 0) ?? draft[0];

/** `tag` is in EAGLES. */
export function newWord(form: string, lemma: string, tag: string, head: number, deprel: string): Word {
  return { id: -1, form, lemma, ...universalTag(tag), head, deprel };
}

export const mark = (form: string, head: number): Word => newWord(form, form, MARKS.get(form) ?? "fz", head, "punct");

/** Encloses a draft in the two marks. People often leave out the first, so this does too. */
export function enclosed(draft: Draft, marks: "¿?" | "¡!", random: Random): Draft {
  const { id } = rootOf(draft);
  return [...(random() < 0.75 ? [mark(marks[0], id)] : []), ...draft, mark(marks[1], id)];
}

export const withFullStop = (draft: Draft): Draft => [...draft, mark(".", rootOf(draft).id)];

/** The sentence gets a capital, and has no layer but its dependencies. */
export function toSentence(draft: Draft): Sentence {
  const first = draft.findIndex(({ upos }) => upos !== "PUNCT");
  const words = draft.map((word, i) => ({
    ...word,
    id: i + 1,
    form: i === first ? capitalised(word.form) : word.form,
    head: draft.findIndex(({ id }) => id === word.head) + 1,
  }));
  return { ...sentenceOf(words.map(({ form }) => ({ text: form }))), words };
}
