export {
  contextsOf,
  concatContexts,
  inSteps,
  networkEncoderOf,
  statesOf,
  type Adapters,
  type ContextReader,
  type ContextSource,
  type PretrainedEncoder,
  type SpacedWords,
  type WordVisitor,
} from "./context.js";
export type { Description, PretrainedId, ContextSpec, SenseLexicon } from "./description.js";
export { dictionaryOf, withDictionary, type Dictionary, type DictionaryEntry, type Reading } from "./dictionary.js";
export { modelFromBytes, readModel, takeDescription, writeModel } from "./model-file.js";
export { DEFAULT_RECIPE, type Recipe, type Variation } from "./recipe.js";
export {
  checksum,
  jsonTensor,
  readTensors,
  shareTensors,
  tensorJson,
  writeTensors,
  type Tensors,
} from "./tensor-file.js";
export {
  adaptersOf,
  dequantised,
  parametersOf,
  quantise,
  roundRows,
  wordVectorsOf,
  type ModelData,
} from "./weights.js";
export { entriesOfLines, linesOfEntries, linesOfWords, WordTable } from "./word-table.js";
