/** A sentence's deep tree as it lies in the columns of its batch, and its JSON and its objects. */
import type { ByteWriter } from "@hondo/collections";
import { PackedLayer, type DeepNode, type WordColumns } from "@hondo/sentence";
import type { RowGroups } from "./row-groups.js";

/** The subject that a verb's agreement implies. It stands right before that verb. */
export interface RestoredSubject {
  lemma: string;
  rel: string;
  grammemes: number;
}

/** A node lies in the row of the word that it comes from. */
export interface DeepTrees {
  readonly words: Pick<WordColumns, "vocabulary" | "roots">;
  /** A row without a node has 0. */
  readonly ids: Int32Array;
  readonly governor: Int32Array;
  readonly lemmas: readonly string[];
  readonly labels: readonly string[];
  /** The ids of their JSON. */
  readonly grammemes: Int32Array;
  /** All the words that each node stands for. */
  readonly hypernodes: RowGroups;
  readonly subjects: readonly (RestoredSubject | undefined)[];
}

/** Writes the fields that every node starts with. */
function openNode(out: ByteWriter, id: number, lemma: string, head: number, rel: string): void {
  out.text(id === 1 ? '{"id":' : '},{"id":').integer(id);
  out.text(',"lemma":').quoted(lemma);
  out.text(',"head":').integer(head);
  out.text(',"rel":').quoted(rel);
}

export class PackedDeepTree extends PackedLayer<DeepNode[]> {
  constructor(
    private readonly trees: DeepTrees,
    private readonly sentence: number,
  ) {
    super();
  }

  unpack(): DeepNode[] {
    const { ids, governor, lemmas, labels, hypernodes, subjects } = this.trees;
    const { vocabulary, roots } = this.trees.words;
    const root = roots[this.sentence];
    const nodes: DeepNode[] = [];
    for (let row = root + 1; row < roots[this.sentence + 1]; row++) {
      const id = ids[row];
      if (id === 0) continue;
      const subject = subjects[row];
      if (subject) {
        const { lemma, rel } = subject;
        const grammemes = { ...vocabulary.featuresOf(subject.grammemes) };
        nodes.push({ id: id - 1, lemma, head: id, rel, words: [], restored: true, grammemes });
      }
      const words = new Array<number>(hypernodes.sizeOf(row));
      for (let i = 0; i < words.length; i++) words[i] = hypernodes.rows[hypernodes.starts[row] + i] - root;
      const head = ids[governor[row]];
      const grammemes = { ...vocabulary.featuresOf(this.trees.grammemes[row]) };
      nodes.push({ id, lemma: lemmas[row], head, rel: labels[row], word: row - root, words, grammemes });
    }
    return nodes;
  }

  writeJson(out: ByteWriter): void {
    const { ids, governor, lemmas, labels, grammemes, hypernodes, subjects, words } = this.trees;
    const { starts, rows } = hypernodes;
    const { strings } = words.vocabulary;
    const root = words.roots[this.sentence];
    let end = "]";
    out.text("[");
    for (let row = root + 1; row < words.roots[this.sentence + 1]; row++) {
      const id = ids[row];
      if (id === 0) continue;
      const subject = subjects[row];
      if (subject) {
        openNode(out, id - 1, subject.lemma, id, subject.rel);
        out.text(',"words":[],"restored":true,"grammemes":').text(strings[subject.grammemes]);
      }
      openNode(out, id, lemmas[row], ids[governor[row]], labels[row]);
      out.text(',"word":').integer(row - root);
      for (let i = starts[row]; i < starts[row + 1]; i++)
        out.text(i === starts[row] ? ',"words":[' : ",").integer(rows[i] - root);
      out.text('],"grammemes":').text(strings[grammemes[row]]);
      end = "}]";
    }
    out.text(end);
  }
}
