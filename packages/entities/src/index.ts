export { ENTITY_LAYER } from "./layer.js";
export type { ValueOptions } from "./values/conventions.js";
