/** Analyses an AnCora sentence into words, an HPSG tree with supertags, and each leaf's sense and role. */
import { canBeArgument, leafTraits, supertagsOf, type LeafSemantics } from "@hondo/hpsg";
import { DataError } from "@hondo/io";
import { outline, type Outline, type Sentence } from "@hondo/sentence";
import type { AncoraNode } from "@hondo/treebank";
import { binarise } from "./binarise.js";
import { unitsOf, type Unit } from "./units.js";

/** `units`, `projections` and `semantics` run parallel to the tree's leaves. */
export interface AncoraAnalysis {
  sentence: Sentence;
  tree: Outline;
  units: Unit[];
  projections: AncoraNode[];
  semantics: LeafSemantics[];
}

/** The sense is a verb's semantic class (`A21.transitive…` gives `a2`), or a deverbal noun's sense number. */
function senseOf({ lss, lexicalid }: AncoraNode["attributes"]): string | undefined {
  return /^[A-D]\d/.exec(lss ?? "")?.[0].toLowerCase() ?? /^noun\..*\.(\d+)\.\w+$/.exec(lexicalid ?? "")?.[1];
}

/** Keeps only the attributes that the conversion reads, since the whole corpus is held in memory. */
function pruned({ name, attributes, children, line }: AncoraNode): AncoraNode {
  const { wd, lem, pos, ne, func, arg, tem, lss, lexicalid, coord, clausetype, conjunctiontype } = attributes;
  return {
    name,
    attributes: { wd, lem, pos, ne, func, arg, tem, lss, lexicalid, coord, clausetype, conjunctiontype },
    children: children.map(pruned),
    line,
  };
}

export function analyse(node: AncoraNode): AncoraAnalysis {
  const source = pruned(node);
  if (source.name !== "sentence") throw new DataError("a word stands outside any sentence.", { line: source.line });
  const { sentence, units } = unitsOf(source);
  const formOf = (id: number): string => sentence.words[id - 1].form;
  const traits = units.map(({ category, words }) => leafTraits(category, words.map(formOf)));
  const { tree: hpsg, projections } = binarise(source, units, traits);
  const tree = outline(hpsg);
  const semantics = units.map((unit, leaf): LeafSemantics => {
    const { arg = "", tem } = projections[leaf].attributes;
    const isArgument = /^arg[0-4ML]$/.test(arg) && canBeArgument(tree, leaf);
    return {
      sense: senseOf(unit.node.attributes),
      ...(isArgument && { role: arg, theme: tem === "" ? undefined : tem }),
    };
  });
  const leaves = units.map(({ category }, leaf) => ({ category, traits: traits[leaf], role: semantics[leaf].role }));
  supertagsOf(tree, leaves).forEach((supertag, leaf) => (tree.leaves[leaf].supertag = supertag));
  return { sentence: { ...sentence, hpsg }, tree, units, projections, semantics };
}
