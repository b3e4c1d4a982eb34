/** The `dep` layer: a head and a relation for each word. */
import {
  hasGivenTree,
  keepsTags,
  missingPartError,
  buildOnce,
  type Batch,
  type LayerContext,
  type LayerDefinition,
  type Stage,
} from "@hondo/inference";
import { requireChoice } from "@hondo/io";
import { languageOf } from "@hondo/languages";
import type { Description } from "@hondo/models";
import { RANKED } from "@hondo/native-cky";
import { areUniversalRelations, hasUniversalTag, type Word } from "@hondo/sentence";
import { correctTree } from "../passes/index.js";
import type { RelationChoice } from "../passes/tree.js";
import type { Grammar } from "../rules/grammar.js";
import { hasTransitionParser, TransitionParser } from "../transition/parser.js";
import { DEPENDENCY_HEADS } from "./heads.js";
import { byGraphAndRules, byRules, byTransitions, readTree, type Parsed, type TreeParser } from "./tree-parsers.js";

export const DEP_PARSERS = ["graph", "transition", "beam", "rules", "hybrid"] as const;

type Options = {
  parsers?: { dep?: (typeof DEP_PARSERS)[number] };
  grammar?: Grammar;
  trace?: boolean;
};

type Corrector = (batch: Batch, sentence: number, parsed: Pick<Parsed, "choices" | "isBound">) => void;

/** The passes know only Universal Dependencies, so a tree with other relations or tags stays as it is. */
function correctorOf({ language: code, labels: { relation: names = [], tag = [] } }: Description): Corrector {
  const language = languageOf(code);
  const isUniversal = areUniversalRelations(names);
  const hasUniversalTags = tag.every((label) => hasUniversalTag({ upos: label.split("\t")[0] }));
  return ({ sentences, tasks, rows, passes }, sentence, { choices, isBound }) => {
    const { words } = sentences[sentence];
    const keeps = keepsTags(tasks[sentence]);
    if (!isUniversal || ((keeps || !hasUniversalTags) && !words.every(hasUniversalTag))) return;
    function choicesOf({ id }: Word): RelationChoice[] {
      const first = rows.of(sentence, id) * RANKED;
      const own: RelationChoice[] = [];
      for (let at = first; choices && at < first + RANKED && choices.labels[at] >= 0; at++)
        own.push({ deprel: names[choices.labels[at]], probability: choices.probabilities[at] });
      return own;
    }
    correctTree(words, { language, choicesOf, isBound, keepsTags: keeps }, passes);
  };
}

/** Gives undefined for `graph`, which is the network's own parser. */
function treeParserOf({
  data,
  engine,
  options: { parsers: { dep } = {}, grammar, trace = false },
}: LayerContext<Options>): TreeParser | undefined {
  if (dep === "transition" || dep === "beam")
    return byTransitions(buildOnce(data, engine, dep, () => new TransitionParser(data.tensors, dep, engine)));
  return grammar && (dep === "rules" ? byRules(grammar, trace) : byGraphAndRules(grammar, trace));
}

const withoutTree = ({ tasks }: Batch): number[] => [...tasks.keys()].filter((i) => !hasGivenTree(tasks[i]));

function graphStage(correct: Corrector): Stage {
  return {
    amends: true,
    request: ({ tasks }) => (tasks.every(hasGivenTree) ? undefined : { dependencies: true }),
    read(batch, findings) {
      for (const i of withoutTree(batch)) {
        readTree(batch, findings, i, batch.sentences[i].words);
        correct(batch, i, { choices: findings.relationChoices });
      }
      batch.trees = batch.sentences.map(({ words }) => words);
    },
  };
}

function treeParserStage(parser: TreeParser, correct: Corrector): Stage {
  const parsesOf = new WeakMap<Batch, Map<number, Parsed>>();
  return {
    request: ({ tasks }) =>
      parser.needsGraph && !tasks.every(hasGivenTree) ? { dependencies: true, keepVectors: true } : undefined,
    async decode(batch, findings) {
      const indices = withoutTree(batch);
      const parses = await parser.parse(batch, findings, indices);
      parses.forEach((parsed, i) => {
        batch.sentences[indices[i]].words = parsed.words;
        if (!parser.isFinal) correct(batch, indices[i], parsed);
      });
      batch.trees = batch.sentences.map(({ words }) => words);
      parsesOf.set(batch, new Map(parses.map((parse, i) => [indices[i], parse])));
    },
    finish(batch) {
      for (const [i, { unattached, trace }] of parsesOf.get(batch) ?? [])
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
      throw missingPartError(dep, "parser");
  },

  start(context) {
    const parser = treeParserOf(context);
    const { description } = context.data;
    const correct = correctorOf(description);
    let stage: Stage = { amends: true };
    if (parser) stage = treeParserStage(parser, correct);
    else if ("relation" in description.labels) stage = graphStage(correct);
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
