export { baselineRoles } from "./baseline-roles.js";
export { canBeArgument, framesOf, type LeafSemantics } from "./frames.js";
