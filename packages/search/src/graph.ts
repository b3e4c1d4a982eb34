/** A layer of a sentence as nodes and labelled edges. */
import { OptionError } from "@hondo/io";
import {
  clauseOfVerb,
  labelsOfEntities,
  roleLabel,
  type Features,
  type Mention,
  type Sentence,
  type Word,
} from "@hondo/sentence";

export interface Node {
  /** A null subject has no word. */
  word?: Word;
  lemma?: string;
  feats: Features;
  /** A null subject has the predicate that it belongs to. */
  predicate?: number;
  /** Edges lead up to the node's governors, and down to its dependents. */
  up: Edge[];
  down: Edge[];
}

export interface Edge {
  governor: Node;
  dependent: Node;
  name: string;
  /** A role also answers to its name with its theme. */
  fullName: string;
}

const nodeOf = (word?: Word, lemma = word?.lemma, feats = word?.feats ?? {}): Node => ({
  word,
  lemma,
  feats,
  up: [],
  down: [],
});

function link(governor: Node, dependent: Node, name: string, fullName = name): void {
  const edge = { governor, dependent, name, fullName };
  governor.down.push(edge);
  dependent.up.push(edge);
}

/** Each gives nothing for a sentence without its layer. */
export const GRAPHS = {
  dep({ words }: Sentence): Node[] | undefined {
    if (words[0].head === undefined) return undefined;
    const nodes = words.map((word) => nodeOf(word));
    for (const { id, head, deprel = "dep" } of words) if (head) link(nodes[head - 1], nodes[id - 1], deprel);
    return nodes;
  },

  deep({ words, deep }: Sentence): Node[] | undefined {
    if (!deep) return undefined;
    const nodes = deep.map(({ word: id = 0, lemma, grammemes }) => {
      const word = id > 0 ? words[id - 1] : undefined;
      return nodeOf(word, lemma, { ...word?.feats, ...grammemes });
    });
    for (const { id, head, rel } of deep) if (head) link(nodes[head - 1], nodes[id - 1], rel);
    return nodes;
  },

  roles({ words, roles }: Sentence): Node[] | undefined {
    if (!roles) return undefined;
    const nodes = words.map((word) => nodeOf(word));
    for (const { predicate, args } of roles) {
      for (const argument of args) {
        const { head, role, person: Person, number: Number } = argument;
        const feats = { ...(Person && { Person }), ...(Number && { Number }) };
        if (head === null) nodes.push({ ...nodeOf(undefined, undefined, feats), predicate });
        link(nodes[predicate - 1], nodes[(head ?? nodes.length) - 1], role, roleLabel(argument));
      }
    }
    return nodes;
  },
};

export type Over = keyof typeof GRAPHS;

export class Graph {
  readonly nodes: readonly Node[];
  private entityLabels?: string[];

  constructor(
    readonly sentence: Sentence,
    over: Over,
  ) {
    const nodes = GRAPHS[over](sentence);
    if (!nodes) throw new OptionError(`a search over ${over} needs the ${over === "roles" ? "srl" : over} layer.`);
    this.nodes = nodes;
  }

  /** Gives the mention that a word heads, or that a null subject is. A list's first word stands for itself. */
  mentionOf({ word, predicate }: Node): Mention | undefined {
    const { words, mentions = [] } = this.sentence;
    if (word) return mentions.findLast(({ head }) => head === word.id);
    const clause = predicate && clauseOfVerb(words, predicate);
    return mentions.find(({ verb }) => verb !== undefined && clauseOfVerb(words, verb) === clause);
  }

  /** Gives `O` for a word outside any entity. */
  entityTypeOf({ id }: Word): string {
    return (this.entityLabels ??= labelsOfEntities(this.sentence))[id - 1].replace(/^[BI]-/, "");
  }
}
