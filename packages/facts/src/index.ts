export { facts } from "./facts.js";
export { triples } from "./triples/triples.js";
