export { formByName, INPUT_FORMS, isMarked, isTable, type InputForm, type ProseForm } from "./forms.js";
export { grouped } from "./grouping.js";
export { Lookahead } from "./lookahead.js";
export {
  ITEM_SIZE,
  passagesIn,
  portionsOf,
  splitPortions,
  withoutMarkdown,
  type ProsePortion,
  type SegmentedPortion,
} from "./portions.js";
export { sampleOf } from "./sample.js";
export { objectOf, rowOf } from "./tables/json-rows.js";
export { rowsOf } from "./tables/rows.js";
export type { Fields, TableRow } from "./tables/table.js";
