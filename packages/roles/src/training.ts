export { trainMaxentRoles } from "./maxent/train.js";
