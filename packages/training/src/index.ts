export { addTypes } from "./added-types.js";
export { fingerprint, scheduleInCheckpoint } from "./checkpoint.js";
export { trainHpsgParsers } from "./hpsg-parsers.js";
export { readLesson, writeLesson, type SoftLabel, type LessonSentence, type Teacher } from "./lessons.js";
export { resizeModel } from "./resize.js";
export { withNewSegmenter } from "./segmenter.js";
export { trainModel } from "./train.js";
export { VectorStore } from "./vector-store.js";
