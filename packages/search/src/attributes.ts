/** What a pattern may ask of a node. */
import type { Sentence } from "@hondo/sentence";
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
  chain: (node, graph) => graph.mentionOf(node)?.chain.toString(),
  refersTo: (node, graph) => graph.mentionOf(node)?.refersTo?.text,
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

/** A parsed file may lack any of these. A pattern that asks for one would then wrongly find nothing. */
export type Annotation = "lemma" | "upos" | "xpos" | "tag" | "ner" | "chain" | "refersTo";

/** These tell whether a sentence has each annotation. */
export const ANNOTATIONS: Record<Annotation, (sentence: Sentence) => boolean> = {
  lemma: ({ words }) => words.some(({ lemma }) => lemma !== undefined),
  upos: ({ words }) => words.some(({ upos }) => upos !== undefined),
  xpos: ({ words }) => words.some(({ xpos }) => xpos !== undefined),
  tag: ({ words }) => words.some(({ upos, xpos }) => (xpos ?? upos) !== undefined),
  ner: ({ entities }) => entities !== undefined,
  chain: ({ mentions }) => mentions !== undefined,
  // CoNLL-U keeps only the chains.
  refersTo: ({ mentions, comments }) =>
    mentions !== undefined && (!comments || mentions.some(({ refersTo }) => refersTo)),
};

/** Finds the annotation that the attribute of that name reads, if it reads any. */
export const annotationOf = (name: string): Annotation | undefined =>
  (Object.keys(ANNOTATIONS) as Annotation[]).find((one) => NAMED_ATTRIBUTES.get(one) === NAMED_ATTRIBUTES.get(name));
