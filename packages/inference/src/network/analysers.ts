/** Decides where each of a model's networks runs, and so what it must be given of a pretrained encoder. */
import {
  adaptersOf,
  concatContexts,
  parametersOf,
  networkEncoderOf,
  type ModelData,
  type SpacedWords,
} from "@hondo/models";
import type { Analyser, AnalysisRequest, Engine, HpsgParserSpec } from "@hondo/native-cky";

/** Gives the `context` of a request for some sequences. */
export type ContextMaker = (
  sequences: SpacedWords,
  threads: number,
  signal?: AbortSignal,
) => Promise<NonNullable<AnalysisRequest["context"]>>;

interface RunningNetwork {
  analyser: Analyser;
  /** Only a network that reads a pretrained encoder has one. */
  contextOf?: ContextMaker;
}

/** A segmenter is too small to gain by a device, unless it reads a pretrained encoder. */
export function runningNetwork(
  { description, tensors, contexts }: ModelData,
  name: "parser" | "segmenter",
  engine: Engine,
  hpsgParser?: HpsgParserSpec,
): RunningNetwork {
  const network = description.networks[name];
  const reading = description.pretrained?.[name];
  if (reading && !contexts) throw new RangeError("its pretrained encoder is not open");
  if (engine.offload && (name === "parser" || reading)) {
    const encoder = reading && contexts && networkEncoderOf(contexts.encoder, reading);
    return {
      analyser: engine.offload.analyser(network, parametersOf(name, network, tensors), { encoder, hpsgParser }),
      contextOf: reading && contexts && ((sequences) => Promise.resolve(contexts.encoder.pieceIdsOf(sequences))),
    };
  }
  const bare = { ...network, adapters: undefined };
  const analyser = engine.analyser(bare, parametersOf(name, bare, tensors), hpsgParser);
  const read = reading && contexts?.readerOf(reading, engine, adaptersOf(network, tensors));
  return { analyser, contextOf: read && (async (...request) => concatContexts(await read(...request))) };
}
