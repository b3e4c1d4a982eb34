/** The layers, in the order in which they are listed. They run in the order of their needs. */
import { DEEP_LAYER, DEEP_PARSERS } from "@hondo/deep";
import { DEP_PARSERS, DEPENDENCY_LAYER } from "@hondo/dependency";
import { ENTITY_LAYER } from "@hondo/entities";
import { HPSG_LAYER, HPSG_PARSERS } from "@hondo/hpsg";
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
] as const;

type Names<Table> = { readonly [Place in keyof Table]: Table[Place] extends { name: infer Name } ? Name : never };
const namesOf = <Table extends readonly { name: string }[]>(table: Table): Names<Table> =>
  table.map(({ name }) => name) as Names<Table>;

export const LAYERS = namesOf(LAYER_TABLE);
export type Layer = (typeof LAYERS)[number];

type FieldOf<Name> = Name extends "srl" ? "roles" : Name & keyof Sentence;

/** A sentence in which these layers are sure to be. */
export type SentenceWith<Name extends Layer> = Omit<Sentence, "words"> &
  Required<Pick<Sentence, FieldOf<Name>>> & {
    words: ("dep" extends Name ? Word & Required<Pick<Word, "head" | "deprel">> : Word)[];
  };

/** The parsers that a caller can choose, by layer. */
export const PARSERS = { dep: DEP_PARSERS, srl: ROLE_LABELLERS, deep: DEEP_PARSERS, hpsg: HPSG_PARSERS };

/** Facts and triples need the tree, whichever layers were asked for, and use two more where the model has them. */
export function layersFor(
  output: string,
  layers?: readonly Layer[],
): { layers?: readonly Layer[]; optionalLayers?: readonly Layer[] } {
  if (!layers || !/^(?:facts|triples)/.test(output)) return { layers };
  return { layers: [...new Set<Layer>([...layers, "dep"])], optionalLayers: ["srl", "entities"] };
}
