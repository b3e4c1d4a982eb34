export { LabelledDecisions, learnLabeller } from "./learn-labeller.js";
export { bitsFor, learnLinear, type LinearRecipe } from "./learn.js";
export { putJson, putLinear } from "./write.js";
