/** Surface trees as the learnt steps see them. */
import { mix } from "@hondo/collections";
import { hashedTreeOf, type TreeNode } from "@hondo/linear";
import type { Word } from "@hondo/sentence";
import type { Link } from "./reconstruction.js";

/** Knows tags and relations by their rank in training, so that nothing can depend on their names. */
export class Inventory {
  private readonly ranks: Record<"tags" | "relations", Map<string, number>>;

  constructor({ tags, relations }: Record<"tags" | "relations", readonly string[]>) {
    const ranked = (names: readonly string[]): Map<string, number> =>
      new Map(names.map((name, rank) => [name, mix(rank + 1, 1)]));
    this.ranks = { tags: ranked(tags), relations: ranked(relations) };
  }

  knows({ deprel = "" }: Word): boolean {
    return this.ranks.relations.has(deprel);
  }

  treeOf(words: readonly Word[]): TreeNode[] {
    const { tags, relations } = this.ranks;
    return hashedTreeOf(
      words,
      (tag) => tags.get(tag) ?? 1,
      (relation) => relations.get(relation) ?? 1,
    );
  }
}

/** A word's claim is counted under two keys: its relation with its governor's tag, and its relation alone. */
export const claimKeys = ({ relation, parent }: TreeNode): number[] => [mix(relation, parent?.tag ?? 0), relation];

/** Pairs each link that has dependents with the indices of their links. */
export function families(links: readonly Link[]): [own: Link, dependents: number[]][] {
  const byWord: number[][] = [];
  links.forEach(({ governor }, i) => {
    if (governor) (byWord[governor.word.id] ??= []).push(i);
  });
  return links.filter(({ node }) => node.word.id in byWord).map((link) => [link, byWord[link.node.word.id]]);
}
