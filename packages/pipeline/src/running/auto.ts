/** The model `auto`: each text goes to the model of its language. */
import type { Warning } from "@hondo/io";
import { LanguageEvidence, likeliestOf } from "@hondo/languages";
import type { ModelData } from "@hondo/models";
import { LAYERS } from "../layers.js";
import { offeredLayers, type LayerOptions } from "./plan.js";

export const AUTO = "auto";

/** A text counts as being in a language with no model only if it is this long, and that language leads by this factor. */
const UNSUPPORTED_LANGUAGE = { length: 60, lead: 1.1 };

/** Drops the options that this model cannot meet, since the models of `auto` have different layers. */
export function optionsFitting<Options extends LayerOptions>(data: ModelData, options: Options): Options {
  const offered = offeredLayers(data, { lexicon: options.lexicon });
  const layers = options.layers?.filter((layer) => offered.includes(layer) || !LAYERS.includes(layer));
  if (offered.includes("hpsg")) return { ...options, layers };
  const { dep, srl, deep } = options.parsers ?? {};
  return { ...options, layers, parsers: { dep, srl, deep }, sign: false, agreement: false, nBest: 1 };
}

/** `sample` is the start of a document. The document takes its file's usual language, unless it is clearly in another. */
export async function chooseLanguage(
  languages: readonly string[],
  sample: string,
  { usualLanguage, onWarning }: { usualLanguage?: string; onWarning?: (warning: Warning) => void } = {},
): Promise<string> {
  const evidence = await LanguageEvidence.of(sample);
  const { scores } = evidence;
  const language = evidence.choose(languages, usualLanguage);
  const likeliest = likeliestOf([...languages, ...Object.keys(scores)], scores);
  const isClearLead = (scores[likeliest] ?? 0) > UNSUPPORTED_LANGUAGE.lead * (scores[language] ?? 0);
  if (!languages.includes(likeliest) && sample.length >= UNSUPPORTED_LANGUAGE.length && isClearLead) {
    const message = `the text looks like "${likeliest}", which has no model here. It is parsed as "${language}".`;
    onWarning?.({ message, offset: 0, line: 1 });
  }
  return language;
}
