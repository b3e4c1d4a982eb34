import type { Mention } from "@hondo/sentence";

/** Gives the number of its chain, and what it refers to. */
export const mentionLabel = ({ chain, refersTo }: Mention): string =>
  refersTo ? `${chain} = ${refersTo.text.replace(/[\s\p{Cc}]+/gu, " ")}` : String(chain);
