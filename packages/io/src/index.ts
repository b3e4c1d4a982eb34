export type { Source } from "./bytes.js";
export { countLines, isEncoding, type ReadOptions, type Warning } from "./decoder.js";
export { DataError, printable, type Place } from "./errors.js";
export { markedLines, type MarkedLine } from "./marked-lines.js";
export { OptionError, requireChoice, requireWhole } from "./options.js";
export { nextTurn, Pacer } from "./pacer.js";
export { LongLineError, readLines, readText, type Line, type LineOptions } from "./text.js";
