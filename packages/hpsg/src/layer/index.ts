/** The `hpsg` layer: a binary tree over units and null subjects, with a supertag for each leaf. */
import type { Batch, LayerContext, LayerDefinition, NetworkAnswer, Stage } from "@hondo/inference";
import { OptionError, requireChoice, requireInteger } from "@hondo/io";
import type { ModelData } from "@hondo/models";
import { areUniversalRelations, PackedTree, type LeafColumns } from "@hondo/sentence";
import {
  CONTEXTS,
  HPSG_PARSERS,
  hpsgParserSpec,
  type HpsgParserChoice,
  type HpsgParserName,
} from "../parsers/catalogue.js";
import { expandSign } from "../signs/sentence-sign.js";
import { toAvm } from "../unification/feature-structure.js";
import { HPSG_HEADS } from "./heads.js";
import { priorOf } from "./prior.js";
import { TreeReader } from "./reader.js";
import { requestRows, requestTables } from "./request.js";

type Options = {
  parsers?: { dep?: string; hpsg?: HpsgParserName; context?: number; spanScores?: boolean };
  nBest?: number;
  sign?: boolean;
  agreement?: boolean;
};

const bestLeaves = new WeakMap<Batch, LeafColumns>();

/** Gives the sentences' best trees to the layers that need this one. */
export const leavesOf = (batch: Batch): LeafColumns | undefined => bestLeaves.get(batch);

/** Gives the first word of each null subject's governor, or undefined if this layer did not run. */
export function nullSubjectVerbsOf(batch: Batch, sentence: number): readonly number[] | undefined {
  const leaves = leavesOf(batch);
  if (!leaves) return undefined;
  const { starts, wordCount, firstWord, governor } = leaves;
  const verbs: number[] = [];
  for (let leaf = starts[sentence]; leaf < starts[sentence + 1]; leaf++)
    if (wordCount[leaf] === 0 && wordCount[governor[leaf]] > 0) verbs.push(firstWord[governor[leaf]]);
  return verbs;
}

function choiceOf({
  parsers: { hpsg: name = "chart", context, spanScores = true } = {},
  nBest = 1,
}: Options): HpsgParserChoice {
  return { name, context: context ?? CONTEXTS[name]?.at(-1) ?? 0, spanScores, trees: nBest };
}

function check({ options, isWanted }: LayerContext<Options>): void {
  const { name, spanScores, trees } = choiceOf(options);
  const context = options.parsers?.context;
  const contexts = CONTEXTS[name];
  requireChoice("HPSG parser", name, HPSG_PARSERS);
  requireInteger("the number of best trees", trees, 1, 64);
  if (context !== undefined && !contexts) throw new OptionError("only the bilexical and mlp parsers take a context.");
  requireChoice(`${name} context`, context?.toString(), contexts?.map(String) ?? []);
  if (!spanScores && name !== "supertag-cky")
    throw new OptionError("only the supertag-cky parser can do without span scores.");
  if (trees > 1 && name !== "chart") throw new OptionError("only the chart parser gives its best trees.");
  if ((options.sign || options.agreement || trees > 1) && !isWanted)
    throw new OptionError("signs, agreement and the best trees need the hpsg layer.");
}

/** Every analyser gives the chart's one best tree, so that choice needs no decoder. */
function decoderOf(data: ModelData, choice: HpsgParserChoice): Stage["hpsgParser"] {
  if (choice.name === "chart" && choice.trees === 1) return undefined;
  return {
    key: JSON.stringify(choice),
    spec() {
      const spec = hpsgParserSpec(data, choice);
      if (!spec) throw new OptionError(`this model has no ${choice.name} parser.`);
      return spec;
    },
  };
}

function start({ data, engine, options, isWanted }: LayerContext<Options>): Stage {
  const { sign = false, agreement = false } = options;
  const { labels } = data.description;
  const choice = choiceOf(options);
  const tables = requestTables(labels);
  const reader = new TreeReader(labels, choice.name);
  const followsTree = choice.name === "chart" && areUniversalRelations(labels.relation ?? []);
  const isParserChosen = (options.parsers?.dep ?? "graph") !== "graph";

  function addBestTrees(batch: Batch, findings: NetworkAnswer, best: LeafColumns): void {
    findings.trees.forEach((trees, rank) => {
      const leaves = rank === 0 ? best : reader.read(batch, findings, trees);
      for (const { fields, index } of batch.sentences) {
        if (Number.isNaN(trees.scores[index])) continue;
        const hpsg = new PackedTree(leaves, index).unpack();
        fields.hpsg ??= hpsg;
        (fields.hpsgBest ??= []).push({ score: trees.scores[index], hpsg });
      }
    });
  }

  async function addSigns({ sentences, pacer }: Batch): Promise<void> {
    for (const sentence of sentences) {
      if (pacer.isDue) await pacer.pause();
      const expanded = expandSign(engine, sentence.toSentence(), agreement);
      if (pacer.isDue) await pacer.pause();
      if (sign) sentence.fields.sign = toAvm(expanded.sign);
      if (agreement) sentence.fields.agreement = expanded.disagreements;
    }
  }

  return {
    hpsgParser: decoderOf(data, choice),
    rankedFirst: followsTree ? ["boundary"] : [],
    request(batch) {
      const rows = requestRows(batch, choice.name === "bilexical");
      return {
        hpsg: { ...tables, ...rows, prior: followsTree ? priorOf(batch, rows.boundaries, isParserChosen) : undefined },
      };
    },
    async read(batch, findings) {
      const best = reader.read(batch, findings, findings.trees[0]);
      bestLeaves.set(batch, best);
      if (choice.trees > 1) addBestTrees(batch, findings, best);
      else if (isWanted) for (const { fields, index } of batch.sentences) fields.hpsg = new PackedTree(best, index);
      if (sign || agreement) await addSigns(batch);
    },
    // Only a full collection clears a weak map, so the trees would otherwise be moved to old memory first.
    finish: (batch) => void bestLeaves.delete(batch),
    costOf(words) {
      // These searches have no span floor, and so take cubic time until their budget ends them.
      const isCubic = choice.trees > 1 || !choice.spanScores;
      return (sign || agreement ? words : 0) + (isCubic ? Math.min((choice.trees * words ** 3) / 400, 3000) : 0);
    },
  };
}

export const HPSG_LAYER: LayerDefinition<"hpsg", Options> = {
  name: "hpsg",
  heads: HPSG_HEADS,
  isOffered: ({ description }) => "category" in description.labels,
  needs: () => ["dep"],
  check,
  start,
};
