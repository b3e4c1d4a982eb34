/** AnCora's named entities. Each is one unit. */
import { entityOf, outline, type Entity, type Sentence } from "@hondo/sentence";
import type { Unit } from "./units.js";

const TYPES: Partial<Record<string, string>> = {
  person: "PER",
  organization: "ORG",
  location: "LOC",
  other: "MISC",
  date: "DATE",
  number: "NUM",
};

/** The units run parallel to the leaves of the sentence's HPSG tree, which have its words as they are now. */
export function entitiesOf(sentence: Sentence, units: readonly Unit[]): Entity[] | undefined {
  if (!sentence.hpsg) return undefined;
  return outline(sentence.hpsg).leaves.flatMap(({ words }, leaf) => {
    const type = TYPES[units[leaf].node.attributes.ne ?? ""];
    return type === undefined || words.length === 0 ? [] : entityOf(sentence, type, [...words]);
  });
}
