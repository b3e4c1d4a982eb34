export { createAnalyser } from "../analyser/analyser.js";
export { addTableRow, distanceClass, namedParameters, slotsOf } from "./embedding.js";
export { multiplyInt8 } from "./int8-product.js";
export { int8Scorer } from "./int8-scorer.js";
export { emptyRanking, NEGLIGIBLE_LOG_ODDS } from "./ranking.js";
export { normalise } from "./rows.js";
export {
  concatFloats,
  concatInts,
  isAlwaysFilled,
  concatenate,
  matrix,
  startsOf,
  type Encoding,
  type Matrix,
  type PairOptions,
  type Scorer,
  type ScorerFactory,
  type ScorerInput,
} from "./scorer.js";
