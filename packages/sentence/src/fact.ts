/** What a sentence says with one of its predicates. Offsets point into the input, as those of tokens do. */
import type { Argument } from "./sentence.js";

/** A null subject has no text and no offsets, but a person and a number. */
export interface FactArgument extends Pick<Argument, "role" | "theme" | "via" | "person" | "number"> {
  text: string;
  /** Of its head. */
  lemma?: string;
  start?: number;
  end?: number;
}

export interface Fact {
  /** Its lemma. The offsets are those of its word. */
  predicate: string;
  sense: string;
  /** As written, with its auxiliaries, modals and negations. */
  phrase: string;
  negated: boolean;
  /** The lemma of the outermost one. */
  modal?: string;
  /** `reported` is said or thought by someone, `supposed` is a condition, a wish or a purpose, and `mentioned` is a noun. */
  status: "asserted" | "asked" | "commanded" | "reported" | "supposed" | "mentioned";
  start: number;
  end: number;
  args: FactArgument[];
}
