/** What Hondo's other packages need of this one. It is no public API. */
export { NO_SENSE } from "./formats/conll09.js";
export { readBlocks, type Block, type Row } from "./formats/rows.js";
export { frameOf, labelsOn, roleLabel, splitRoleLabel, type HeadRole } from "./head-roles.js";
export { FALLBACK_MARK, plainSpelling, treeFault } from "./sentence.js";
export { universalTag } from "./formats/eagles.js";
export { blocksOf, ownWords } from "./blocks.js";
export { countLines, isEncoding, type Warning } from "./input/decoder.js";
export { LongLineError, type LineOptions } from "./input/text.js";
export { escapeSpaces, unescapeSpaces } from "./formats/spaces.js";
