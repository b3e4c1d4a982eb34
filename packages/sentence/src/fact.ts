/** What a sentence says with one of its predicates, and the same as rows of a graph. Offsets point into the input. */
import type { Antecedent, Argument, EntityValue, Sentence } from "./sentence.js";
import type { Span } from "./spans.js";

/** What is known of the thing that a phrase names. */
export interface Referent {
  /** The type and the value of the entity at the phrase's head. */
  entity?: string;
  value?: EntityValue;
  /** The `coref` layer gives a pronoun, a null subject, a description or a surname the best mention of the same thing. */
  refersTo?: Antecedent;
}

/** A null subject has no text and no offsets, but a person and a number. */
export interface FactArgument extends Pick<Argument, "role" | "theme" | "via" | "person" | "number">, Referent {
  /** Its role in a plain word, such as `agent`, `theme`, `recipient`, `time` or `place`. */
  name: string;
  text: string;
  /** This is the lemma of its head word. */
  lemma?: string;
  start?: number;
  end?: number;
  /** This is the preposition that introduces it. */
  preposition?: string;
}

/** How a fact or a triple is meant, and from subtitles also when and by whom it is said. */
export interface Claim extends Pick<Sentence, "startTime" | "endTime" | "speaker"> {
  negated: boolean;
  /** `reported` is said or thought by someone, `supposed` is a condition, a wish or a purpose, and `mentioned` is a noun. */
  status: "asserted" | "asked" | "commanded" | "reported" | "supposed" | "mentioned";
  /** What the clause lays down, once its modals and negations are put together. */
  force?: "required" | "forbidden" | "allowed" | "optional";
  /** This is the tense of the whole verb group. */
  tense?: "past" | "present" | "future";
  /** The clause or phrase that it depends on. */
  condition?: Span;
  /** Who says so. */
  source?: Span;
  /** The construction that gives it, if no verb does. */
  via?: "apposition" | "title" | "possessive";
}

export interface Fact extends Claim {
  /** This is the predicate's lemma. The fact's offsets are those of the predicate's word. */
  predicate: string;
  sense: string;
  /** The predicate as it is written, with its auxiliaries, modals and negations. */
  phrase: string;
  /** The words that deny it. */
  negation?: Span;
  /** The lemma of the outermost modal. */
  modal?: string;
  start: number;
  end: number;
  args: FactArgument[];
}

/** A subject or an object, without its preposition. */
export interface TripleEnd extends Span, Referent {}

export interface Triple extends Claim {
  subject: TripleEnd;
  /** A lemma, with the object's preposition. After a copula it may have a noun or an adjective too. */
  relation: string;
  object: TripleEnd;
  /** The object's role in a plain word, as an argument's `name`. */
  role: string;
  /** The relation as written, if a verb states it. */
  phrase?: string;
  /** The text has a passive, whose agent is the subject here. */
  passive?: true;
  /** The offsets are those of its fact, so all the rows of one fact have the same. */
  start: number;
  end: number;
}
