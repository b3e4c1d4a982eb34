export type { Source } from "./bytes.js";
export { countLines, type ReadOptions, type Warning } from "./decoder.js";
export { isEncoding } from "./encodings.js";
export { DataError, printable, type Place } from "./errors.js";
export { OptionError, requireChoice, requireWhole } from "./options.js";
export { nextTurn, Pacer } from "./pacer.js";
export {
  LongLineError,
  markedLines,
  readLines,
  readText,
  type Line,
  type LineOptions,
  type MarkedLine,
} from "./text.js";
