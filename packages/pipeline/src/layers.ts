/** The layers, in the order in which they are listed. They run in the order of their needs. */
import { COREF_LAYER } from "@hondo/coref";
import { DEEP_LAYER, DEEP_PARSERS } from "@hondo/deep";
import { DEP_PARSERS, DEPENDENCY_LAYER, offeredDependencyParsers } from "@hondo/dependency";
import { ENTITY_LAYER } from "@hondo/entities";
import { HPSG_LAYER, HPSG_PARSERS, offeredHpsgParsers } from "@hondo/hpsg";
import type { ModelData } from "@hondo/models";
import { ROLE_LABELLERS, ROLE_LAYER } from "@hondo/roles";
import type { Sentence, Word } from "@hondo/sentence";
import { TESNIERE_LAYER } from "@hondo/tesniere";

export const LAYER_TABLE = [
  DEPENDENCY_LAYER, // Dependency trees
  HPSG_LAYER, // HPSG trees
  ROLE_LAYER, // Semantic roles
  DEEP_LAYER, // Deep-syntactic trees
  TESNIERE_LAYER, // Tesnière's blocks
  ENTITY_LAYER, // Named entities
  COREF_LAYER, // Coreference
] as const;

type Names<Table> = { readonly [Place in keyof Table]: Table[Place] extends { name: infer Name } ? Name : never };
const namesOf = <Table extends readonly { name: string }[]>(table: Table): Names<Table> =>
  table.map(({ name }) => name) as Names<Table>;

export const LAYERS = namesOf(LAYER_TABLE);
export type Layer = (typeof LAYERS)[number];

type FieldOf<Name> = Name extends "srl" ? "roles" : Name extends "coref" ? "mentions" : Name & keyof Sentence;

/** A sentence in which these layers are sure to be. */
export type SentenceWith<Name extends Layer> = Omit<Sentence, "words"> &
  Required<Pick<Sentence, FieldOf<Name>>> & {
    words: ("dep" extends Name ? Word & Required<Pick<Word, "head" | "deprel">> : Word)[];
  };

/** The parsers that a caller can choose, by layer. */
export const PARSERS = { dep: DEP_PARSERS, srl: ROLE_LABELLERS, deep: DEEP_PARSERS, hpsg: HPSG_PARSERS };

/** Lists the parsers that a model with these layers can run. */
export const parsersOf = (
  data: ModelData,
  layers: readonly Layer[],
  hasGrammar: boolean,
): Record<"dep" | "hpsg", string[]> => ({
  dep: layers.includes("dep") ? offeredDependencyParsers(data, hasGrammar) : [],
  hpsg: layers.includes("hpsg") ? offeredHpsgParsers(data) : [],
});

/** These outputs have a use for coreference. In CoNLL-U it brings empty nodes, which must be asked for. */
const SHOWS_MENTIONS = /^(?:json|facts|triples|tree|svg|html)/;

/** Facts and triples need the tree, whichever layers were asked for, and use three more where the model has them. */
export function layersFor(
  output: string,
  layers?: readonly Layer[],
): Partial<Record<"layers" | "optionalLayers" | "omittedLayers", readonly Layer[]>> {
  if (!layers) return SHOWS_MENTIONS.test(output) ? {} : { omittedLayers: ["coref"] };
  if (!/^(?:facts|triples)/.test(output)) return { layers };
  return { layers: [...new Set<Layer>([...layers, "dep"])], optionalLayers: ["srl", "entities", "coref"] };
}
