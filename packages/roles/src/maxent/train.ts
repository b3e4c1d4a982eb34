/** Trains the maximum-entropy role labeller. */
import { NO_LABEL } from "@hondo/inference";
import { languageOf } from "@hondo/languages";
import { hashedTreeOf, type TreeNode } from "@hondo/linear";
import { LabelledDecisions, learnLabeller, putJson } from "@hondo/linear/training";
import type { Tensors } from "@hondo/models";
import { labelsOn, type Sentence } from "@hondo/sentence";
import { senseClass, senseLexicon } from "../senses.js";
import { argumentFeatures, senseFeatures } from "./features.js";
import { IS_PREDICATE, kindOf, KINDS, type MaxentDescription } from "./labeller.js";
import { pathBetween, type Path } from "./paths.js";
import { candidatesOf, learnPruning } from "./pruning.js";

const RECIPE = { learner: "maxent", bits: 22, epochs: 6, cost: 0.1 } as const;
/** How many weights each classifier keeps. */
const KEEP = { predicates: 30_000, senses: 40_000, args: 120_000 };

function* pairsIn(sentences: readonly Sentence[]): Generator<[TreeNode, Path, boolean]> {
  for (const { words, roles = [] } of sentences) {
    const nodes = hashedTreeOf(words);
    for (const frame of roles)
      for (const node of nodes)
        yield [node, pathBetween(node, nodes[frame.predicate - 1]), labelsOn(frame, node.word.id) !== ""];
  }
}

/** Adds the labeller to `tensors`. The sentences have trees and roles. */
export async function trainMaxentRoles(
  tensors: Tensors,
  sentences: readonly Sentence[],
  { language: code, seed }: { language: string; seed: number },
): Promise<void> {
  const language = languageOf(code);
  const description: MaxentDescription = {
    language: code,
    pruning: learnPruning(pairsIn(sentences)),
    senses: senseLexicon(sentences),
  };
  const predicates = new LabelledDecisions();
  const [verbal, nominal] = KINDS.map(() => ({ senses: new LabelledDecisions(), args: new LabelledDecisions() }));
  const examples = { verbal, nominal };
  for (const { words, roles = [] } of sentences) {
    const nodes = hashedTreeOf(words);
    for (const node of nodes)
      predicates.add(
        senseFeatures(node, language),
        roles.some(({ predicate }) => predicate === node.word.id) ? IS_PREDICATE : NO_LABEL,
      );
    for (const frame of roles) {
      const predicate = nodes[frame.predicate - 1];
      const { senses, args } = examples[kindOf(predicate)];
      senses.add(senseFeatures(predicate, language), senseClass(frame.sense));
      for (const [node, path] of candidatesOf(nodes, predicate, description.pruning))
        args.add(
          argumentFeatures(node, predicate, frame.sense, path, language),
          labelsOn(frame, node.word.id) || NO_LABEL,
        );
    }
  }
  const learn = (name: string, some: LabelledDecisions, keep: number, fallback: string): Promise<void> =>
    learnLabeller(tensors, `maxent.${name}`, some, { ...RECIPE, seed, keep }, fallback);
  await learn("predicates", predicates, KEEP.predicates, NO_LABEL);
  for (const kind of KINDS) {
    await learn(`${kind}.senses`, examples[kind].senses, KEEP.senses, "=");
    await learn(`${kind}.args`, examples[kind].args, KEEP.args, NO_LABEL);
  }
  putJson(tensors, "maxent.description", description);
}
