/** What a pattern may ask of a node. */
import type { Graph, Node } from "./graph.js";

export type Attribute = (node: Node, graph: Graph) => string | undefined;

const ATTRIBUTES: Record<string, Attribute> = {
  "word form text": ({ word }) => word?.form,
  lemma: ({ lemma }) => lemma,
  "upos cpos": ({ word }) => word?.upos,
  // Semgrex means a treebank's own tag, which Hondo's models do not give.
  "tag pos": ({ word }) => word?.xpos ?? word?.upos,
  xpos: ({ word }) => word?.xpos,
  "idx index id": ({ word }) => word?.id.toString(),
  deprel: ({ word }) => word?.deprel,
  ner: ({ word }, graph) => word && graph.entityTypeOf(word),
};

export const NAMED_ATTRIBUTES = new Map(
  Object.entries(ATTRIBUTES).flatMap(([names, attribute]) => names.split(" ").map((name) => [name, attribute])),
);

/** The attributes that hold a list of features. */
export const FEATURE_LISTS = ["morphofeatures", "feats"];

export const featureNamed =
  (name: string): Attribute =>
  ({ feats }) =>
    Object.hasOwn(feats, name) ? feats[name] : undefined;
