/** The `deep` layer: the deep-syntactic tree, transduced from the dependency tree. */
import { functionHeadedArcs } from "@hondo/dependency";
import { HPSG_LAYER, nullSubjectVerbsOf } from "@hondo/hpsg";
import { buildOnce, type LayerDefinition } from "@hondo/inference";
import { requireChoice } from "@hondo/io";
import type { ModelData } from "@hondo/models";
import { ROLE_LAYER } from "@hondo/roles";
import { transduceByRule } from "./baseline.js";
import { RoleGuide } from "./guide.js";
import { PackedDeepTree } from "./packed-tree.js";
import { SurfaceTrees } from "./surface.js";
import { hasTransducer, LearntTransducer, schemeIn } from "./transducer.js";

export const DEEP_PARSERS = ["transducer", "baseline"] as const;

type Options = {
  parsers?: { deep?: (typeof DEEP_PARSERS)[number] };
};

/** Names the other layers that the transducer is to agree with. */
function guidesOf(data: ModelData, { parsers }: Options): string[] {
  if (parsers?.deep === "baseline" || !schemeIn(data.tensors).followsRoles) return [];
  return [HPSG_LAYER, ROLE_LAYER].filter((layer) => layer.isOffered(data, {})).map(({ name }) => name);
}

export const DEEP_LAYER: LayerDefinition<"deep", Options> = {
  name: "deep",
  heads: [],
  isOffered: ({ tensors }) => hasTransducer(tensors),
  needs: (data, options) => ["dep", ...guidesOf(data, options)],
  check({ options }) {
    requireChoice("deep parser", options.parsers?.deep, DEEP_PARSERS);
  },
  start({ data, engine, options }) {
    const transducer = buildOnce(data, engine, "transducer", () => new LearntTransducer(data.tensors, engine));
    const isBaseline = options.parsers?.deep === "baseline";
    const isGuided = guidesOf(data, options).length > 0;
    return {
      read(batch) {
        const { words, sentences } = batch;
        const surface = new SurfaceTrees(words, transducer.rules, functionHeadedArcs(words));
        const guide = new RoleGuide(words);
        for (let i = 0; isGuided && i < sentences.length; i++)
          guide.add(i, sentences[i].fields.roles ?? [], nullSubjectVerbsOf(batch, i));
        const deep = isBaseline ? transduceByRule(surface) : transducer.transduce(surface, guide);
        for (let i = 0; i < sentences.length; i++) sentences[i].fields.deep = new PackedDeepTree(deep, i);
      },
    };
  },
};
