/**
 * What the rules need to know of a treebank's labels: for post-processing (section 3.5 of Ballesteros et al.,
 * "Data-Driven Deep-Syntactic Dependency Parsing") and for the baseline (4.3.2). The learnt steps need none of it.
 */
import type { DeepRules } from "@hondo/languages";

export type Inflection = "number" | "person" | "tense" | "mood" | "finiteness";

/** A pattern for a word is written as `DeepRules` describes. One that is left out fits nothing. */
export interface Scheme extends DeepRules {
  /** A function word governs its complement by these relations. */
  complement?: RegExp;
  /** When such a word is removed, it joins the hypernode of the verb below it, and not that of its governor. */
  auxiliary?: RegExp;
  /** When such a word is removed, it adds its form to the lemma. */
  conflated?: RegExp;
  /** Number is meaningful for the `nominal` tags, and only agreement for others. The `verbal` ones have tense and mood. */
  nominal?: RegExp;
  verbal?: RegExp;
  /** Each grammeme comes from a surface feature, whose values are translated if they differ. */
  features: Partial<Record<Inflection, [feature: string, values?: Record<string, string | undefined>]>>;
  /** The baseline removes these prepositions along with the empty words. */
  governed?: RegExp;
  /** The baseline gives the label of the first row that fits the relation. */
  relations: [RegExp, string][];
}
