/** What a sentence says with one predicate, still in nodes. Facts and triples are two ways to write it out. */
import type { Claim } from "@hondo/sentence";
import type { Node, Range, RoleLabel } from "../tree/nodes.js";

/** What a phrase is to its predicate, by the tree. */
export type Part = "subject" | "object" | "recipient" | "agent" | "attribute" | "oblique" | "complement" | "modifier";

export interface Participant {
  part: Part;
  head: Node;
  range: Range;
  /** Its preposition, which for an antecedent is that of its relative pronoun. */
  preposition?: Node;
  via?: RoleLabel["via"];
}

export interface Role {
  role: string;
  theme?: string;
  /** This is the role in a plain word. */
  name: string;
}

export type Argument = Participant & Role;

export interface Statement extends Pick<Claim, "status" | "force" | "tense" | "via"> {
  /** The word at which it stands in the text. */
  word: Node;
  predicate: string;
  sense?: string;
  /** Its verb with the auxiliaries, modals and negations, in order. */
  phrase: readonly Node[];
  /** The verbs above it that it shares its subject with, as "wants" in "wants to sell". */
  governors?: readonly Node[];
  voice?: "passive" | "reflexive";
  modal?: string;
  negation?: Range;
  condition?: Range;
  source?: Range;
  args: readonly Argument[];
  /** A subject that only the verb's ending shows. */
  nullSubject?: Role & Pick<Node, "person" | "number" | "refersTo">;
}
