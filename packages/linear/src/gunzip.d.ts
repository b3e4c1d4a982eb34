/** The type of `#gunzip`, which package.json maps to zlib or to fflate. */
export { gunzipSync } from "node:zlib";
