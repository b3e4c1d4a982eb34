/** The frames of semantic roles, as they are stored. */
import * as v from "valibot";
import { cell, count, ids, isWordOf, type StoredLayer } from "./stored-layer.js";

const ARGUMENT = v.looseObject({
  role: cell,
  theme: v.optional(cell),
  head: v.nullable(count),
  words: ids,
  via: v.optional(v.picklist(["control", "coordination", "relative"])),
  clitic: v.optional(count),
  person: v.optional(cell),
  number: v.optional(cell),
  added: v.optional(v.literal(true)),
});

export const STORED_ROLES: StoredLayer = {
  field: "roles",
  shape: v.array(v.looseObject({ predicate: count, sense: cell, args: v.array(ARGUMENT) })),
  referenceFault(sentence) {
    const unknown = sentence.roles
      ?.flatMap(({ predicate, args }) => [
        predicate,
        ...args.flatMap(({ head, words, clitic = 1 }) => [head ?? 1, clitic, ...words]),
      ])
      .find((id) => !isWordOf(sentence, id));
    return unknown === undefined ? undefined : `roles refer to word ${unknown}, which does not exist`;
  },
};
