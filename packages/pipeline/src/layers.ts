/** The layers, in the order in which they are listed. They run in the order of their needs. */
import { DEEP_LAYER, ENTITY_LAYER, ROLE_LAYER, TESNIERE_LAYER } from "@hondo/deep/internal";
import type { Grammar } from "@hondo/dependency";
import { DEPENDENCY_LAYER } from "@hondo/dependency/internal";
import { HPSG_LAYER } from "@hondo/hpsg/internal";
import type { LayerDefinition } from "@hondo/models/internal/layers";
import type { LoadOptions } from "./options.js";

const TABLE = [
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

export const LAYERS = namesOf(TABLE);
export type Layer = (typeof LAYERS)[number];

/** A caller's options, with the grammar compiled. */
export type LayerOptions = Omit<LoadOptions, "grammar"> & { grammar?: Grammar };

export const LAYER_DEFINITIONS: readonly LayerDefinition<Layer, LayerOptions>[] = TABLE;
