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
import type { Description, ModelData } from "@hondo/models";
import { RANKED } from "@hondo/native-cky";
import { ABSENT, areUniversalRelations, hasUniversalTag, NO_HEAD } from "@hondo/sentence";
import { TermList, type Term } from "@hondo/text";
import { correctTrees } from "../passes/index.js";
import { joinTerms } from "../passes/terms.js";
import type { RelationChoice } from "../passes/tree.js";
import type { Grammar } from "../rules/grammar.js";
import { GRAMMAR_LANGUAGES } from "../rules/sources.js";
import { hasTransitionParser, TransitionParser } from "../transition/parser.js";
import { DEPENDENCY_HEADS } from "./heads.js";
import { byGraphAndRules, byRules, byTransitions, readTree, type Parsed, type TreeParser } from "./tree-parsers.js";

export const DEP_PARSERS = ["graph", "transition", "beam", "rules", "hybrid"] as const;

/** `hasGrammar` says whether the user has brought rules of their own. */
export function offeredDependencyParsers({ description, tensors }: ModelData, hasGrammar: boolean): string[] {
  const isOffered = {
    graph: true,
    transition: hasTransitionParser(tensors, "transition"),
    beam: hasTransitionParser(tensors, "beam"),
    rules: hasGrammar || GRAMMAR_LANGUAGES.includes(description.language),
    hybrid: hasGrammar,
  };
  return DEP_PARSERS.filter((name) => isOffered[name]);
}

type Options = {
  parsers?: { dep?: (typeof DEP_PARSERS)[number] };
  grammar?: Grammar;
  trace?: boolean;
  lexicon?: readonly Term[];
};

/** Runs the passes on each sentence for which `parsedOf` gives what its parser said. */
type Corrector = (
  batch: Batch,
  parsedOf: (sentence: number) => Pick<Parsed, "choices" | "isBound"> | undefined,
) => void;

/** The passes know only Universal Dependencies, so a tree with other relations or tags stays as it is. */
function correctorOf(
  { language: code, labels: { relation: names = [], tag = [] } }: Description,
  terms?: TermList,
): Corrector {
  if (!areUniversalRelations(names)) return () => undefined;
  const language = languageOf(code);
  const hasUniversalTags = tag.every((label) => hasUniversalTag({ upos: label.split("\t")[0] }));
  return ({ words, sentences, tasks, passes }, parsedOf) => {
    const keeps = (sentence: number): boolean => keepsTags(tasks[sentence]);
    const isCorrected = (sentence: number): boolean =>
      parsedOf(sentence) !== undefined &&
      ((hasUniversalTags && !keeps(sentence)) || words.wordsOf(sentence).every(hasUniversalTag));
    const isBound = (row: number): boolean =>
      parsedOf(words.sentenceOfRow[row])?.isBound?.(words.idOf(row), words.head[row]) ?? false;
    function choicesOf(row: number): RelationChoice[] {
      const choices = parsedOf(words.sentenceOfRow[row])?.choices;
      const own: RelationChoice[] = [];
      for (let at = row * RANKED; choices && at < (row + 1) * RANKED && choices.labels[at] >= 0; at++)
        own.push({ deprel: names[choices.labels[at]], probability: choices.probabilities[at] });
      return own;
    }
    if (terms) for (const sentence of sentences) if (isCorrected(sentence.index)) joinTerms(sentence, terms);
    correctTrees(words, { language, isCorrected, keepsTags: keeps, choicesOf, isBound }, passes);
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
      const parsed = { choices: findings.relationChoices };
      for (const i of withoutTree(batch)) readTree(batch, findings, i);
      correct(batch, (i) => (batch.hasFinalTree[i] ? undefined : parsed));
      batch.hasFinalTree.fill(true);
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
      const bySentence = new Map(parses.map((parse, i) => [indices[i], parse]));
      for (const [i, { words }] of bySentence) batch.words.setWords(i, words);
      if (!parser.isFinal) correct(batch, (i) => bySentence.get(i));
      batch.hasFinalTree.fill(true);
      parsesOf.set(batch, bySentence);
    },
    finish(batch) {
      for (const [i, { unattached, trace }] of parsesOf.get(batch) ?? [])
        Object.assign(batch.sentences[i].fields, unattached && { unattached }, trace && { trace });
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
    const correct = correctorOf(description, TermList.of(context.options.lexicon));
    let stage: Stage = { amends: true };
    if (parser) stage = treeParserStage(parser, correct);
    else if ("relation" in description.labels) stage = graphStage(correct);
    return {
      ...stage,
      costOf: (words) => (context.options.parsers?.dep === "beam" ? words : 0),
      finish(batch) {
        stage.finish?.(batch);
        if (context.isWanted) return;
        batch.words.head.fill(NO_HEAD);
        batch.words.deprel.fill(ABSENT);
      },
    };
  },
};
