/** Named entities, as they are stored. CoNLL-U has them in MISC, as in `NE=B-PER`, or under another tool's key. */
import {
  entitiesOfLabels,
  isEntityLabel,
  labelsOfEntities,
  OUTSIDE_ENTITY,
  type Entity,
  type Sentence,
  type Word,
} from "@hondo/sentence";
import * as v from "valibot";
import { detailsInMisc, ENTITY_SCORE, ENTITY_VALUE, isDetailItem, itemsOfDetails } from "./entity-values.js";
import { count, ids, isWordOf, type StoredLayer } from "./stored-layer.js";

export const ENTITY_KEY = "NE=";

/**
 * These are the marks of entities, in the order of preference: Hondo's own; that of Stanza, CLASSLA and Trankit; that of the Danish and
 * Norwegian treebanks; some rarer ones; and a bare label, as spaCy reads it.
 */
const MARKS = [
  /(?:^|\|)NE=([^|]*)/,
  /(?:^|\|)NER(?:_?tag)?=([^|]*)/i,
  /(?:^|\|)name=([^|]*)/i,
  /(?:^|\|)(?:ne|ent|entity|NamedEntity)=([^|]*)/i,
  /(?:^|\|)(O|[BILEUS]-[^|=]+)(?=\||$)/,
];
const ANY_MARK = new RegExp(MARKS.map(({ source }) => source).join("|"), "i");

/** There are no labels if no word has that mark, or if one has a value of some other scheme. */
function labelsUnder(mark: RegExp, words: readonly Word[]): string[] | undefined {
  const values = words.map(({ misc = "" }) => mark.exec(misc)?.[1]);
  const labels = values.map((value) => value ?? OUTSIDE_ENTITY);
  return values.some((value) => value) && labels.every(isEntityLabel) ? labels : undefined;
}

function entitiesInMisc(sentence: Sentence): Entity[] | undefined {
  if (!sentence.words.some(({ misc }) => misc !== undefined && ANY_MARK.test(misc))) return undefined;
  const labels = MARKS.map((mark) => labelsUnder(mark, sentence.words)).find((found) => found);
  if (!labels) return undefined;
  return entitiesOfLabels(sentence, labels).map((entity) => ({
    ...entity,
    ...detailsInMisc(sentence.words[entity.words[0] - 1].misc),
  }));
}

/** Marks that already say the same stay as they are, and so do those under other keys. */
function withMarks(sentence: Sentence): Word[] {
  const { words } = sentence;
  const labels = labelsOfEntities(sentence);
  const marked = entitiesInMisc(sentence);
  if (marked && labelsOfEntities({ words, entities: marked }).join() === labels.join()) return words;
  // Without a mark of Hondo's own in the sentence, another tool's would be read back in place of its entities.
  const marksOutside = sentence.entities?.length === 0 && MARKS.slice(1).some((mark) => labelsUnder(mark, words));
  return words.map((word, i) => {
    const own = labels[i] !== OUTSIDE_ENTITY || marksOutside ? [ENTITY_KEY + labels[i]] : [];
    if (own.length === 0 && !word.misc?.includes(ENTITY_KEY)) return word;
    const others = word.misc?.split("|").filter((item) => !item.startsWith(ENTITY_KEY)) ?? [];
    return { ...word, misc: [...own, ...others].join("|") || undefined };
  });
}

/** An entity's value or score goes on its first word, and any earlier one goes away. */
function withDetails(words: readonly Word[], entities: readonly Entity[] = []): Word[] {
  const starting = new Map(entities.map((entity) => [entity.words[0], entity]));
  return words.map((word) => {
    const own = itemsOfDetails(starting.get(word.id));
    if (own.join() === itemsOfDetails(detailsInMisc(word.misc)).join()) return word;
    const others = word.misc?.split("|").filter((item) => !isDetailItem(item)) ?? [];
    return { ...word, misc: [...others, ...own].join("|") || undefined };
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
      value: v.optional(ENTITY_VALUE),
      score: v.optional(ENTITY_SCORE),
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
  misc: { read: entitiesInMisc, write: (sentence) => ({ words: withDetails(withMarks(sentence), sentence.entities) }) },
};
