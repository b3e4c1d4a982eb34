/** What follows from a role's label. There are few labels, so each is looked at once. */
import { memoise } from "@hondo/collections";
import { splitRoleLabel } from "@hondo/sentence";

/** Callers share the object, so they copy from it. */
export const partsOfLabel = memoise(splitRoleLabel);
