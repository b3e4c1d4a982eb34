export { facts } from "./facts.js";
