/** The decoders on their own, each with real input: the scores and tags that the model gives some sentences. */
import { Readable } from "node:stream";
import { GRAMMAR_LANGUAGES, hasTransitionParser, loadGrammar, TransitionParser } from "@hondo/dependency";
import { expandSign } from "@hondo/hpsg";
import type { ModelData } from "@hondo/models";
import { engine, type Engine } from "@hondo/native-cky";
import { createAnalyser, int8Scorer } from "@hondo/native-cky/scoring";
import { createParser } from "@hondo/pipeline/host";
import type { Sentence } from "@hondo/sentence";
import { rateOf } from "./timing.js";

/** Prepares a function that runs the loop once on a back end. */
type Loop = (backend: Engine) => Promise<() => unknown> | (() => unknown);

/** Parses the sentences in JavaScript, and notes what each decoder is asked. */
async function recordedLoops(data: ModelData, sentences: readonly Sentence[]): Promise<Record<string, Loop>> {
  const js = engine("js");
  const loops: Record<string, Loop> = {};
  function recorded<A extends unknown[], R>(
    name: string,
    decoderOf: (backend: Engine) => (...given: A) => R,
  ): (...given: A) => R {
    const calls: A[] = [];
    const decodeInJs = decoderOf(js);
    return (...given) => {
      calls.push(given);
      loops[name] ??= (backend) => {
        const decode = decoderOf(backend);
        return () => calls.map((call) => decode(...call));
      };
      return decodeInJs(...given);
    };
  }
  const recorder = (): Engine => {
    const recording: Engine = {
      ...js,
      analyser: (network, parameters, spec) => createAnalyser(int8Scorer, recording, network, parameters, spec),
      spanningTree: recorded("spanning tree", (backend) => backend.spanningTree.bind(backend)),
      parseChart: recorded("span chart", (backend) => backend.parseChart.bind(backend)),
      supertagParser: (model) => ({
        parse: recorded("supertag CKY", (backend) => {
          const parser = backend.supertagParser(model);
          return parser.parse.bind(parser);
        }),
      }),
    };
    return recording;
  };
  const hasHpsg = sentences[0].hpsg !== undefined;
  for (const hpsg of hasHpsg ? (["chart", "supertag-cky"] as const) : [undefined]) {
    // A copy of the tensors' map keeps this parser's parts apart from any other's.
    const parser = createParser({ ...data, tensors: new Map(data.tensors) }, { engine: recorder(), parsers: { hpsg } });
    await Readable.from(parser.annotate(sentences)).toArray();
  }
  return loops;
}

/** These are timed with the JavaScript that feeds them. They take many sentences at a time, so each comes `copies` times. */
function taggedLoops(
  { description: { language }, tensors }: ModelData,
  sentences: readonly Sentence[],
  copies: number,
): Record<string, Loop> {
  const many = Array.from({ length: copies }, () => structuredClone(sentences)).flat();
  const loops: Record<string, Loop> = {};
  if (sentences[0].hpsg)
    loops.unification = (backend) => () => many.map((sentence) => expandSign(backend, sentence, false));
  if (hasTransitionParser(tensors, "transition")) {
    loops.transitions = (backend) => {
      const parser = new TransitionParser(tensors, "transition", backend);
      return () => parser.parse(many, 1);
    };
  }
  if (GRAMMAR_LANGUAGES.includes(language)) {
    loops.rules = async ({ name }) => {
      const grammar = await loadGrammar(language, { backend: name });
      return () => grammar.parse(many.map(({ words }) => words));
    };
  }
  return loops;
}

export interface LoopResult {
  loop: string;
  /** Each back end has its own rate. */
  wordsPerSecond: Record<string, number>;
}

const COPIES = 10;

/** The sentences must have every layer. */
export async function timeLoops(
  data: ModelData,
  sentences: readonly Sentence[],
  backends: readonly Engine["name"][],
  seconds: number,
): Promise<LoopResult[]> {
  const words = sentences.reduce((total, sentence) => total + sentence.words.length, 0);
  const results: LoopResult[] = [];
  for (const [loops, copies] of [
    [await recordedLoops(data, sentences), 1],
    [taggedLoops(data, sentences, COPIES), COPIES],
  ] as const) {
    for (const [loop, prepare] of Object.entries(loops)) {
      const result: LoopResult = { loop, wordsPerSecond: {} };
      for (const name of backends) {
        const run = await prepare(engine(name));
        result.wordsPerSecond[name] = await rateOf(seconds, async (rounds) => {
          for (let round = 0; round < rounds; round++) await run();
          return rounds * copies * words;
        });
      }
      results.push(result);
    }
  }
  return results;
}
