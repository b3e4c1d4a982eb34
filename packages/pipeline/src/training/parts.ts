/** Adds to a trained network the parts that are linear models. */
import { learnTransducer } from "@hondo/deep/training";
import { functionHeaded, withOtherReadings, type TaggedSentence } from "@hondo/dependency";
import {
  FEATURE_SETS,
  GREEDY_SYSTEMS,
  trainTransitionParser,
  type TransitionOptions,
} from "@hondo/dependency/training";
import { Batch, Model } from "@hondo/inference";
import { DataError, requireChoice, requireInteger } from "@hondo/io";
import { wordVectorsOf, type ModelData, type Recipe } from "@hondo/models";
import { engine } from "@hondo/native-cky";
import { trainMaxentRoles } from "@hondo/roles/training";
import { withFeatures, type Sentence } from "@hondo/sentence";

export const PARTS = ["transition", "beam", "maxent", "deep"] as const;
export type Part = (typeof PARTS)[number];
/** A new model always gets a segmenter. A base or a model to start from gets a new one only if `parts` names it. */
export const SEGMENTER = "segmenter";

/** The network of coreference is trained last, on what the finished parser makes of the documents. */
export const COREF = "coref";

export interface PartOptions {
  /** These are trained besides the network. The default is each part that the sentences have the layers for. */
  parts?: readonly (Part | typeof SEGMENTER | typeof COREF)[];
  /** The next two options are for the `transition` parser. */
  transitionSystem?: TransitionOptions["system"];
  transitionFeatures?: TransitionOptions["features"];
  /** How many trees the `beam` parser keeps. */
  beamWidth?: number;
}

const SENTENCES_IN_BATCH = 500;

/** The layer that a part learns from, besides dependencies. */
const LAYER_OF: Partial<Record<Part, "roles" | "deep">> = { maxent: "roles", deep: "deep" };

function examplesFor(part: Part, sentences: readonly Sentence[]): Sentence[] {
  return sentences.filter((sentence) => sentence.words[0].head !== undefined && sentence[LAYER_OF[part] ?? "words"]);
}

/** Chooses the parts to train. It refuses bad options, and a part that is asked for and has nothing to learn from. */
export function chooseParts(
  sentences: readonly Sentence[],
  { parts, transitionSystem, transitionFeatures, beamWidth }: PartOptions,
): Part[] {
  requireChoice("transition system", transitionSystem, GREEDY_SYSTEMS);
  requireChoice("set of transition features", transitionFeatures, FEATURE_SETS);
  if (beamWidth !== undefined) requireInteger("the beam's width", beamWidth, 1, 256);
  const possible = PARTS.filter((part) =>
    examplesFor(part, sentences).some((sentence) => sentence[LAYER_OF[part] ?? "words"]?.length),
  );
  for (const part of parts ?? []) {
    requireChoice("part", part, [...PARTS, SEGMENTER, COREF]);
    if (part === COREF && !sentences.some(({ mentions }) => mentions))
      throw new DataError("coref needs documents with mentions, such as CoNLL-U with CorefUD's Entity= in MISC.");
    if (part === SEGMENTER || part === COREF) continue;
    if (!possible.includes(part))
      throw new DataError(
        `${part} needs training sentences with dependency trees${part in LAYER_OF ? ` and the ${LAYER_OF[part] ?? ""} layer` : ""}.`,
      );
  }
  return possible.filter((part) => parts?.includes(part) ?? true);
}

/** Tags the words with the model's own tagger, because that is how the joint parser will meet them. */
async function retagged(data: ModelData, sentences: readonly Sentence[], threads: number): Promise<TaggedSentence[]> {
  const model = new Model(data, engine());
  const tagged: TaggedSentence[] = [];
  for (let first = 0; first < sentences.length; first += SENTENCES_IN_BATCH) {
    const tasks = sentences.slice(first, first + SENTENCES_IN_BATCH).map((sentence) => ({ sentence }));
    const batch = new Batch(model, tasks, threads);
    await batch.analyse({});
    tagged.push(...tasks.map((_, i) => withOtherReadings(batch, i)));
  }
  return tagged;
}

/** ExtPos comes from the tree, and would give `fixed` away. */
const withoutTreeFeatures = ({ words }: Sentence): TaggedSentence => ({
  words: words.map((word) =>
    "ExtPos" in word.feats ? { ...word, feats: withFeatures(word.feats, { ExtPos: undefined }) } : word,
  ),
});

export async function trainPart(
  data: ModelData,
  part: Part,
  sentences: readonly Sentence[],
  { seed, threads }: Recipe,
  options: PartOptions,
): Promise<void> {
  const gold = examplesFor(part, sentences);
  if (part === "maxent") return trainMaxentRoles(data.tensors, gold, { language: data.description.language, seed });
  if (part === "deep") {
    const surface = gold.map((sentence) => ({ ...sentence, words: functionHeaded(sentence.words) }));
    return learnTransducer(data.tensors, surface, { vectors: wordVectorsOf(data), seed });
  }
  const { transitionSystem: system, transitionFeatures: features, beamWidth: width } = options;
  const tagged = part === "beam" ? await retagged(data, gold, threads) : gold.map(withoutTreeFeatures);
  return trainTransitionParser(data.tensors, part, gold, tagged, { seed, system, features, width });
}
