/** Short sentences in the making: lists of words whose ids and heads are not yet in order. */
import type { Random } from "@hondo/collections";
import { sentenceOf, type Sentence, type Word } from "@hondo/sentence";
import { universalTag } from "@hondo/treebank";

/** One word has the head 0. An added word has the id -1, or if it is a head, one of these. */
export type Draft = Word[];
export const ADDED = { call: 1001, greeting: 1002, label: 1003, apposition: 1004 };

const MARKS: Partial<Record<string, string>> = {
  ...{ ".": "fp", ",": "fc", ":": "fd" },
  ...{ "¡": "faa", "!": "fat", "¿": "fia", "?": "fit" },
};

export const pick = <T>(items: readonly T[], random: Random): T => items[Math.floor(random() * items.length)];
export const capitalised = (form: string): string => form[0].toUpperCase() + form.slice(1);
export const childrenOf = (words: readonly Word[], { id }: Word): Word[] => words.filter(({ head }) => head === id);
export const rootOf = (draft: Draft): Word => draft.find(({ head }) => head === 0) ?? draft[0];

/** A word with all that hangs from it, in order. */
export function phraseOf(words: readonly Word[], top: Word): Word[] {
  return [top, ...childrenOf(words, top).flatMap((child) => phraseOf(words, child))].sort((a, b) => a.id - b.id);
}

/** `tag` is in EAGLES. */
export function added(form: string, lemma: string, tag: string, head: number, deprel: string): Word {
  return { id: -1, form, lemma, ...universalTag(tag), head, deprel };
}

export const mark = (form: string, head: number): Word => added(form, form, MARKS[form] ?? "fz", head, "punct");

/** Between `¿` and `?` or `¡` and `!`, of which the first is often left out. */
export function enclosed(draft: Draft, marks: "¿?" | "¡!", random: Random): Draft {
  const { id } = rootOf(draft);
  return [...(random() < 0.75 ? [mark(marks[0], id)] : []), ...draft, mark(marks[1], id)];
}

export const stopped = (draft: Draft): Draft => [...draft, mark(".", rootOf(draft).id)];

/** With a capital, and with dependencies alone. */
export function finished(draft: Draft): Sentence {
  const first = draft.findIndex(({ upos }) => upos !== "PUNCT");
  const words = draft.map((word, i) => ({
    ...word,
    id: i + 1,
    form: i === first ? capitalised(word.form) : word.form,
    head: draft.findIndex(({ id }) => id === word.head) + 1,
  }));
  return { ...sentenceOf(words.map(({ form }) => ({ text: form }))), words };
}
