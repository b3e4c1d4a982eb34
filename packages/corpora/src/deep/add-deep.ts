/** Adds derived deep trees to a treebank. */
import { DataError } from "@hondo/io";
import type { Sentence } from "@hondo/sentence";
import { CHINESE } from "./chinese.js";
import { deriver } from "./derive.js";
import { englishRules } from "./english.js";
import { PORTUGUESE } from "./portuguese.js";
import { SPANISH } from "./spanish.js";

/** English needs the folder of PropBank's frame files. */
export type DeepOptions = { language: "es" | "pt" | "zh" } | { language: "en"; frames: string };

const RULES = { es: SPANISH, pt: PORTUGUESE, zh: CHINESE };

/**
 * Resolves to a function that gives a sentence of Universal Dependencies its `deep`. Spanish and English need its
 * roles, so a sentence without any comes back as it is.
 */
export async function deepDeriver(options: DeepOptions): Promise<(sentence: Sentence) => Sentence> {
  const derivation = options.language === "en" ? await englishRules(options.frames) : RULES[options.language];
  const derive = deriver(derivation);
  return (sentence) => {
    if (sentence.words[0].head === undefined)
      throw new DataError(`"${sentence.text.slice(0, 40)}" has no dependency tree to derive a deep one from.`);
    if (derivation.ignoresRoles) return { ...sentence, deep: derive({ ...sentence, roles: [] }) };
    return sentence.roles ? { ...sentence, deep: derive(sentence) } : sentence;
  };
}
