/** The `srl` layer: a frame for each predicate, with its sense and its arguments. */
import { leafAnalysesOf } from "@hondo/hpsg";
import {
  missingPartError,
  buildOnce,
  type LayerContext,
  type LayerDefinition,
  type Stage,
  type SentenceTask,
} from "@hondo/inference";
import { requireChoice } from "@hondo/io";
import { languageOf } from "@hondo/languages";
import type { ModelData } from "@hondo/models";
import { areUniversalRelations, type Frame, type Word } from "@hondo/sentence";
import { ROLE_HEADS } from "./heads.js";
import { framesOf } from "./leaf-frames.js";
import { hasMaxentRoles, MaxentRoles } from "./maxent/labeller.js";
import { completeFrames } from "./passes/index.js";
import { Senses } from "./senses.js";
import { networkFrames, predicateMarks } from "./word-frames.js";

export const ROLE_LABELLERS = ["network", "maxent"] as const;

type Options = {
  parsers?: { dep?: string; srl?: (typeof ROLE_LABELLERS)[number] };
};

/** The network labels the leaves of the HPSG tree if the model has one, and else the words. */
function methodOf({ description: { labels } }: ModelData, { parsers }: Options): "leaves" | "words" | "maxent" {
  if (parsers?.srl === "maxent") return "maxent";
  return "role" in labels ? "leaves" : "argument" in labels ? "words" : "maxent";
}

const givenPredicates = ({ sentence, keepPredicates }: SentenceTask): number[] | undefined =>
  keepPredicates ? sentence.roles?.map(({ predicate }) => predicate) : undefined;

/** A given predicate gets this frame if the tree has none for it. */
const bareFrame = ({ id, form, lemma = form }: Word): Frame => ({ predicate: id, sense: `${lemma}.00`, args: [] });

const onLeaves = (): Stage => ({
  read(batch) {
    leafAnalysesOf(batch).forEach(({ tree, semantics }, i) => {
      const { words } = batch.sentences[i];
      const frames = framesOf(tree, semantics, words);
      const frameAt = (id: number): Frame =>
        frames.find(({ predicate }) => predicate === id) ?? bareFrame(words[id - 1]);
      batch.sentences[i].roles = givenPredicates(batch.tasks[i])?.map(frameAt) ?? frames;
    });
  },
});

function onWords({ data, engine, options }: LayerContext<Options>): Stage {
  const senses = buildOnce(data, engine, "senses", () => new Senses(data.description.senses ?? []));
  const isParserChosen = (options.parsers?.dep ?? "graph") !== "graph";
  return {
    request: (batch) => ({ dependencies: true, rankings: ["frame"], predicates: predicateMarks(batch) }),
    read(batch, findings) {
      networkFrames(batch, findings, senses, isParserChosen).forEach(
        (frames, i) => (batch.sentences[i].roles = frames),
      );
    },
  };
}

function byMaximumEntropy({ data, engine }: LayerContext<Options>): Stage {
  const labeller = buildOnce(data, engine, "maxent", () => new MaxentRoles(data.tensors, engine));
  return {
    async read({ sentences, tasks, pacer }) {
      for (const [i, sentence] of sentences.entries()) {
        sentence.roles = [];
        for (const frame of labeller.frames(sentence.words, givenPredicates(tasks[i]))) {
          sentence.roles.push(frame);
          if (pacer.isDue) await pacer.pause();
        }
      }
    },
    costOf: (words) => words,
  };
}

const STAGES = { leaves: onLeaves, words: onWords, maxent: byMaximumEntropy };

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
    const stage: Stage = STAGES[method](context);
    const language = languageOf(data.description.language);
    const isUniversal = areUniversalRelations(data.description.labels.relation ?? []);
    return {
      ...stage,
      async read(batch, findings) {
        await stage.read?.(batch, findings);
        for (const { roles = [], words } of isUniversal ? batch.sentences : []) {
          completeFrames(roles, words, language, method === "leaves", batch.passes);
          if (batch.pacer.isDue) await batch.pacer.pause();
        }
      },
      finish({ sentences }) {
        if (!isWanted) for (const sentence of sentences) delete sentence.roles;
      },
    };
  },
};
