export { drawText } from "./sentence-text.js";
export { drawAvm } from "./avm-text.js";
export { drawTrace } from "./trace-text.js";
