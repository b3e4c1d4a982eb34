/** Tesnière's letter for each category, and its colour in Sangati and Mazza's diagrams. */
import type { Category } from "@hondo/sentence";

export const LETTERS: Record<Category, string> = { noun: "O", adjective: "A", verb: "I", adverb: "E" };
export const COLOURS: Record<Category, string> = {
  noun: "#9cc3f7",
  adjective: "#9ddba4",
  verb: "#f7a19c",
  adverb: "#f7dc55",
};
