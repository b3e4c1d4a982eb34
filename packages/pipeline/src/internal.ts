/** What the command needs of this package. It is no public API. */
export { GIVEN } from "./assess.js";
export { locate } from "./load.js";
export { DEEP_PARSERS, DEP_PARSERS, ROLE_LABELLERS } from "./options.js";
