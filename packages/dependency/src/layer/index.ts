/** The `dep` layer: a head and a relation for each word. */
import {
  hasGivenTree,
  lacking,
  shared,
  type Batch,
  type LayerContext,
  type LayerDefinition,
  type Stage,
} from "@hondo/inference";
import { requireChoice } from "@hondo/io";
import type { Grammar } from "../rules/grammar.js";
import { hasTransitionParser, TransitionParser } from "../transition/parser.js";
import { DEPENDENCY_HEADS } from "./heads.js";
import { byGraphAndRules, byRules, byTransitions, readTree, type Parsed, type TreeParser } from "./tree-parsers.js";
import { validatorOf, type Validator } from "./validator.js";

export const DEP_PARSERS = ["graph", "transition", "beam", "rules", "hybrid"] as const;

interface Options {
  parsers?: { dep?: (typeof DEP_PARSERS)[number] };
  grammar?: Grammar;
  trace?: boolean;
}

/** Undefined for `graph`. */
function treeParserOf({
  data,
  engine,
  options: { parsers: { dep } = {}, grammar, trace = false },
}: LayerContext<Options>): TreeParser | undefined {
  if (dep === "transition" || dep === "beam")
    return byTransitions(shared(data, engine, dep, () => new TransitionParser(data.tensors, dep, engine)));
  return grammar && (dep === "rules" ? byRules(grammar, trace) : byGraphAndRules(grammar, trace));
}

const withoutTree = ({ tasks }: Batch): number[] => [...tasks.keys()].filter((i) => !hasGivenTree(tasks[i]));

function graphStage(validate: Validator): Stage {
  return {
    amends: true,
    request: ({ tasks }) => (tasks.every(hasGivenTree) ? undefined : { dependencies: true }),
    read(batch, findings) {
      for (const i of withoutTree(batch)) {
        readTree(batch, findings, i, batch.sentences[i].words);
        validate(batch, i, findings.relationChoices);
      }
      batch.trees = batch.sentences.map(({ words }) => words);
    },
  };
}

function stageOf(parser: TreeParser, validate: Validator): Stage {
  const remarks = new WeakMap<Batch, Map<number, Parsed>>();
  return {
    request: ({ tasks }) =>
      parser.needsGraph && !tasks.every(hasGivenTree) ? { dependencies: true, keepVectors: true } : undefined,
    async decode(batch, findings) {
      const indices = withoutTree(batch);
      const parses = await parser.parse(batch, findings, indices);
      parses.forEach(({ words, choices, isBound }, i) => {
        batch.sentences[indices[i]].words = words;
        if (!parser.isFinal) validate(batch, indices[i], choices, isBound);
      });
      batch.trees = batch.sentences.map(({ words }) => words);
      remarks.set(batch, new Map(parses.map((parse, i) => [indices[i], parse])));
    },
    finish(batch) {
      for (const [i, { unattached, trace }] of remarks.get(batch) ?? [])
        Object.assign(batch.sentences[i], unattached && { unattached }, trace && { trace });
    },
  };
}

export const DEPENDENCY_LAYER: LayerDefinition<"dep", Options> = {
  name: "dep",
  heads: DEPENDENCY_HEADS,
  isOffered: ({ description }, { parsers }) => "relation" in description.labels || parsers?.dep === "rules",
  needs: () => [],

  check({ data, options: { parsers: { dep } = {} } }) {
    requireChoice("dependency parser", dep, DEP_PARSERS);
    if ((dep === "transition" || dep === "beam") && !hasTransitionParser(data.tensors, dep))
      throw lacking(dep, "parser");
  },

  start(context) {
    const parser = treeParserOf(context);
    const { description } = context.data;
    const validate = validatorOf(description);
    const stage = parser
      ? stageOf(parser, validate)
      : "relation" in description.labels
        ? graphStage(validate)
        : { amends: true };
    return {
      ...stage,
      costOf: (words) => (context.options.parsers?.dep === "beam" ? words : 0),
      finish(batch) {
        stage.finish?.(batch);
        if (context.isWanted) return;
        for (const sentence of batch.sentences)
          sentence.words = sentence.words.map(({ head: _head, deprel: _deprel, ...word }) => word);
      },
    };
  },
};
