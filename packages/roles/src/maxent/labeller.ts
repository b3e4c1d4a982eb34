/** The maximum-entropy role labeller: predicates, then their senses, then their arguments. */
import { NO_LABEL } from "@hondo/inference";
import { languageOf, type Language } from "@hondo/languages";
import { DecisionList, getJson, Labeller, hashedTreeOf, type TreeNode } from "@hondo/linear";
import type { Tensors } from "@hondo/models";
import type { Engine } from "@hondo/native-cky";
import { frameOf, type Frame, type HeadRole, type Word } from "@hondo/sentence";
import * as v from "valibot";
import { Senses } from "../senses.js";
import { argumentFeatures, isVerbal, senseFeatures } from "./features.js";
import { candidatesOf, type Candidate } from "./pruning.js";

/** Verbs have models of their own, and all other predicates share the nominal ones. */
export const KINDS = ["verbal", "nominal"] as const;
type Kind = (typeof KINDS)[number];
export const kindOf = (predicate: TreeNode): Kind => (isVerbal(predicate) ? "verbal" : "nominal");

export const IS_PREDICATE = "Y";

/** A sentence's predicates share a budget of candidates equally. Ordinary prose needs about one for each word. */
const CANDIDATES_FOR_WORD = 6;
const LEAST_CANDIDATES = 400;

const texts = v.array(v.string());
const DESCRIPTION = v.object({
  language: v.string(),
  pruning: v.object({ tags: texts, shapes: texts }),
  senses: v.array(v.tuple([v.string(), v.pipe(texts, v.nonEmpty())])),
});
export type MaxentDescription = v.InferOutput<typeof DESCRIPTION>;

export const hasMaxentRoles = (tensors: Tensors): boolean => tensors.has("maxent.description");

export class MaxentRoles {
  private readonly description: MaxentDescription;
  private readonly language: Language;
  private readonly senses: Senses;
  private readonly predicates: Labeller;
  private readonly models: Record<Kind, { senses: Labeller; args: Labeller }>;

  constructor(tensors: Tensors, engine: Engine) {
    this.description = getJson(tensors, "maxent.description", DESCRIPTION);
    this.language = languageOf(this.description.language);
    this.senses = new Senses(this.description.senses);
    this.predicates = new Labeller(tensors, "maxent.predicates", engine);
    const [verbal, nominal] = KINDS.map((kind) => ({
      senses: new Labeller(tensors, `maxent.${kind}.senses`, engine),
      args: new Labeller(tensors, `maxent.${kind}.args`, engine),
    }));
    this.models = { verbal, nominal };
  }

  /** The words have tags and a tree. Without the ids of `given` predicates, it finds them. */
  *frames(words: readonly Word[], given?: readonly number[]): Generator<Frame> {
    const nodes = hashedTreeOf(words);
    const predicates = given?.map((id) => nodes[id - 1]) ?? this.findPredicates(nodes);
    const share = Math.ceil(Math.max(LEAST_CANDIDATES, CANDIDATES_FOR_WORD * words.length) / predicates.length);
    for (const predicate of predicates) {
      const sense = this.senseOf(predicate);
      const candidates = candidatesOf(nodes, predicate, this.description.pruning, share);
      yield frameOf(words, predicate.word.id, sense, this.argumentsOf(predicate, sense, candidates));
    }
  }

  private findPredicates(nodes: readonly TreeNode[]): TreeNode[] {
    const list = new DecisionList();
    for (const node of nodes) list.add(senseFeatures(node, this.language));
    const answers = this.predicates.choose(list);
    return nodes.filter((_, i) => answers[i] === IS_PREDICATE);
  }

  /** A lemma that training never saw gets the commonest sense. */
  private senseOf(predicate: TreeNode): string {
    const lemma = predicate.word.lemma ?? predicate.word.form;
    const { senses } = this.models[kindOf(predicate)];
    const known = this.senses.classesOf(lemma);
    const list = new DecisionList();
    list.add(senseFeatures(predicate, this.language));
    return this.senses.named(lemma, senses.choose(list, (_, label) => known.includes(label))[0]);
  }

  private argumentsOf(predicate: TreeNode, sense: string, candidates: readonly Candidate[]): HeadRole[] {
    const list = new DecisionList();
    for (const [node, path] of candidates) list.add(argumentFeatures(node, predicate, sense, path, this.language));
    return this.models[kindOf(predicate)].args
      .choose(list)
      .flatMap((labels, i) =>
        labels === NO_LABEL ? [] : labels.split("|").map((label) => ({ head: candidates[i][0].word.id, label })),
      );
  }
}
