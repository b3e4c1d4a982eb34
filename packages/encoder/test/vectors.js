import { readFileSync } from "node:fs";

/** [word][band × width] */
export async function vectorsOf(encoder, engine, words, layers, threads = 1) {
  const vectors = [];
  const request = { sequences: [words.map((word) => ` ${word}`)], bands: layers.map((layer) => [layer]), threads };
  await encoder.readerOn(engine)(request, (_, word, vector) => (vectors[word] = [...vector]));
  return vectors;
}

export const distance = (a, b) => Math.hypot(...a.map((value, i) => value - b[i])) / Math.hypot(...b);

/** The greatest relative distance of a word's vector from the one that reference.py has stored. */
export async function worstError(encoder, engine, name) {
  const { stride, layers, sentences } = JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8"));
  const errors = [];
  for (const [sentence, expected] of Object.entries(sentences)) {
    const found = await vectorsOf(encoder, engine, sentence.split(" "), layers);
    for (const [word, vector] of expected.entries())
      errors.push(
        distance(
          found[word].filter((_, i) => i % stride === 0),
          vector,
        ),
      );
  }
  return Math.max(...errors);
}
