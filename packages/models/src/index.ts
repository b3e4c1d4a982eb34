export { readModel, writeModel, type ModelData } from "./file/model-file.js";
export { DEFAULT_RECIPE, type Recipe } from "./training/recipe.js";
