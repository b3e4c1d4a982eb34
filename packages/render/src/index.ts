export { drawText } from "./sentence-text.js";
export { drawAvm } from "./avm-text.js";
export { drawTrace } from "./trace-text.js";
export { drawHtml } from "./html.js";
export { drawAvmSvg, drawPictures, drawSvg, type Picture } from "./svg/index.js";
