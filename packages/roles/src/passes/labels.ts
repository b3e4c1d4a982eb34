/** The passes that correct the network's role labels on words, before those are gathered into frames. */
import type { PassTable } from "@hondo/languages";
import { isCoreRole, type HeadRole, type WordTree } from "@hondo/sentence";

interface Labels {
  tree: WordTree;
  /** Each predicate's id leads to its roles. */
  roles: Map<number, HeadRole[]>;
  /** The user gave the tree, or chose its parser, so it counts for more than the network's labels. */
  isTreeTrusted: boolean;
}

/** Verbs that are joined by these relations share their adjuncts. */
const SHARING_RELATIONS = /^(?:conj|xcomp|aux|cop)/;

/** The tree only sways the network. Where it is trusted, an adjunct moves to the predicate that it hangs from. */
function moveAdjuncts({ tree, roles, isTreeTrusted }: Labels): void {
  if (!isTreeTrusted) return;
  const topOfChain = (id: number): number => {
    const head = tree.headOf(id);
    return head > 0 && SHARING_RELATIONS.test(tree.deprelOf(id)) ? topOfChain(head) : id;
  };
  for (const [predicate, own] of roles) {
    const top = topOfChain(predicate);
    for (const adjunct of own.filter(({ label }) => label.startsWith("argM"))) {
      const governor = tree.headOf(adjunct.head);
      const target = roles.get(governor);
      const isAntecedent = tree.headOf(top) === adjunct.head;
      if (!target || isAntecedent || topOfChain(adjunct.head) !== adjunct.head || topOfChain(governor) === top)
        continue;
      own.splice(own.indexOf(adjunct), 1);
      if (!target.some(({ head }) => head === adjunct.head)) target.push(adjunct);
      target.sort((a, b) => a.head - b.head);
    }
  }
}

/** Of two words with one core role, the predicate's own dependent keeps it, or else the nearer. */
function dropRepeatedRoles({ tree, roles }: Labels): void {
  roles.forEach((own, predicate) => {
    const distance = ({ head }: HeadRole): number =>
      Math.abs(head - predicate) + (tree.headOf(head) === predicate ? 0 : tree.length) + (head > predicate ? 0.5 : 0);
    const isBeaten = (role: HeadRole): boolean =>
      own.some((other) => other !== role && other.label === role.label && distance(other) < distance(role)) &&
      isCoreRole(role.label);
    if (own.some(isBeaten))
      roles.set(
        predicate,
        own.filter((role) => !isBeaten(role)),
      );
  });
}

export const LABEL_PASSES: PassTable<"labels", (labels: Labels) => void> = {
  "moved-adjuncts": moveAdjuncts,
  "distinct-roles": dropRepeatedRoles,
};
