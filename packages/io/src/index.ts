export type { Source } from "./bytes.js";
export { countLines, type ReadOptions, type Warning } from "./decoder.js";
export { isEncoding } from "./encodings.js";
export { DataError, printable, type Place } from "./errors.js";
export { howToInstall } from "./installing.js";
export { OptionError, requireChoice, requireInteger } from "./options.js";
export { nextTurn, Pacer } from "./pacer.js";
export {
  LongLineError,
  readLinesWithFaults,
  readLines,
  readText,
  type Line,
  type LineOptions,
  type LineWithFault,
} from "./text.js";
