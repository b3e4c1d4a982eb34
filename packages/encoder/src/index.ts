export { checksumOf, type Source } from "./catalogue.js";
export { download } from "./download.js";
export { encoderOfTensors, identify, keptPath, openEncoder, tensorsOfEncoder } from "./open.js";
