/**
 * The `coref` layer's part in a sentence: it finds the mentions and encodes them. They get their chains afterwards, from
 * a `DocumentLinker`, once the sentences before have been parsed too.
 */
import type { LayerDefinition } from "@hondo/inference";
import {
  ABSENT,
  idsBetween,
  spanFinder,
  spanFinderInColumns,
  type Mention,
  type ParsedSentence,
  type Span,
  type SpanFinder,
} from "@hondo/sentence";
import { withoutMentionMarks } from "@hondo/treebank";
import type { Candidate } from "./candidates.js";
import { noteFound } from "./found.js";
import { Kind, KIND_OF_TYPE } from "./kinds.js";
import { linkerOf, NETWORK } from "./network.js";
import { MentionReader } from "./reader.js";
import { Trait } from "./traits.js";

/** What the layer adds to the time of a word's tags and tree. */
const COST = 0.2;

function mentionOf({ head, isNull, first, last }: Candidate, spanOf: SpanFinder): Mention {
  if (isNull) return { chain: 0, words: [], verb: head };
  const words = idsBetween(first, last);
  const { start, end } = spanOf(words);
  return { chain: 0, words, head, start, end };
}

/** Gives the words by which a later mention may call this one. A pronoun has none. */
function labelOf({ type, name, core }: Candidate, spanOf: SpanFinder): Span | undefined {
  const { first, last } = name ?? core;
  return KIND_OF_TYPE[type] > Kind.noun ? undefined : spanOf(idsBetween(first, last));
}

/** Given words may come with the mentions of a corpus, which the layer's own replace. */
function dropGivenMarks({ rows, root, length }: ParsedSentence): void {
  const { vocabulary, misc } = rows;
  for (let row = root + 1; row <= root + length; row++)
    if (misc[row] !== ABSENT) misc[row] = vocabulary.idOrAbsent(withoutMentionMarks(vocabulary.strings[misc[row]]));
}

export const COREF_LAYER: LayerDefinition<"coref"> = {
  name: "coref",
  heads: [],
  isOffered: ({ description }) => NETWORK in description.networks,
  needs: ({ description }) => ("entity" in description.labels ? ["dep", "entities"] : ["dep"]),
  start({ data, engine }) {
    const reader = new MentionReader(data);
    const linker = linkerOf(data, engine);
    return {
      readsVectors: true,
      costOf: (words) => COST * words,
      async decode(batch) {
        const { candidates, traits, ...input } = await reader.read(batch);
        const records = await linker.encode(input);
        const recordSize = records.length / Math.max(1, traits.length / Trait.count);
        let end = 0;
        for (const sentence of batch.sentences) {
          const { given, fields, index } = sentence;
          if (given) dropGivenMarks(sentence);
          const spanOf =
            given || fields.plain !== undefined ? spanFinder(sentence.toSentence()) : spanFinderInColumns(sentence);
          const start = end;
          end += candidates[index].length;
          fields.mentions = candidates[index].map((candidate) => mentionOf(candidate, spanOf));
          noteFound(sentence, {
            language: data.description.language,
            records: records.subarray(start * recordSize, end * recordSize),
            traits: traits.subarray(start * Trait.count, end * Trait.count),
            labels: candidates[index].map((candidate) => labelOf(candidate, spanOf)),
          });
        }
      },
    };
  },
};
