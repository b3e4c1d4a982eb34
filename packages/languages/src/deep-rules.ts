/**
 * The rules that deep-syntactic trees need of a language. Each pattern is matched against a word of the function-headed
 * tree, written `relation lemma TAG > relation`. The last part is the relation of the word's complement, or `-`.
 */
export interface DeepRules {
  /** These words never reach a deep tree, whatever governs them. */
  emptyWords: readonly RegExp[];
  /** A removed word gives its node the grammemes of every row that fits it. */
  markers: readonly (readonly [word: RegExp, grammemes: Record<string, string>])[];
  /** Such a pronoun adds the suffix to its verb's lemma. A verb in `homographs` is then taken for the other verb. */
  reflexive?: { pronoun: RegExp; verb: RegExp; suffix: string; homographs?: Partial<Record<string, string>> };
  /** A subject is restored, unless the verb has a dependent that fits `subject` or a lemma that fits `impersonal`. */
  nullSubjects?: { subject: RegExp; impersonal?: RegExp };
  /** The treebank's actants were numbered by gold roles, so a model's roles can guide them. */
  followsRoles?: boolean;
}
