export { columnCutter } from "./columns.js";
export { countByKey, Counter } from "./counter.js";
export { bucket, hash, mix } from "./hashing.js";
export { detached, memoise } from "./memo.js";
export { seeded, sortedBy, type Random } from "./random.js";
export { wordList } from "./word-list.js";
export { ByteWriter } from "./byte-writer.js";
export { automatonOf, NO_STATE, WordAutomaton, type AutomatonCells } from "./word-automaton.js";
