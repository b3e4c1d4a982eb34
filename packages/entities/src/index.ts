export { ENTITY_LAYER } from "./layer.js";
