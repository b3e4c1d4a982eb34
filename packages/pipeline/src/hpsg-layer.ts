/** What the native HPSG parsers need of some sentences, and the trees, roles and signs that come back. */
import { baselineRoles, canBeArgument, framesOf, type LeafSemantics } from "@hondo/deep";
import { signOf, toAvm } from "@hondo/hpsg";
import {
  CATEGORIES,
  CATEGORY_TRAITS,
  compileSupertags,
  leafTraits,
  SUPERTAG_ROLES,
  supertagsOf,
  wordKey,
  wordTraits,
} from "@hondo/hpsg/internal";
import { bestOfGroup, boundariesOf, memoise, NO_LABEL, type Model } from "@hondo/models/internal";
import { Boundary, CATEGORY_LIMIT, LeafField, type Analysis, type HpsgRequest, type Trees } from "@hondo/native-cky";
import {
  outline,
  RULES,
  type Frame,
  type HpsgLeaf,
  type HpsgNode,
  type Outline,
  type Sentence,
  type Word,
} from "@hondo/treebank";
import type { Task } from "./options.js";
import type { Settings } from "./settings.js";

const traitsOfWord = memoise(wordTraits);
const TRAITS = Uint8Array.from({ length: CATEGORY_LIMIT }, (_, category) => CATEGORY_TRAITS[CATEGORIES[category]] ?? 0);

/** One sentence's part of an analysis. */
interface Slots {
  first: number;
  count: number;
  field: (leaf: number, place: number) => number;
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

/** For a given predicate that the tree has none for. */
const bareFrame = ({ id, form, lemma = form }: Word): Frame => ({ predicate: id, sense: `${lemma}.00`, args: [] });

export class HpsgLayer {
  private readonly categories: Uint8Array;
  private readonly supertags: string[];
  private readonly senses: (string | undefined)[];
  private readonly roles: (string | undefined)[];
  private readonly themes: (string | undefined)[];

  constructor(
    { category = [], supertag = [], sense, role = [] }: Model["labels"],
    private readonly settings: Settings,
  ) {
    const orNone = (label: string): string | undefined => (label === NO_LABEL ? undefined : label);
    this.categories = Uint8Array.from(category, (name) => CATEGORIES.indexOf(name));
    this.supertags = supertag;
    this.senses = sense?.map(orNone) ?? [];
    this.roles = role.map((label) => orNone(label.split("\t")[0]));
    this.themes = role.map((label) => label.split("\t").at(1));
  }

  /** A token is never divided between leaves. Roles are found wherever the model has them: supertags hold them too. */
  request(jobs: readonly Task[]): HpsgRequest {
    const rows = jobs.reduce((total, { sentence }) => total + sentence.words.length + 1, 0);
    const boundaries = new Int8Array(rows).fill(Boundary.predict);
    const traits = new Uint8Array(rows);
    const wordKeys = this.settings.hpsg.name === "bilexical" ? new Int32Array(rows) : undefined;
    const supertags: string[] = [];
    const ids = new Int32Array(2 * rows).fill(-1);
    let root = 0;
    for (const { sentence, keepUnits, keepSupertags } of jobs) {
      for (const { id, form } of sentence.words) {
        traits[root + id] = traitsOfWord(form);
        if (wordKeys) wordKeys[root + id] = wordKey(form);
      }
      for (const { words } of sentence.tokens)
        for (let i = 1; i < words.length; i++) boundaries[root + words[i]] = Boundary.continues;
      if ((keepUnits || keepSupertags) && sentence.hpsg) {
        const { leaves } = outline(sentence.hpsg);
        boundaries.set(boundariesOf(leaves), root + 1);
        if (keepSupertags)
          ids.set(
            leaves.map((leaf) => supertags.push(leaf.supertag) - 1),
            2 * root,
          );
      }
      root += sentence.words.length + 1;
    }
    const given = supertags.length > 0 ? { supertags: compileSupertags(supertags), ids } : undefined;
    return {
      boundaries,
      wordTraits: traits,
      wordKeys,
      categories: this.categories,
      categoryTraits: TRAITS,
      given,
      roles: this.roles.length > 0,
    };
  }

