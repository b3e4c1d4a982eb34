export { drawText } from "./sentence-text.js";
