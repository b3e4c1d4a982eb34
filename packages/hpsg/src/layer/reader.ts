/** Reads the core's leaves and phrases into columns, with their supertags and roles. */
import { bestOfGroup, NO_LABEL, type Batch, type NetworkAnswer, type Model } from "@hondo/inference";
import { hasPass } from "@hondo/languages";
import { LeafField, type Ranking, type Trees } from "@hondo/native-cky";
import {
  ABSENT,
  LeafColumns,
  outline,
  PackedTree,
  perVocabulary,
  type Vocabulary,
  type WordColumns,
} from "@hondo/sentence";
import { baselineRoles } from "../baseline-roles.js";
import { MAY_HAVE_ROLE } from "../leaf-semantics.js";
import { CATEGORIES, combinedTraits } from "../lexicon.js";
import type { HpsgParserName } from "../parsers/catalogue.js";
import { SUPERTAG_ROLES } from "../parsers/compiled-supertags.js";
import { addSupertags } from "../valences.js";
import { bitOfRole, makeRolesDistinct } from "./distinct-roles.js";
import { TRAITS, WORD_TRAITS } from "./request.js";

const NOUN = CATEGORIES.indexOf("n");

type Labels = readonly (string | undefined)[];
/** The vocabulary's id for each of the network's labels. */
type LabelIds = Record<"supertags" | "senses" | "roles" | "themes", Int32Array>;

const idOfLabel = (ids: Int32Array, label: number): number => (label >= 0 && label < ids.length ? ids[label] : ABSENT);

/** Copies the core's columns, and gives each leaf's slot there. A sentence's slots start at twice the row of its root. */
function readLeaves(leaves: LeafColumns, fields: Int32Array, words: WordColumns, ids: LabelIds): Int32Array {
  const { starts, wordCount, category, traits, sense, predicted } = leaves;
  const slots = new Int32Array(leaves.rowCount);
  for (let sentence = 0; sentence < words.lengths.length; sentence++) {
    const root = words.roots[sentence];
    for (let leaf = starts[sentence], slot = 2 * root; leaf < starts[sentence + 1]; leaf++, slot++) {
      const at = slot * LeafField.count;
      const count = fields[at + LeafField.words];
      const ofWord =
        count === 1 ? WORD_TRAITS.get(words.vocabulary, words.form[root + fields[at + LeafField.firstWord]]) : 0;
      slots[leaf] = slot;
      wordCount[leaf] = count;
      category[leaf] = count === 0 ? NOUN : fields[at + LeafField.category];
      traits[leaf] = combinedTraits(TRAITS[category[leaf]], count, ofWord);
      sense[leaf] = idOfLabel(ids.senses, fields[at + LeafField.sense]);
      predicted[leaf] = idOfLabel(ids.supertags, fields[at + LeafField.supertag]);
    }
  }
  return slots;
}

/** Gives each leaf's class of the `role` head, which is 0 for no role. */
function bestLabels(leaves: LeafColumns, slots: Int32Array, ranking: Ranking, roles: Labels): Int32Array {
  const labels = new Int32Array(leaves.rowCount);
  for (let leaf = 0; leaf < labels.length; leaf++)
    if (MAY_HAVE_ROLE[leaves.rule[leaf]]) labels[leaf] = bestOfGroup(ranking, slots[leaf], roles);
  return labels;
}

function setRoles({ role, theme }: LeafColumns, labels: Int32Array, ids: LabelIds): void {
  for (let leaf = 0; leaf < labels.length; leaf++) {
    role[leaf] = ids.roles[labels[leaf]];
    theme[leaf] = ids.themes[labels[leaf]];
  }
}

/** The thesis's rules work on plain objects. It gives a role or undefined for each leaf of the batch. */
function rolesByRule(leaves: LeafColumns, { sentences }: Batch): (string | undefined)[] {
  const { vocabulary, starts, category, sense } = leaves;
  return sentences.flatMap(({ index, words }) => {
    const own = (column: Int32Array): number[] => [...column.subarray(starts[index], starts[index + 1])];
    const categories = own(category).map((number) => CATEGORIES[number]);
    const senses = own(sense).map((id) => vocabulary.stringOf(id));
    return baselineRoles(outline(new PackedTree(leaves, index).unpack()), categories, senses, words);
  });
}

export class TreeReader {
  private readonly roles: Labels;
  private readonly roleBits: Int32Array;
  private readonly idsIn: (vocabulary: Vocabulary) => LabelIds;

  constructor(
    { supertag = [], sense = [], role = [] }: Model["labels"],
    private readonly parser: HpsgParserName,
  ) {
    const orNone = (label: string): string | undefined => (label === NO_LABEL ? undefined : label);
    this.roles = role.map((label) => orNone(label.split("\t")[0]));
    this.roleBits = Int32Array.from(this.roles, bitOfRole);
    this.idsIn = perVocabulary((vocabulary) => {
      const idsOf = (labels: Labels): Int32Array => Int32Array.from(labels, (label) => vocabulary.idOrAbsent(label));
      return {
        supertags: idsOf(parser === "supertag-cky" ? supertag : []),
        // A model without roles gives no senses either.
        senses: idsOf(role.length > 0 ? sense.map(orNone) : []),
        roles: idsOf(this.roles),
        themes: idsOf(role.map((label) => label.split("\t").at(1))),
      };
    });
  }

  /** Reads the nth best tree of every sentence. A sentence that has fewer trees gets no leaves. */
  read(batch: Batch, findings: NetworkAnswer, trees: Trees): LeafColumns {
    const { words } = batch;
    const counts = findings.leafCounts.map((count, sentence) => (Number.isNaN(trees.scores[sentence]) ? 0 : count));
    const leaves = new LeafColumns(words.vocabulary, counts);
    const slots = readLeaves(leaves, findings.leaves, words, this.idsIn(words.vocabulary));
    for (let sentence = 0; sentence < counts.length; sentence++)
      if (counts[sentence] > 0) leaves.setTree(sentence, trees.phrases, 2 * slots[leaves.starts[sentence]]);
    if (this.roles.length > 0) this.addRoles(leaves, slots, batch, findings.leaves, trees.roles);
    addSupertags(leaves);
    return leaves;
  }

  /** As in the thesis, the bottom-up parsers get roles by rule, and the supertag parser from its supertags. */
  private addRoles(leaves: LeafColumns, slots: Int32Array, batch: Batch, fields: Int32Array, ranking: Ranking): void {
    const { parser } = this;
    if (parser === "chart" || parser === "top-down") {
      const labels = bestLabels(leaves, slots, ranking, this.roles);
      if (parser === "chart" && hasPass(batch.passes, "distinct-roles"))
        makeRolesDistinct(leaves, { labels, slots, ranking }, this.roleBits);
      setRoles(leaves, labels, this.idsIn(leaves.vocabulary));
      return;
    }
    const roles =
      parser === "supertag-cky"
        ? Array.from(slots, (slot) => SUPERTAG_ROLES[fields[slot * LeafField.count + LeafField.role]])
        : rolesByRule(leaves, batch);
    roles.forEach((role, leaf) => {
      if (MAY_HAVE_ROLE[leaves.rule[leaf]]) leaves.role[leaf] = leaves.vocabulary.idOrAbsent(role);
    });
  }
}
