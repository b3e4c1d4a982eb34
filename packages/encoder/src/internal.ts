/** What the pipeline needs of this package. It is no public API. */
export { checksumOf, type Source } from "./catalogue.js";
export { download } from "./download.js";
export { encoderOfTensors, identify, keptPath, openEncoder, tensorsOfEncoder, type OpenOptions } from "./open.js";
