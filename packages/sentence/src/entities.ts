/** Named entities, and their labels on words: `B-PER` begins a person, `I-PER` goes on with one, and `O` is outside. */
import type { Entity, Sentence } from "./sentence.js";

export const OUTSIDE_ENTITY = "O";

/** Other schemes also mark an entity's last word, with L or E, and one of a single word, with U or S. */
const LABEL = /^([BILEUS])-([^\s|]+)$/;

export const isEntityLabel = (label: string): boolean => label === OUTSIDE_ENTITY || LABEL.test(label);

/** `words` are a run of ids. The offsets are those of the tokens that hold them. */
export function entityOf({ tokens }: Pick<Sentence, "tokens">, type: string, words: number[]): Entity {
  const holders = tokens.filter((token) => token.words.some((id) => id >= words[0] && id <= words[words.length - 1]));
  return { type, words, start: holders[0].start, end: holders[holders.length - 1].end };
}

/** An inner label, such as `I-PER`, begins an entity if none of its type is open. */
export function entitiesOfLabels(sentence: Pick<Sentence, "tokens">, labels: readonly string[]): Entity[] {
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
