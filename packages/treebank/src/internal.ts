/** What Hondo's other packages need of this one. It is no public API. */
export * from "./entities.js";
export { NO_SENSE } from "./formats/conll09.js";
export { readSentenceRows, type Row, type SentenceRows } from "./formats/rows.js";
export {
  annotatedArguments,
  frameOf,
  isCoreRole,
  isReference,
  labelsOn,
  roleLabel,
  splitRoleLabel,
  type HeadRole,
} from "./head-roles.js";
export { COLOUR_CODE, composed, FALLBACK_MARK, plainSpelling, treeFault } from "./sentence.js";
export { universalTag } from "./formats/eagles.js";
export { blocksOf, ownWords } from "./blocks.js";
export { countLines, isEncoding, type Warning } from "./input/decoder.js";
export { LongLineError, type LineOptions } from "./input/text.js";
export { markedLines, type MarkedLine } from "./input/marked-lines.js";
export {
  conlluName,
  conlluFormatter,
  conlluWriter,
  idFault,
  numbered,
  unnumberedConllu,
  type Formatted,
} from "./formats/conllu-writer.js";
export { roleOfPropBank } from "./formats/propbank-labels.js";
export { RecordCopies } from "./formats/record-copies.js";
export { escapeSpaces, unescapeSpaces } from "./formats/spaces.js";
export { nextTurn, Pacer } from "./pacer.js";
export { fieldFault, SENTENCE } from "./formats/json-lines.js";
export { EXTENSIONS, formatByName, READERS, sharedTaskFormat, type InputFormat } from "./formats/readers.js";
export { isLayerComment, NAMED_SHAPES } from "./layers/index.js";
export { OptionError, requireChoice, requireWhole } from "./options.js";
export type { ConlluOptions } from "./formats/conllu-reader.js";
export { withoutMarkup } from "./plain.js";
export * from "./words.js";
export { isParsedJson, readParsedJson, withCommentedLayer } from "./formats/parsed.js";
export { spannerOf } from "./spans.js";
