export { historyOf, NONE } from "./parsers/history.js";
