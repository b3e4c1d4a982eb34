/** What the pipeline needs of this package. It is no public API. */
export { checksumOf, type Source } from "./catalogue.js";
export { download } from "./download.js";
export { identify, keptPath, openEncoder, type OpenOptions } from "./open.js";
