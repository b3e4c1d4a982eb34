/** Reads the core's leaves and phrases into trees, with their supertags and roles. */
import { bestOfGroup, NO_LABEL, type Batch, type NetworkAnswer, type Model } from "@hondo/inference";
import { hasPass } from "@hondo/languages";
import { LeafField, type Trees } from "@hondo/native-cky";
import { outline, predicatesOf, RULES, type HpsgLeaf, type HpsgNode, type Outline, type Word } from "@hondo/sentence";
import { baselineRoles } from "../baseline-roles.js";
import { canBeArgument, type LeafSemantics } from "../leaf-semantics.js";
import { CATEGORIES, leafTraits } from "../lexicon.js";
import type { HpsgParserName } from "../parsers/catalogue.js";
import { SUPERTAG_ROLES } from "../parsers/compiled-supertags.js";
import { supertagsOf } from "../valences.js";
import { makeRolesDistinct, type Claim } from "./distinct-roles.js";

/** One sentence's part of an analysis. */
interface Slots {
  first: number;
  count: number;
  field: (leaf: number, place: number) => number;
  wantsDistinctRoles: boolean;
}

function buildTree(leaves: readonly HpsgLeaf[], phrases: Int32Array, firstSlot: number): HpsgNode {
  let at = 2 * firstSlot;
  const build = (first: number, end: number): HpsgNode => {
    if (end - first === 1) return leaves[first];
    const rule = RULES[phrases[at++]];
    const split = phrases[at++];
    return { rule, children: [build(first, split), build(split, end)] };
  };
  return build(0, leaves.length);
}

export interface LeafAnalysis {
  score: number;
  hpsg: HpsgNode;
  tree: Outline;
  /** Each leaf has one entry. */
  semantics: LeafSemantics[];
}

export class TreeReader {
  private readonly supertags: string[];
  private readonly senses: (string | undefined)[];
  private readonly roles: (string | undefined)[];
  private readonly themes: (string | undefined)[];

  constructor(
    { supertag = [], sense, role = [] }: Model["labels"],
    private readonly parser: HpsgParserName,
  ) {
    const orNone = (label: string): string | undefined => (label === NO_LABEL ? undefined : label);
    this.supertags = supertag;
    this.senses = sense?.map(orNone) ?? [];
    this.roles = role.map((label) => orNone(label.split("\t")[0]));
    this.themes = role.map((label) => label.split("\t").at(1));
  }

  /** Gives the trees of a batch's sentence, best first. */
  read(
    { rows, sentences, passes }: Batch,
    { leaves, leafCounts, trees }: NetworkAnswer,
    index: number,
  ): LeafAnalysis[] {
    const first = rows.slotOf(index, 0);
    const field: Slots["field"] = (leaf, place) => leaves[(first + leaf) * LeafField.count + place];
    const wantsDistinctRoles = this.parser === "chart" && hasPass(passes, "distinct-roles");
    const slots = { first, count: leafCounts[index], field, wantsDistinctRoles };
    return trees
      .filter(({ scores }) => !Number.isNaN(scores[index]))
      .map((some) => this.readTree(some, slots, sentences[index].words, some.scores[index]));
  }

  private readTree(trees: Trees, slots: Slots, words: readonly Word[], score: number): LeafAnalysis {
    const { first, count, field } = slots;
    const leaves: HpsgLeaf[] = [];
    for (let leaf = 0; leaf < count; leaf++) {
      const ids: number[] = [];
      for (let i = 0; i < field(leaf, LeafField.words); i++) ids.push(field(leaf, LeafField.firstWord) + i);
      const predicted = field(leaf, LeafField.supertag);
      if (predicted < 0) leaves.push({ words: ids, supertag: "" });
      else leaves.push({ words: ids, supertag: "", predicted: this.supertags[predicted] });
    }
    const hpsg = buildTree(leaves, trees.phrases, first);
    const tree = outline(hpsg);
    const categories = leaves.map((leaf, i) =>
      leaf.words.length === 0 ? "n" : CATEGORIES[field(i, LeafField.category)],
    );
    const semantics = this.semanticsOf(trees, slots, tree, categories, words);
    const facts = categories.map((category, i) => {
      const forms = leaves[i].words.map((id) => words[id - 1].form);
      return { category, traits: leafTraits(category, forms), role: semantics[i].role };
    });
    supertagsOf(tree, facts).forEach((supertag, leaf) => (leaves[leaf].supertag = supertag));
    return { score, hpsg, tree, semantics };
  }

  /** As in the thesis, the bottom-up parsers get roles by rule, and the supertag parser from its supertags. */
  private semanticsOf(
    trees: Trees,
    { first, field, wantsDistinctRoles }: Slots,
    tree: Outline,
    categories: readonly string[],
    words: readonly Word[],
  ): LeafSemantics[] {
    if (this.roles.length === 0) return categories.map(() => ({}));
    const name = this.parser;
    const senses = categories.map((_, leaf) => this.senses[field(leaf, LeafField.sense)]);
    const byRule = name === "bilexical" || name === "mlp" ? baselineRoles(tree, categories, senses, words) : undefined;
    if (byRule || name === "supertag-cky") {
      const roleOf = (leaf: number): string | undefined =>
        byRule ? byRule[leaf] : SUPERTAG_ROLES[field(leaf, LeafField.role)];
      return senses.map((sense, leaf) => (canBeArgument(tree, leaf) ? { sense, role: roleOf(leaf) } : { sense }));
    }
    const claims = predicatesOf(tree).map((predicate, leaf): Claim => ({
      row: first + leaf,
      label: canBeArgument(tree, leaf) ? bestOfGroup(trees.roles, first + leaf, this.roles) : 0,
      scope: 2 * predicate + Number(tree.attachments[leaf].rule === "clitic_head"),
    }));
    if (wantsDistinctRoles) makeRolesDistinct(claims, trees.roles, this.roles);
    return claims.map(({ label }, leaf) => ({
      sense: senses[leaf],
      role: this.roles[label],
      theme: this.themes[label],
    }));
  }
}
