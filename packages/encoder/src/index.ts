export { checksumOf, type Source } from "./catalogue.js";
export { download } from "./download.js";
export { encoderOfTensors, identifyEncoder, cachedEncoderPath, openEncoder, tensorsOfEncoder } from "./open.js";
