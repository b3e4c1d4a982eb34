export { learnTransducer } from "./train.js";
