/** What the command needs of this package. It is no public API. */
export { readFinishedJob } from "./corpus/folder.js";
