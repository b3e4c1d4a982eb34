export { convertAncora, type AncoraOptions } from "./convert.js";
