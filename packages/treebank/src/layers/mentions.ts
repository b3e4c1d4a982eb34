/** The mentions of coreference, as they are stored. CoNLL-U keeps their chains, and has no place for `refersTo`. */
import * as v from "valibot";
import { mentionsInMisc, withMentionMarks } from "./mention-marks.js";
import { count, ids, isWordOf, type StoredLayer } from "./stored-layer.js";

const optionalCount = v.optional(count);

export const STORED_MENTIONS: StoredLayer = {
  field: "mentions",
  shape: v.array(
    v.looseObject({
      chain: count,
      words: ids,
      head: optionalCount,
      start: optionalCount,
      end: optionalCount,
      verb: optionalCount,
      refersTo: v.optional(v.looseObject({ text: v.string(), start: optionalCount, end: optionalCount })),
      score: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1))),
    }),
  ),
  referenceFault(sentence) {
    for (const { words, head, verb } of sentence.mentions ?? []) {
      const unknown = [...words, verb ?? 1].find((id) => !isWordOf(sentence, id));
      if (unknown !== undefined) return `a mention has word ${unknown}, which does not exist`;
      if ((words.length === 0) === (verb === undefined)) return "a mention has either words or a verb";
      if (words.some((id, i) => id <= words[i - 1])) return "a mention's words must be in order";
      if (head !== undefined && !words.includes(head)) return "a mention's head must be one of its words";
    }
    return undefined;
  },
  misc: { read: mentionsInMisc, write: withMentionMarks },
};
