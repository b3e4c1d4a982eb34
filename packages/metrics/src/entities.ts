/** Named entities, which must match in their type and in their place in the text. */
import { VALUE_TYPES, type Entity, type LabelledSpan, type Sentence } from "@hondo/sentence";
import { coveredBy, type Alignment, type PlacedText } from "./alignment.js";
import { overlap, type Score } from "./score.js";

type Span = Pick<Entity, "type" | "words">;

/**
 * An entity as a corpus with those types would mark it. Most corpora mark no dates, sums or percentages. AnCora calls a
 * percentage NUM, and in a sum it so calls the figures and the currency, each by itself.
 */
function inScheme(entity: Span, { words }: Sentence, types: ReadonlySet<string>): Span[] {
  if (types.has(entity.type) || !VALUE_TYPES.includes(entity.type)) return [entity];
  if (!types.has("NUM") || entity.type === "DATE") return [];
  if (entity.type === "PERCENT") return [{ type: "NUM", words: entity.words }];
  const currency = entity.words.findLast((id) => words[id - 1].upos === "NOUN");
  const marked = entity.words.filter((id) => id === currency || /\d/.test(words[id - 1].form));
  return marked.map((id) => ({ type: "NUM", words: [id] }));
}

/** Scores the spans of each text, for each type that the gold has and then for all those together. */
export function spanScores(
  gold: readonly (readonly LabelledSpan[])[],
  system: readonly (readonly LabelledSpan[])[],
): Record<string, Score> {
  const types = [...new Set(gold.flat().map(({ type }) => type))].sort();
  const scoreOf = (wanted: readonly string[]): Score => {
    const [own, found] = [gold, system].map((texts) =>
      texts.flatMap((spans, i) =>
        spans.flatMap(({ type, start, end }) => (wanted.includes(type) ? `${i} ${type} ${start}-${end}` : [])),
      ),
    );
    return overlap([...new Set(own)], found);
  };
  return { ...Object.fromEntries(types.map((type) => [type, scoreOf([type])])), Entities: scoreOf(types) };
}

/** There is no score unless both sides have the layer. Gold sentences that lack it do not count. */
export function entityScores(
  gold: readonly Sentence[],
  system: readonly Sentence[],
  alignment: Alignment,
): Record<string, Score> {
  if (![gold, system].every((sentences) => sentences.some(({ entities }) => entities))) return {};
  const isScored = coveredBy(alignment, (sentence) => gold[sentence].entities !== undefined);
  const types = new Set(gold.flatMap(({ entities = [] }) => entities.map(({ type }) => type)));
  const placed = (sentences: readonly Sentence[], text: PlacedText): string[] =>
    sentences.flatMap((sentence, i) =>
      (sentence.entities ?? [])
        .flatMap((entity) => inScheme(entity, sentence, types))
        .flatMap(({ type, words }) => {
          const [first, last] = [words[0], words[words.length - 1]].map((id) => text.sentences[i][id - 1]);
          return isScored(first) ? `${type} ${first.start}-${last.end}` : [];
        }),
    );
  return { Entities: overlap(placed(gold, alignment.gold), placed(system, alignment.system)) };
}
