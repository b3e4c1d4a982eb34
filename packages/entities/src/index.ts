export { ENTITY_LAYER } from "./layer.js";
export { checkValueOptions } from "./values/conventions.js";
