/** From labelled links to deep nodes: their members, grammemes and lemmas, and restored subjects (section 3.5). */
import { NO_ROW } from "@hondo/sentence";
import { ACTANTS, type RoleGuide } from "./guide.js";
import type { DeepTrees, RestoredSubject } from "./packed-tree.js";
import type { Links } from "./reconstruction.js";
import { RowGroups } from "./row-groups.js";
import type { SurfaceTrees } from "./surface.js";

/** An auxiliary joins the verb below it. A deep root takes all that is above it, and the row of its sentence's root. */
function takersOf(surface: SurfaceTrees, { isKept, governor, highest }: Links): Int32Array {
  const { parent } = surface;
  const takers = new Int32Array(parent.length);
  for (let node = 1; node < parent.length; node++) {
    if (!isKept[node]) continue;
    takers[node] = node;
    let last = node;
    for (let row = node; row !== highest[node]; row = parent[row])
      if (governor[node] === NO_ROW || surface.traitsOf(parent[row]).isAuxiliary) last = parent[row];
    for (let row = node; row !== last; row = parent[row]) takers[parent[row]] ||= node;
    if (governor[node] === NO_ROW) takers[node - surface.words.idOf(node)] = node;
  }
  return takers;
}

/** Gives each word the node that stands for it. A word that no node took joins its governor's, unless it is punctuation. */
function ownersOf(surface: SurfaceTrees, links: Links): Int32Array {
  const { parent, words } = surface;
  const takers = takersOf(surface, links);
  const owners = new Int32Array(parent.length);
  for (let row = 1; row < parent.length; row++) {
    if (!links.isKept[row] && (!surface.isWord(row) || surface.isPunctuation(row))) continue;
    let above = row;
    while (takers[above] === NO_ROW && parent[above] !== NO_ROW) above = parent[above];
    owners[row] = takers[above] || takers[row - words.idOf(row)];
  }
  return owners;
}

/** A node is known by the row of its own word. Its members are the other words of its hypernode. */
class NodeBuilder {
  readonly hypernodes: RowGroups;
  private readonly owners: Int32Array;

  constructor(
    private readonly surface: SurfaceTrees,
    private readonly links: Links,
    private readonly labels: readonly string[],
    private readonly guide: RoleGuide,
  ) {
    this.owners = ownersOf(surface, links);
    this.hypernodes = new RowGroups(this.owners);
  }

  /** A node has the inflection of its highest auxiliary, or else of its own word. */
  inflectedOf(node: number): number {
    const { surface } = this;
    const { parent } = surface;
    let inflected = node;
    for (let row = node; row !== this.links.highest[node]; row = parent[row])
      if (this.owners[parent[row]] === node && surface.traitsOf(parent[row]).isAuxiliary) inflected = parent[row];
    return inflected;
  }

  grammemesOf(node: number, inflected: number): number {
    const { surface } = this;
    const { rules, vocabulary, words } = surface;
    const { neither, nominal, verbal, both } = rules.inflections.get(vocabulary, words.feats[inflected]);
    const isVerbal = rules.isVerbal.get(vocabulary, words.upos[inflected]);
    let grammemes = isVerbal ? verbal : neither;
    if (rules.isNominal.get(vocabulary, words.upos[node])) grammemes = isVerbal ? both : nominal;
    const { starts, rows } = this.hypernodes;
    for (let i = starts[node]; i < starts[node + 1]; i++)
      if (rows[i] !== node) grammemes = surface.traitsOf(rows[i]).marking?.get(vocabulary, grammemes) ?? grammemes;
    return grammemes;
  }

  lemmaOf(node: number): string {
    const { surface } = this;
    const { vocabulary, words } = surface;
    const { starts, rows } = this.hypernodes;
    let lemma = vocabulary.strings[surface.lemma[node]];
    let parts = "";
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      if (rows[i] === node) continue;
      const { isReflexive, isConflated } = surface.traitsOf(rows[i]);
      if (isReflexive) lemma = this.madeReflexive(node, lemma);
      if (!isConflated) continue;
      const parent = surface.parent[rows[i]];
      if (parent === node || (this.owners[parent] === node && surface.traitsOf(parent).isConflated))
        parts += `_${vocabulary.strings[words.form[rows[i]]]}`;
    }
    return lemma + parts;
  }

  mayLackSubject(node: number, grammemes: number): boolean {
    const { isSubjectless } = this.guide;
    if (!isSubjectless) return this.surface.vocabulary.featuresOf(grammemes).finiteness === "FIN";
    const { starts, rows } = this.hypernodes;
    for (let i = starts[node]; i < starts[node + 1]; i++) if (isSubjectless[rows[i]]) return true;
    return false;
  }

  /** A dropped subject is the verb's first free actant. Without an HPSG tree, the verb must show that it has none. */
  restoredSubject(node: number, inflected: number, lemma: string, grammemes: number): RestoredSubject | undefined {
    const { surface, guide, labels } = this;
    const { rules, vocabulary, words } = surface;
    const open = ACTANTS.slice((guide.isNullFirst(node) ?? vocabulary.featuresOf(grammemes).voice !== "PASS") ? 0 : 1);
    const rel = open.find((name) => !this.links.dependents.some(node, (row) => labels[row] === name));
    if (rel === undefined) return undefined;
    if (!guide.isSubjectless) {
      if (rel !== open[0] || rules.scheme.nullSubjects?.impersonal?.test(lemma)) return undefined;
      const isSubject = (row: number): boolean => surface.traitsOf(row).isSubject;
      if (this.hypernodes.some(node, (row) => surface.children.some(row, isSubject))) return undefined;
    }
    const { subject, subjectLemma } = rules.inflections.get(vocabulary, words.feats[inflected]);
    return { lemma: subjectLemma, rel, grammemes: subject };
  }

  private madeReflexive(node: number, lemma: string): string {
    const { rules, vocabulary, words } = this.surface;
    const { reflexive } = rules.scheme;
    if (!rules.isVerbal.get(vocabulary, words.upos[node]) || !reflexive?.verb.test(lemma)) return lemma;
    return (reflexive.homographs?.[lemma] ?? lemma) + reflexive.suffix;
  }
}

/** `labels` has the label of each kept row. The nodes are numbered in the order of their words. */
export function deepTrees(surface: SurfaceTrees, links: Links, labels: readonly string[], guide: RoleGuide): DeepTrees {
  const { words, rowCount } = surface;
  const restoresSubjects = surface.rules.scheme.nullSubjects !== undefined;
  const builder = new NodeBuilder(surface, links, labels, guide);
  const ids = new Int32Array(rowCount);
  const grammemes = new Int32Array(rowCount);
  const lemmas = new Array<string>(rowCount);
  const subjects = new Array<RestoredSubject | undefined>(rowCount);
  const trees = {
    words,
    ids,
    governor: links.governor,
    lemmas,
    labels,
    grammemes,
    hypernodes: builder.hypernodes,
    subjects,
  };
  for (let row = 1, count = 0; row < rowCount; row++) {
    if (!surface.isWord(row)) count = 0;
    if (!links.isKept[row]) continue;
    const inflected = builder.inflectedOf(row);
    grammemes[row] = builder.grammemesOf(row, inflected);
    lemmas[row] = builder.lemmaOf(row);
    if (restoresSubjects && builder.mayLackSubject(row, grammemes[row]))
      subjects[row] = builder.restoredSubject(row, inflected, lemmas[row], grammemes[row]);
    count += subjects[row] ? 2 : 1;
    ids[row] = count;
  }
  return trees;
}
