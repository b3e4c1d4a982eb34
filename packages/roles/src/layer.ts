/** The `srl` layer: a frame for each predicate, with its sense and its arguments. */
import { leavesOf } from "@hondo/hpsg";
import {
  buildOnce,
  givenOf,
  missingPartError,
  type Batch,
  type LayerContext,
  type LayerDefinition,
  type NetworkAnswer,
  type SentenceTask,
  type Stage,
} from "@hondo/inference";
import { requireChoice } from "@hondo/io";
import { languageOf } from "@hondo/languages";
import type { ModelData } from "@hondo/models";
import { areUniversalRelations, type Frame, type WordTree } from "@hondo/sentence";
import { ROLE_HEADS } from "./heads.js";
import { framesOnLeaves } from "./leaf-frames.js";
import { hasMaxentRoles, MaxentRoles } from "./maxent/labeller.js";
import { FramedClauses } from "./passes/clauses.js";
import { framePassesOf, runFramePasses } from "./passes/index.js";
import { Senses } from "./senses.js";
import { NetworkFrames, predicateMarks } from "./word-frames.js";

export const ROLE_LABELLERS = ["network", "maxent"] as const;

type Options = {
  parsers?: { dep?: string; srl?: (typeof ROLE_LABELLERS)[number] };
};

/** The network labels the leaves of the HPSG tree if the model has one, and else the words. */
function methodOf({ description: { labels } }: ModelData, { parsers }: Options): "leaves" | "words" | "maxent" {
  if (parsers?.srl === "maxent") return "maxent";
  return "role" in labels ? "leaves" : "argument" in labels ? "words" : "maxent";
}

const givenPredicates = (task: SentenceTask): number[] | undefined =>
  task.keepPredicates ? givenOf(task)?.roles?.map(({ predicate }) => predicate) : undefined;

/** A labeller is a stage that is given the batch's dependency trees to read with. */
interface Labeller extends Pick<Stage, "request" | "costOf"> {
  label: (batch: Batch, findings: NetworkAnswer, tree: WordTree) => void | Promise<void>;
}

/** A given predicate gets a bare frame if the tree has none for it. */
const frameAt = (id: number, frames: readonly Frame[], tree: WordTree): Frame =>
  frames.find(({ predicate }) => predicate === id) ?? {
    predicate: id,
    sense: `${tree.writtenLemmaOf(id)}.00`,
    args: [],
  };

const onLeaves = (): Labeller => ({
  label(batch, _, tree) {
    const leaves = leavesOf(batch);
    if (!leaves) return;
    for (const { fields, index } of batch.sentences) {
      tree.moveTo(index);
      const frames = framesOnLeaves(leaves, index, tree);
      fields.roles = givenPredicates(batch.tasks[index])?.map((id) => frameAt(id, frames, tree)) ?? frames;
    }
  },
});

function onWords({ data, engine, options }: LayerContext<Options>): Labeller {
  const senses = buildOnce(data, engine, "senses", () => new Senses(data.description.senses ?? []));
  const isParserChosen = (options.parsers?.dep ?? "graph") !== "graph";
  const reader = new NetworkFrames(data.description.labels, senses, isParserChosen);
  return {
    request: (batch) => ({ dependencies: true, rankings: ["frame"], predicates: predicateMarks(batch) }),
    label(batch, findings, tree) {
      reader.read(batch, findings, tree).forEach((frames, i) => (batch.sentences[i].fields.roles = frames));
    },
  };
}

function byMaximumEntropy({ data, engine }: LayerContext<Options>): Labeller {
  const labeller = buildOnce(data, engine, "maxent", () => new MaxentRoles(data.tensors, engine));
  return {
    async label({ sentences, tasks, pacer }) {
      for (const [i, sentence] of sentences.entries()) {
        const frames: Frame[] = (sentence.fields.roles = []);
        for (const frame of labeller.frames(sentence.words, givenPredicates(tasks[i]))) {
          frames.push(frame);
          if (pacer.isDue) await pacer.pause();
        }
      }
    },
    costOf: (words) => words,
  };
}

const LABELLERS = { leaves: onLeaves, words: onWords, maxent: byMaximumEntropy };

export const ROLE_LAYER: LayerDefinition<"srl", Options> = {
  name: "srl",
  heads: ROLE_HEADS,
  isOffered: (data) => methodOf(data, {}) !== "maxent" || hasMaxentRoles(data.tensors),
  needs: (data, options) => (methodOf(data, options) === "leaves" ? ["dep", "hpsg"] : ["dep"]),
  check({ data, options: { parsers: { srl } = {} } }) {
    requireChoice("role labeller", srl, ROLE_LABELLERS);
    if (srl === "maxent" && !hasMaxentRoles(data.tensors)) throw missingPartError(srl, "role labeller");
  },
  start(context) {
    const { data, options, isWanted } = context;
    const method = methodOf(data, options);
    const { label, ...stage }: Labeller = LABELLERS[method](context);
    const language = languageOf(data.description.language);
    const isUniversal = areUniversalRelations(data.description.labels.relation ?? []);
    return {
      ...stage,
      async read(batch, findings) {
        const clauses = new FramedClauses(batch.words, language, method === "leaves");
        await label(batch, findings, clauses);
        const passes = framePassesOf(batch.passes);
        for (const { fields, index } of isUniversal ? batch.sentences : []) {
          clauses.moveTo(index);
          runFramePasses(fields.roles ?? [], clauses, passes);
          if (batch.pacer.isDue) await batch.pacer.pause();
        }
      },
      finish({ sentences }) {
        if (!isWanted) for (const sentence of sentences) delete sentence.fields.roles;
      },
    };
  },
};
