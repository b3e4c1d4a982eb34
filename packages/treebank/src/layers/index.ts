/** The layers that a sentence may have besides its words, in the order in which they are written. */
import { STORED_DEEP } from "./deep.js";
import { STORED_ENTITIES } from "./entities.js";
import { STORED_AGREEMENT, STORED_HPSG } from "./hpsg.js";
import { STORED_MENTIONS } from "./mentions.js";
import { STORED_ROLES } from "./roles.js";
import type { StoredLayer } from "./stored-layer.js";
import { STORED_TESNIERE } from "./tesniere.js";

export const STORED_LAYERS: readonly StoredLayer[] = [
  STORED_HPSG,
  STORED_ROLES,
  STORED_DEEP,
  STORED_TESNIERE,
  STORED_ENTITIES,
  STORED_MENTIONS,
  STORED_AGREEMENT,
];

export const NAMED_SHAPES = Object.fromEntries(
  STORED_LAYERS.flatMap(({ shapeName, shape }) => (shapeName === undefined ? [] : [[shapeName, shape] as const])),
);

export const isLayerComment = (line: string): boolean =>
  STORED_LAYERS.some(({ field, misc }) => !misc && line.startsWith(`# ${field} = `));
