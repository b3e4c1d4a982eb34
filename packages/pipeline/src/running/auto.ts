/** The model `auto`: each text goes to the model of its language. */
import type { Warning } from "@hondo/io";
import { Evidence, likeliestOf } from "@hondo/languages";
import type { ModelData } from "@hondo/models";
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

/** `sample` is the start of a document's prose. It follows the usual language of its file unless it is clearly in another. */
export async function chooseLanguage(
  languages: readonly string[],
  sample: string,
  { usualLanguage, onWarning }: { usualLanguage?: string; onWarning?: (warning: Warning) => void } = {},
): Promise<string> {
  const evidence = await Evidence.of(sample);
  const { scores } = evidence;
  const language = evidence.choose(languages, usualLanguage);
  const likeliest = likeliestOf([...languages, ...Object.keys(scores)], scores);
  if (
    !languages.includes(likeliest) &&
    sample.length >= FOREIGN.length &&
    (scores[likeliest] ?? 0) > FOREIGN.lead * (scores[language] ?? 0)
  ) {
    const message = `the text looks like "${likeliest}", which has no model here. It is parsed as "${language}".`;
    onWarning?.({ message, offset: 0, line: 1 });
  }
  return language;
}
