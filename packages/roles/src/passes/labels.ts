/** The passes that correct the network's role labels on words, before those are gathered into frames. */
import type { PassTable } from "@hondo/languages";
import { isCoreRole, type HeadRole, type Word } from "@hondo/sentence";

interface Labels {
  words: readonly Word[];
  /** Each predicate's id leads to its roles. */
  roles: Map<number, HeadRole[]>;
  /** The user gave the tree, or chose its parser, so it counts for more than the network's labels. */
  isTreeTrusted: boolean;
}

/** Verbs that are joined by these relations share their adjuncts. */
const SHARING_RELATIONS = /^(?:conj|xcomp|aux|cop)/;

/** The tree only sways the network. Where it is trusted, an adjunct moves to the predicate that it hangs from. */
function moveAdjuncts({ words, roles, isTreeTrusted }: Labels): void {
  if (!isTreeTrusted) return;
  const topOfChain = (id: number): number => {
    const { head = 0, deprel = "" } = words[id - 1];
    return head > 0 && SHARING_RELATIONS.test(deprel) ? topOfChain(head) : id;
  };
  for (const [predicate, own] of roles) {
    const top = topOfChain(predicate);
    for (const adjunct of own.filter(({ label }) => label.startsWith("argM"))) {
      const { head: governor = 0 } = words[adjunct.head - 1];
      const target = roles.get(governor);
      const isAntecedent = words[top - 1].head === adjunct.head;
      if (!target || isAntecedent || topOfChain(adjunct.head) !== adjunct.head || topOfChain(governor) === top)
        continue;
      own.splice(own.indexOf(adjunct), 1);
      if (!target.some(({ head }) => head === adjunct.head)) target.push(adjunct);
      target.sort((a, b) => a.head - b.head);
    }
  }
}

/** Of two words with one core role, the predicate's own dependent keeps it, or else the nearer. */
function dropRepeatedRoles({ words, roles }: Labels): void {
  for (const [predicate, own] of roles) {
    const distance = ({ head }: HeadRole): number =>
      Math.abs(head - predicate) +
      (words[head - 1].head === predicate ? 0 : words.length) +
      (head > predicate ? 0.5 : 0);
    const isBest = (role: HeadRole): boolean =>
      !isCoreRole(role.label) || !own.some((other) => other.label === role.label && distance(other) < distance(role));
    roles.set(predicate, own.filter(isBest));
  }
}

export const LABEL_PASSES: PassTable<"labels", (labels: Labels) => void> = {
  "moved-adjuncts": moveAdjuncts,
  "distinct-roles": dropRepeatedRoles,
};
