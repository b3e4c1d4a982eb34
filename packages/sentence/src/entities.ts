/** Named entities, and their labels on words: `B-PER` begins a person, `I-PER` goes on with one, and `O` is outside. */
import type { Entity, Sentence, Word } from "./sentence.js";

/** A span of a text's characters, as a tool for annotation marks it. */
export interface LabelledSpan {
  start: number;
  end: number;
  type: string;
}

/** A text with all its entities of some types. Messages give its `file` and its `line`. */
export interface LabelledText {
  text: string;
  spans: LabelledSpan[];
  file?: string;
  line?: number;
}

export const OUTSIDE_ENTITY = "O";

/** The types of entity that may have a value. */
export const VALUE_TYPES: readonly string[] = ["DATE", "MONEY", "PERCENT"];

/** Other schemes also mark an entity's last word, with L or E, and one of a single word, with U or S. */
const LABEL = /^([BILEUS])-([^\s|]+)$/;

export const isEntityLabel = (label: string): boolean => label === OUTSIDE_ENTITY || LABEL.test(label);

/** Gives the length of the `'s` that a name's last token goes on with, or 0. `next` is the token's next word. */
export function possessiveLength(token: string, next = ""): number {
  return /^['’]/.test(next) && token.length > next.length && token.endsWith(next.slice(1)) ? next.length : 0;
}

type TokenisedWords = Pick<Sentence, "tokens"> & { words: readonly Pick<Word, "form">[] };

/** `words` are a run of ids. The offsets are those of the tokens that hold them, less any `'s` that is not among them. */
export function entityOf({ tokens, words: all }: TokenisedWords, type: string, words: number[]): Entity {
  const last = words[words.length - 1];
  const holders = tokens.filter((token) => token.words.some((id) => id >= words[0] && id <= last));
  const { text, end, words: ids } = holders[holders.length - 1];
  const excess = ids.includes(last + 1) ? possessiveLength(text, all[last].form) : 0;
  return { type, words, start: holders[0].start, end: end - excess };
}

/** An inner label, such as `I-PER`, begins an entity if none of its type is open. */
export function entitiesOfLabels(sentence: TokenisedWords, labels: readonly string[]): Entity[] {
  const runs: { type: string; words: number[] }[] = [];
  let open: string | undefined;
  labels.forEach((label, i) => {
    const [, place, type] = LABEL.exec(label) ?? ["", OUTSIDE_ENTITY, ""];
    if ("ILE".includes(place) && open === type) runs[runs.length - 1].words.push(i + 1);
    else if (place !== OUTSIDE_ENTITY) runs.push({ type, words: [i + 1] });
    open = "BI".includes(place) ? type : undefined;
  });
  return runs.map(({ type, words }) => entityOf(sentence, type, words));
}

export function labelsOfEntities({ words, entities = [] }: Pick<Sentence, "words" | "entities">): string[] {
  const labels = words.map(() => OUTSIDE_ENTITY);
  for (const entity of entities)
    for (const id of entity.words) labels[id - 1] = `${id === entity.words[0] ? "B" : "I"}-${entity.type}`;
  return labels;
}

/** CoNLL-U marks only the words of entities. In a treebank that has any, a sentence without marks has none. */
export function withEmptyEntities(treebank: Sentence[]): Sentence[] {
  return treebank.some(({ entities }) => entities) ? treebank.map((one) => ({ entities: [], ...one })) : treebank;
}
