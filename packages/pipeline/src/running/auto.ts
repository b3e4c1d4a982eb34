/** The model `auto`: each document goes to the model of its language. */
import type { ModelData } from "@hondo/models";
import { languageScores, likeliestOf } from "@hondo/text/internal";
import type { Warning } from "@hondo/treebank/internal";
import { LAYERS, type LayerOptions } from "../layers.js";
import { offeredLayers } from "./plan.js";

export const AUTO = "auto";

/** A text is in a language without a model only if it is this long, and that language scores so much better. */
const FOREIGN = { length: 60, lead: 1.1 };

/** A model gives those of the wanted layers that it has. */
export function optionsFitting<Options extends LayerOptions>(data: ModelData, options: Options): Options {
  const offered = offeredLayers(data);
  const layers = options.layers?.filter((layer) => offered.includes(layer) || !LAYERS.includes(layer));
  if (offered.includes("hpsg")) return { ...options, layers };
  const { dep, srl, deep } = options.parsers ?? {};
  return { ...options, layers, parsers: { dep, srl, deep }, sign: false, agreement: false, nBest: 1 };
}

/** `sample` is the start of a document's prose. */
export async function chooseLanguage(
  languages: readonly string[],
  sample: string,
  onWarning?: (warning: Warning) => void,
): Promise<string> {
  const scores = await languageScores(sample);
  const language = likeliestOf(languages, scores);
  const likeliest = likeliestOf([...languages, ...Object.keys(scores)], scores);
  if (sample.length >= FOREIGN.length && (scores[likeliest] ?? 0) > FOREIGN.lead * (scores[language] ?? 0)) {
    const message = `the text looks like "${likeliest}", which has no model here. It is parsed as "${language}".`;
    onWarning?.({ message, offset: 0, line: 1 });
  }
  return language;
}
