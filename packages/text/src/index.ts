export { LANGUAGE_CODES } from "./languages/index.js";
