/** Draws each layer of a sentence as text, SVG or HTML. */
export { drawText } from "./sentence-text.js";
export { drawAvm } from "./avm-text.js";
export { drawTrace } from "./trace-text.js";
export { drawHtml } from "./html.js";
export { drawAvmSvg, drawPictures, drawSvg, type Picture } from "./svg/index.js";
