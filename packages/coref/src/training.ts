export { ExampleCollector, type Example } from "./training/examples.js";
export { learnCoreference } from "./training/learn.js";
export { withoutStaleNetwork } from "./network.js";
