export { historyOf, NO_REDUCTION } from "./parsers/history.js";
