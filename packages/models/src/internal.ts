/** What Hondo's other packages need of this one. It is no public API. */
export { parametersOf, quantise, readModel, writeModel, type ModelData } from "./file/model-file.js";
export { hash, mix } from "./hashing.js";
export { memoise } from "./memo.js";
export { Model, type Breaks } from "./model.js";
export { boundariesOf } from "./network/boundaries.js";
export { bestOfGroup } from "./network/rankings.js";
export { atomsOf, Gap, MAX_ATOM_LENGTH, type Atom } from "./text/atoms.js";
export { Break, type Guards } from "./text/breaks.js";
export { encliticReadings } from "./text/enclitics.js";
export { keyOf } from "./text/spelling.js";
export type { Example } from "./training/batches.js";
export { Optimiser } from "./training/optimiser.js";
export { NO_LABEL } from "./training/heads.js";
export { seeded, sortedBy } from "./training/random.js";
export { DEFAULT_RECIPE, type Recipe } from "./training/recipe.js";
export { trainModel } from "./training/train.js";
