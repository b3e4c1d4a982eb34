/** Adds derived deep trees to a treebank. */
import { DataError, type Sentence } from "@hondo/treebank";
import { deriver } from "./derive.js";
import { readRolesets } from "./frame-files.js";
import { CHINESE, english, SPANISH } from "./languages.js";

/** English needs the folder of PropBank's frame files. */
export type DeepOptions = { language: "es" | "zh" } | { language: "en"; frames: string };

/**
 * Resolves to a function that gives a sentence of Universal Dependencies its `deep`. Spanish and English need its
 * roles, so a sentence without any comes back as it is.
 */
export async function deepDeriver(options: DeepOptions): Promise<(sentence: Sentence) => Sentence> {
  const derive = deriver(
    options.language === "en"
      ? english(await readRolesets(options.frames))
      : options.language === "es"
        ? SPANISH
        : CHINESE,
  );
  return (sentence) => {
    if (sentence.words[0].head === undefined)
      throw new DataError(`"${sentence.text.slice(0, 40)}" has no dependency tree to derive a deep one from.`);
    if (options.language === "zh") return { ...sentence, deep: derive({ ...sentence, roles: [] }) };
    return sentence.roles ? { ...sentence, deep: derive(sentence) } : sentence;
  };
}
