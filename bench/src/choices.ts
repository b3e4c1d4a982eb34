/** What the comparisons with spaCy run. */
import { core } from "@hondo/native-cky";
import { here } from "./one-core.js";

export const CHOICES = {
  "es-fast": { model: "es-fast", layers: "dep", output: "conllu" },
  "es, dependencies": { model: "es", layers: "dep", output: "conllu" },
  "es, five layers as JSON": { model: "es", layers: "dep,hpsg,srl,deep,tesniere", output: "json" },
};

/** Hondo runs with the processor's fastest kernels, and with AVX2 alone. spaCy always has the whole processor. */
export const KERNELS = [...new Set([core().supportedKernels()[0], "avx2"])];

/** `excluded` lists the components of spaCy's that are not run. */
export function spacy(python: string, texts: string, batchSize: number, excluded = "ner"): string[] {
  return [python, here("../spacy_peer.py"), texts, `${texts}.conllu`, String(batchSize), excluded];
}
