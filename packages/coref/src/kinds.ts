/** The classes of mention that the network tells apart. Stored models depend on their numbers. */

export const Type = {
  person: 0,
  organisation: 1,
  place: 2,
  otherName: 3,
  /** A noun with a name in apposition: "el escritor Raúl Benavente". */
  titled: 4,
  definite: 5,
  demonstrative: 6,
  indefinite: 7,
  bare: 8,
  group: 9,
  value: 10,
  personal: 11,
  possessive: 12,
  reflexive: 13,
  otherPronoun: 14,
  /** The first or the second person, also as a possessive or a null subject. */
  speechPerson: 15,
  nullSubject: 16,
  relative: 17,
  count: 18,
} as const;

/** Each kind is a run of the types. */
export const Kind = { name: 0, noun: 1, pronoun: 2, speechPerson: 3, nullSubject: 4, relative: 5, count: 6 } as const;

const FIRST_TYPES = [Type.person, Type.definite, Type.personal, Type.speechPerson, Type.nullSubject, Type.relative];
export const KIND_OF_TYPE = Array.from({ length: Type.count }, (_, type) =>
  FIRST_TYPES.findLastIndex((first) => first <= type),
);

export const Role = {
  mainSubject: 0,
  subject: 1,
  object: 2,
  recipient: 3,
  oblique: 4,
  modifier: 5,
  possessor: 6,
  apposition: 7,
  predicate: 8,
  conjunct: 9,
  compound: 10,
  other: 11,
  count: 12,
} as const;

export const isSubject = (role: number): boolean => role === Role.mainSubject || role === Role.subject;

/** A relation with a subtype goes before the same without. */
export const ROLE_OF_RELATION: Partial<Record<string, number>> = {
  nsubj: Role.subject,
  obj: Role.object,
  iobj: Role.recipient,
  "obl:arg": Role.recipient,
  expl: Role.recipient,
  obl: Role.oblique,
  nmod: Role.modifier,
  "nmod:poss": Role.possessor,
  det: Role.possessor,
  appos: Role.apposition,
  flat: Role.apposition,
  xcomp: Role.predicate,
  conj: Role.conjunct,
  compound: Role.compound,
};