  /** Adds to a sentence, whose words are tagged, the analysis with this index, whose rows start at `root`. */
  read(analysis: Analysis, index: number, root: number, sentence: Sentence, predicates?: readonly number[]): void {
    const { layers, roles, hpsg: parser, sign, agreement, engine } = this.settings;
    const field: Slots["field"] = (leaf, place) => analysis.leaves[(2 * root + leaf) * LeafField.count + place];
    const slots = { first: 2 * root, count: analysis.leafCounts[index], field };
    const found = analysis.trees.filter(({ scores }) => !Number.isNaN(scores[index]));
    const trees = found.map((some) => ({ score: some.scores[index], ...this.readTree(some, slots, sentence) }));
    const [{ hpsg, tree, semantics }] = trees;
    if (layers.includes("hpsg")) sentence.hpsg = hpsg;
    if (roles === "leaves") {
      const frames = framesOf(tree, semantics, sentence.words);
      sentence.roles =
        predicates?.map(
          (id) => frames.find(({ predicate }) => predicate === id) ?? bareFrame(sentence.words[id - 1]),
        ) ?? frames;
    }
    if (parser.trees > 1) sentence.hpsgBest = trees.map((one) => ({ score: one.score, hpsg: one.hpsg }));
    if (!sign && !agreement) return;
    const expanded = signOf(sentence, { agreement, backend: engine.name });
    if (sign) sentence.sign = toAvm(expanded.sign);
    if (agreement) sentence.agreement = expanded.disagreements;
  }

  private readTree(
    trees: Trees,
    slots: Slots,
    { words }: Sentence,
  ): { hpsg: HpsgNode; tree: Outline; semantics: LeafSemantics[] } {
    const { first, count, field } = slots;
    const leaves: HpsgLeaf[] = [];
    for (let leaf = 0; leaf < count; leaf++) {
      const ids: number[] = [];
      for (let i = 0; i < field(leaf, LeafField.words); i++) ids.push(field(leaf, LeafField.firstWord) + i);
      leaves.push(
        field(leaf, LeafField.supertag) < 0
          ? { words: ids, supertag: "" }
          : { words: ids, supertag: "", predicted: this.supertags[field(leaf, LeafField.supertag)] },
      );
    }
    const hpsg = buildTree(leaves, trees.phrases, first);
    const tree = outline(hpsg);
    const categories = leaves.map((leaf, i) =>
      leaf.words.length === 0 ? "n" : CATEGORIES[field(i, LeafField.category)],
    );
    const semantics = this.semanticsOf(trees, slots, tree, categories, words);
    const facts = categories.map((category, i) => ({
      category,
      traits: leafTraits(
        category,
        leaves[i].words.map((id) => words[id - 1].form),
      ),
      role: semantics[i].role,
    }));
    supertagsOf(tree, facts).forEach((supertag, leaf) => (leaves[leaf].supertag = supertag));
    return { hpsg, tree, semantics };
  }

  /** As in the thesis, the bottom-up parsers get roles by rule, and the supertag parser from its supertags. */
  private semanticsOf(
    trees: Trees,
    { first, field }: Slots,
    tree: Outline,
    categories: readonly string[],
    words: readonly Word[],
  ): LeafSemantics[] {
    if (this.roles.length === 0) return categories.map(() => ({}));
    const { name } = this.settings.hpsg;
    const senses = categories.map((_, leaf) => this.senses[field(leaf, LeafField.sense)]);
    const byRule = name === "bilexical" || name === "mlp" ? baselineRoles(tree, categories, senses, words) : undefined;
    return senses.map((sense, leaf): LeafSemantics => {
      if (!canBeArgument(tree, leaf)) return { sense };
      if (byRule) return { sense, role: byRule[leaf] };
      if (name === "supertag-cky") return { sense, role: SUPERTAG_ROLES[field(leaf, LeafField.role)] };
      const label = bestOfGroup(trees.roles, first + leaf, this.roles);
      return { sense, role: this.roles[label], theme: this.themes[label] };
    });
  }
}
