export { tesniereOfPenn } from "./from-penn.js";
export { tesniereOfUniversal } from "./from-universal.js";
export { TESNIERE_LAYER } from "./layer.js";
