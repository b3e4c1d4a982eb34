import type * as Lexicons from "./tables/lexicon.js";

export { formByName, INPUT_FORMS, isMarkup, isTable, type InputForm, type ProseForm } from "./forms.js";
export { inGroups } from "./grouping.js";
export { Lookahead } from "./lookahead.js";
export {
  ITEM_OVERHEAD,
  passagesIn,
  portionsOf,
  segmentPortions,
  withoutMarkdown,
  type ProsePortion,
  type SegmentedPortion,
} from "./portions.js";
export { sampleOf } from "./sample.js";
export { parseJsonObject, rowOfObject } from "./tables/json-rows.js";
export { rowsOf } from "./tables/rows.js";
export type { Fields, TableRow } from "./tables/table.js";

/** The reader of lexicons is loaded only when it is needed, as that of tables is. */
export const readLexicon: typeof Lexicons.readLexicon = async (...given) =>
  (await import("./tables/lexicon.js")).readLexicon(...given);
