/** Named entities, as they are stored. CoNLL-U has them in MISC, as in `NE=B-PER`. */
import * as v from "valibot";
import { entitiesOfLabels, isEntityLabel, labelsOfEntities, OUTSIDE } from "../entities.js";
import type { Entity, Sentence, Word } from "../sentence.js";
import { count, ids, isWordOf, type StoredLayer } from "./stored-layer.js";

const KEY = "NE=";

/** Undefined if no word has a mark, or if one has a mark of some other scheme. */
function entitiesInMisc(sentence: Sentence): Entity[] | undefined {
  if (!sentence.words.some(({ misc }) => misc?.includes(KEY))) return undefined;
  const marks = sentence.words.map(({ misc }) => misc?.split("|").find((item) => item.startsWith(KEY)));
  const labels = marks.map((mark) => mark?.slice(KEY.length) ?? OUTSIDE);
  return marks.some((mark) => mark) && labels.every(isEntityLabel) ? entitiesOfLabels(sentence, labels) : undefined;
}

/** Marks that already say the same stay as they are. */
function withMarks(sentence: Sentence): Word[] {
  const { words } = sentence;
  const labels = labelsOfEntities(sentence);
  const marked = entitiesInMisc(sentence);
  if (marked && labelsOfEntities({ words, entities: marked }).join() === labels.join()) return words;
  return words.map((word, i) => {
    if (labels[i] === OUTSIDE && !word.misc?.includes(KEY)) return word;
    const others = word.misc?.split("|").filter((item) => !item.startsWith(KEY)) ?? [];
    return { ...word, misc: [...(labels[i] === OUTSIDE ? [] : [KEY + labels[i]]), ...others].join("|") || undefined };
  });
}

export const STORED_ENTITIES: StoredLayer = {
  field: "entities",
  shape: v.array(
    v.looseObject({
      type: v.pipe(v.string(), v.regex(/^[^\s|]+$/, "expected a name without spaces or bars")),
      words: v.pipe(ids, v.nonEmpty()),
      start: count,
      end: count,
    }),
  ),
  referenceFault(sentence) {
    const { entities = [] } = sentence;
    const all = entities.flatMap(({ words }) => words);
    const unknown = all.find((id) => !isWordOf(sentence, id));
    if (unknown !== undefined) return `an entity has word ${unknown}, which does not exist`;
    if (entities.some(({ words }) => words.some((id, i) => id !== words[0] + i)))
      return "an entity's words must follow one another";
    return new Set(all).size < all.length ? "two entities share a word" : undefined;
  },
  misc: { read: entitiesInMisc, write: withMarks },
};
