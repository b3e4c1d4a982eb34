/** The sentences of parsed files, with all that a search asks for. What the files lack, the model adds. */
import { DataError, type Source } from "@hondo/io";
import type { Layer } from "@hondo/pipeline";
import { sentencesOf, type Pipeline } from "@hondo/pipeline/host";
import type { Annotation } from "@hondo/search";
import type { Sentence } from "@hondo/sentence";
import { readConllu, readParsedJson, withCommentedLayer } from "@hondo/treebank";
import { warn } from "../warnings.js";
import { patternOf, type Search } from "./matches.js";

export interface ParsedFile {
  file: string;
  source: Source;
  /** The same text, to be looked at first. */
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

/** What each is called, and the layer that gives it. Lemmas and tags come with any. */
const NEEDS: Record<Need, { name: string; layer?: Layer }> = {
  dep: { name: "dep layer" },
  deep: { name: "deep layer", layer: "deep" },
  roles: { name: "roles layer", layer: "srl" },
  ner: { name: "entities", layer: "entities" },
  lemma: { name: "lemmas" },
  upos: { name: "UPOS tags" },
  tag: { name: "tags" },
  xpos: { name: "XPOS tags" },
};

export const layersFor = (needs: readonly Need[]): Layer[] => [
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
  const waiting: Sentence[] = [];
  async function* noted(): AsyncGenerator<Sentence> {
    for await (const sentence of sentences) {
      waiting.push(sentence);
      yield sentence;
    }
  }
  const kept = { keepTags: true, keepTree: true };
  for await (const found of sentencesOf(pipeline, [{ sentences: noted(), file, kept }]))
    yield { ...found, ...waiting.shift(), words: found.words };
}

export async function* searchableFiles(
  parsed: Parsed,
  search: Search,
  model: Model,
): AsyncGenerator<{ file: string; sentences: AsyncIterable<Sentence> }> {
  const lacking = await lackingIn(parsed, search);
  refuseXpos(lacking, parsed.name);
  const pipeline = lacking.length > 0 ? await model.pipelineFor(layersFor(lacking)) : undefined;
  if (pipeline) {
    const names = lacking.map((need) => NEEDS[need].name).join(" and no ");
    warn({ file: parsed.name, message: `its sentences have no ${names}, so the model ${model.name} adds that.` });
  }
  for (const { file, source } of parsed.files) {
    const sentences = read(parsed, file, source, search);
    yield { file, sentences: pipeline ? completed(sentences, file, pipeline) : sentences };
  }
}
