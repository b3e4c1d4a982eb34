export { ExampleCollector, type Example } from "./training/examples.js";
export { learnCoreference, type CorefRecipe } from "./training/learn.js";
export { newNetwork } from "./network.js";
