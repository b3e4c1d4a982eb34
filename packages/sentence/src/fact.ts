/** What a sentence says with one of its predicates. Offsets point into the input, as those of tokens do. */
import type { Argument } from "./sentence.js";

/** A null subject has no text and no offsets, but a person and a number. */
export interface FactArgument extends Pick<Argument, "role" | "theme" | "via" | "person" | "number"> {
  text: string;
  /** This is the lemma of its head word. */
  lemma?: string;
  start?: number;
  end?: number;
}

export interface Fact {
  /** This is the predicate's lemma. The fact's offsets are those of the predicate's word. */
  predicate: string;
  sense: string;
  /** The predicate as it is written, with its auxiliaries, modals and negations. */
  phrase: string;
  negated: boolean;
  /** The lemma of the outermost modal. */
  modal?: string;
  /** `reported` is said or thought by someone, `supposed` is a condition, a wish or a purpose, and `mentioned` is a noun. */
  status: "asserted" | "asked" | "commanded" | "reported" | "supposed" | "mentioned";
  start: number;
  end: number;
  args: FactArgument[];
}
