export { readModel, writeModel } from "./file/model-file.js";
export type { ModelData } from "./file/weights.js";
export { DEFAULT_RECIPE, type Recipe } from "./training/recipe.js";
