/** The model `auto`: each document goes to the parser of its language. */
import { languageScores, likeliestOf, sampleOf } from "@hondo/text/internal";
import type { Sentence } from "@hondo/treebank";
import { LAYERS } from "../layers.js";
import type { AnnotateOptions, LoadOptions } from "../options.js";
import { checkProseOptions, textMethods, type ProseParser } from "./documents.js";
import { inOrder, type Started } from "./in-order.js";
import type { Many, Parser } from "./parser.js";

export const AUTO = "auto";

const READ_AHEAD = 5000;
/** A text is in a language without a model only if it is this long, and that language scores so much better. */
const FOREIGN = { length: 60, lead: 1.1 };

type Open = (options: LoadOptions) => Promise<Parser>;

/** A model gives those of the wanted layers that it has. */
async function openFitting(open: Open, options: LoadOptions): Promise<Parser> {
  const { layers: offered } = await open({ threads: options.threads, backend: options.backend });
  const layers = options.layers?.filter((layer) => offered.includes(layer) || !LAYERS.includes(layer));
  if (offered.includes("hpsg")) return open({ ...options, layers });
  const { dep, srl, deep } = options.parsers ?? {};
  return open({ ...options, layers, parsers: { dep, srl, deep }, sign: false, agreement: false, nBest: 1 });
}

/** `models` is by language. The first is opened at once, and takes the texts that show no language. */
export async function createAutoParser(
  models: ReadonlyMap<string, Open>,
  options: LoadOptions,
  warnings: readonly string[] = [],
): Promise<Parser> {
  const codes = [...models.keys()];
  const parsers = new Map<string, Promise<Parser>>();
  function parserFor(code: string): Promise<Parser> {
    const parser = parsers.get(code) ?? openFitting(models.get(code) as Open, options);
    parsers.set(code, parser);
    return parser;
  }
  const first = await parserFor(codes[0]);

  const parseProse: ProseParser = async function* (source, settings) {
    checkProseOptions(settings);
    const { sample, whole } = await sampleOf(source, settings);
    const scores = await languageScores(sample);
    const [language, likeliest] = [likeliestOf(codes, scores), likeliestOf([...codes, ...Object.keys(scores)], scores)];
    if (sample.length >= FOREIGN.length && (scores[likeliest] ?? 0) > FOREIGN.lead * (scores[language] ?? 0)) {
      const message = `the text looks like "${likeliest}", which has no model here. It is parsed as "${language}".`;
      settings.onWarning?.({ message, offset: 0, line: 1 });
    }
    for await (const sentence of (await parserFor(language)).parseStream(whole, settings))
      yield Object.assign(sentence, { language });
  };

  function annotate(sentences: Many<Sentence>, settings: AnnotateOptions = {}): AsyncGenerator<Sentence> {
    async function annotateOne(sentence: Partial<Sentence> | null): Promise<Sentence> {
      const language = likeliestOf(
        codes,
        await languageScores(typeof sentence?.text === "string" ? sentence.text : ""),
      );
      const found: Sentence[] = [];
      for await (const one of (await parserFor(language)).annotate([sentence as Sentence], settings)) found.push(one);
      return Object.assign(found[0], { language });
    }
    async function* start(): AsyncGenerator<Started<Sentence>> {
      for await (const sentence of sentences) yield { result: annotateOne(sentence), size: 25 };
    }
    return inOrder(start(), READ_AHEAD, settings.signal);
  }

  return {
    language: AUTO,
    backend: first.backend,
    layers: first.layers,
    warnings: [...warnings, ...first.warnings],
    ...textMethods(parseProse, AUTO, READ_AHEAD),
    annotate,
  };
}
