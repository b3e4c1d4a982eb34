export type { Rates } from "./conll2009.js";
export { evaluateDeep, type DeepScores } from "./deep.js";
export { evaluate, type Report, type Scores } from "./evaluate.js";
export type { Classification, Score } from "./score.js";
export { spanScores } from "./entities.js";
