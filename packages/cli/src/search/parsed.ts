/** The sentences of parsed files, with all that a search asks for. What the files lack, the model adds. */
import { DataError, type Source } from "@hondo/io";
import type { Layer } from "@hondo/pipeline";
import type { Pipeline } from "@hondo/pipeline/host";
import type { Annotation } from "@hondo/search";
import type { Sentence } from "@hondo/sentence";
import { readConllu, readParsedJson, withCommentedLayer } from "@hondo/treebank";
import { warn } from "../warnings.js";
import { patternOf, type Search } from "./matches.js";

export interface ParsedFile {
  file: string;
  source: Source;
  /** This is the same text, which is read first to see what its sentences lack. */
  preview: Source;
}

/** One file, or the shards of a job, which are judged together. */
export interface Parsed {
  name: string;
  form: "conllu" | "json";
  files: ParsedFile[];
}

export interface Model {
  name: string;
  pipelineFor(layers: Layer[]): Promise<Pipeline>;
}

type Need = Annotation | Search["over"];

/** Each need has a name for messages, and the layer that gives it. Lemmas and tags come with any layer. */
const NEEDS: Record<Need, { name: string; layer?: Layer }> = {
  dep: { name: "dep layer" },
  deep: { name: "deep layer", layer: "deep" },
  roles: { name: "roles layer", layer: "srl" },
  ner: { name: "entities", layer: "entities" },
  chain: { name: "chains of mentions", layer: "coref" },
  refersTo: { name: "refersTo", layer: "coref" },
  lemma: { name: "lemmas" },
  upos: { name: "UPOS tags" },
  tag: { name: "tags" },
  xpos: { name: "XPOS tags" },
};

export const layersGiving = (needs: readonly Need[]): Layer[] => [
  "dep",
  ...needs.flatMap((need) => NEEDS[need].layer ?? []),
];

export function refuseXpos(needs: readonly Need[], file: string): void {
  if (needs.includes("xpos"))
    throw new DataError("it has no XPOS tags, and Hondo's models give none. Ask for upos or for features.", { file });
}

async function* read({ form }: Parsed, file: string, source: Source, { over }: Search): AsyncGenerator<Sentence> {
  if (form === "json") yield* readParsedJson(source, { file });
  else
    for await (const sentence of readConllu(source, { file }))
      yield over === "dep" ? sentence : withCommentedLayer(sentence, over, file);
}

/** CoNLL-U marks only the words of entities, so it takes the whole input to show that it has none. */
async function lackingIn(parsed: Parsed, search: Search): Promise<Need[]> {
  const { over } = search;
  const pattern = patternOf(search);
  let lacksLayer: boolean | undefined;
  let unseen: Annotation[] | undefined;
  for (const { file, preview } of parsed.files) {
    for await (const sentence of read(parsed, file, preview, search)) {
      lacksLayer ??= (over === "dep" ? sentence.words[0].head : sentence[over]) === undefined;
      unseen = pattern.lacking(sentence).filter((name) => unseen?.includes(name) ?? true);
      if (unseen.length === 0) return lacksLayer ? [over] : [];
    }
  }
  return [...(lacksLayer ? [over] : []), ...(unseen ?? [])];
}

/** The model keeps the given tags and tree, and here each sentence keeps its other layers too. */
async function* completed(
  sentences: AsyncIterable<Sentence>,
  file: string,
  pipeline: Pipeline,
): AsyncGenerator<Sentence> {
  const keep = { keepTags: true, keepTree: true };
  for await (const { given, parsed } of pipeline.pairs(sentences, { keep, file }))
    yield { ...parsed, ...given, words: parsed.words, mentions: parsed.mentions ?? given.mentions };
}

export async function* searchableFiles(
  parsed: Parsed,
  search: Search,
  model: Model,
): AsyncGenerator<{ file: string; sentences: AsyncIterable<Sentence> }> {
  const lacking = await lackingIn(parsed, search);
  refuseXpos(lacking, parsed.name);
  const pipeline = lacking.length > 0 ? await model.pipelineFor(layersGiving(lacking)) : undefined;
  if (pipeline) {
    const names = lacking.map((need) => NEEDS[need].name).join(" and no ");
    warn({ file: parsed.name, message: `its sentences have no ${names}, so the model ${model.name} adds that.` });
  }
  for (const { file, source } of parsed.files) {
    const sentences = read(parsed, file, source, search);
    yield { file, sentences: pipeline ? completed(sentences, file, pipeline) : sentences };
  }
}
