/** Chooses what a new model's networks read of a pretrained encoder, and measures those vectors. */
import { speltRows } from "@hondo/inference";
import type { Description, PretrainedEncoder, ContextSpec, SpacedWords } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import type { Sentence } from "@hondo/sentence";
import { atomsOf, readsParagraphs, spacedAtoms } from "@hondo/text";

const SENTENCES_MEASURED = 300;

const layersFrom = (first: number, last: number): number[] =>
  Array.from({ length: Math.ceil(last) - Math.ceil(first) + 1 }, (_, i) => Math.ceil(first) + i).filter((n) => n > 0);

/** Of eight layers, the parser reads 2 to 4, which tell of the word, and 6 to 8, which tell of its place in the tree. */
const parserBands = (layers: number): number[][] => [
  layersFrom(layers / 4, layers / 2),
  layersFrom(layers - 2, layers),
];

/** The segmenter reads a text before the parser does, and stops sooner: at layers 4 to 6 of eight. */
const segmenterBands = (layers: number): number[][] => [layersFrom(layers / 2, (3 * layers) / 4)];

async function readingOf(
  encoder: PretrainedEncoder,
  engine: Engine,
  request: { sequences: SpacedWords; bands: number[][]; threads: number },
): Promise<ContextSpec> {
  const size = request.bands.length * encoder.width;
  const sums = new Float64Array(size);
  const squares = new Float64Array(size);
  let count = 0;
  await encoder.readerOn(engine)(request, (_sequence, _word, vector) => {
    count++;
    for (let i = 0; i < size; i++) {
      sums[i] += vector[i];
      squares[i] += vector[i] ** 2;
    }
  });
  const rounded = (value: number): number => Number(value.toPrecision(4));
  const mean = Array.from(sums, (sum) => sum / Math.max(count, 1));
  const deviation = mean.map((own, i) => Math.sqrt(Math.max(squares[i] / Math.max(count, 1) - own ** 2, 1e-6)));
  return { bands: request.bands, mean: mean.map(rounded), deviation: deviation.map(rounded) };
}

/** The parser gets a context, and so does a segmenter that reads whole paragraphs. */
export async function withReadings(
  description: Description,
  sentences: readonly Sentence[],
  encoder: PretrainedEncoder,
  engine: Engine,
  threads: number,
): Promise<Description> {
  const stride = Math.ceil(sentences.length / SENTENCES_MEASURED);
  const sample = sentences.filter((_, i) => i % stride === 0);
  const measure = (sequences: SpacedWords, bandsOf: typeof parserBands): Promise<ContextSpec> =>
    readingOf(encoder, engine, { sequences, bands: bandsOf(encoder.id.layers), threads });
  const { networks } = description;
  const words = sample.map((sentence) => speltRows(sentence.words));
  const parser = await measure(words, parserBands);
  const atoms = (): SpacedWords => sample.flatMap(({ text }) => spacedAtoms(atomsOf(text)));
  const segmenter = readsParagraphs(networks.segmenter) ? await measure(atoms(), segmenterBands) : undefined;
  return {
    ...description,
    pretrained: { ...encoder.id, parser, segmenter },
    networks: {
      parser: { ...networks.parser, context: parser.mean.length },
      segmenter: { ...networks.segmenter, context: segmenter?.mean.length },
    },
  };
}
