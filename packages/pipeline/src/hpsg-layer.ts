/** What the native chart needs of some sentences, and the trees and roles that come back. */
import { framesOf, type LeafSemantics } from "@hondo/deep";
import { CATEGORY_TRAITS, leafTraits, supertagsOf, wordTraits } from "@hondo/hpsg";
import { bestOfGroup, boundariesOf, memoise, NO_LABEL, type Model } from "@hondo/models";
import { Boundary, LeafField, type Analysis, type AnalysisRequest } from "@hondo/native-cky";
import { outline, RULES, type Frame, type HpsgLeaf, type HpsgNode, type Sentence, type Word } from "@hondo/treebank";

const traitsOfWord = memoise(wordTraits);

export class HpsgLayer {
  private readonly categories: string[];
  private readonly senses: (string | undefined)[];
  private readonly roles: (string | undefined)[];
  private readonly themes: (string | undefined)[];

  constructor({ category = [], sense, role = [] }: Model["labels"]) {
    const orNone = (label: string): string | undefined => (label === NO_LABEL ? undefined : label);
    this.categories = category;
    this.senses = sense?.map(orNone) ?? [];
    this.roles = role.map((label) => orNone(label.split("\t")[0]));
    this.themes = role.map((label) => label.split("\t").at(1));
  }

  /** A token is never divided between leaves. Roles are found wherever the model has them: supertags hold them too. */
  request(jobs: readonly { sentence: Sentence; keepUnits?: boolean }[]): AnalysisRequest["hpsg"] {
    const rows = jobs.reduce((total, { sentence }) => total + sentence.words.length + 1, 0);
    const boundaries = new Int8Array(rows).fill(Boundary.predict);
    const traits = new Uint8Array(rows);
    let root = 0;
    for (const { sentence, keepUnits } of jobs) {
      for (const { id, form } of sentence.words) traits[root + id] = traitsOfWord(form);
      for (const { words } of sentence.tokens)
        for (let i = 1; i < words.length; i++) boundaries[root + words[i]] = Boundary.continues;
      if (keepUnits && sentence.hpsg) boundaries.set(boundariesOf(outline(sentence.hpsg).leaves), root + 1);
      root += sentence.words.length + 1;
    }
    const categoryTraits = Uint8Array.from(this.categories, (category) => CATEGORY_TRAITS[category] ?? 0);
    return { boundaries, wordTraits: traits, categoryTraits, roles: this.roles.length > 0 };
  }

  /** Reads the analysis of the sentence with this index, whose rows start at `root`. */
  read(
    analysis: Analysis,
    index: number,
    root: number,
    words: readonly Word[],
    withFrames: boolean,
  ): { hpsg: HpsgNode; roles?: Frame[] } {
    const field = (slot: number, name: keyof typeof LeafField): number =>
      analysis.leaves[(2 * root + slot) * LeafField.count + LeafField[name]];
    const leaves: HpsgLeaf[] = [];
    for (let leaf = 0; leaf < analysis.leafCounts[index]; leaf++) {
      const ids: number[] = [];
      for (let i = 0; i < field(leaf, "words"); i++) ids.push(field(leaf, "firstWord") + i);
      leaves.push({ words: ids, supertag: "" });
    }
    let phrases = 0;
    const build = (first: number, end: number): HpsgNode => {
      if (end - first === 1) return leaves[first];
      const phrase = phrases++;
      const split = field(phrase, "split");
      return { rule: RULES[field(phrase, "rule")], children: [build(first, split), build(split, end)] };
    };
    const hpsg = build(0, leaves.length);
    const tree = outline(hpsg);

    const semantics = leaves.map((_, leaf): LeafSemantics => {
      if (this.roles.length === 0) return {};
      const canBeArgument = !/^(?:root|coord_|head_comp_sem)|punct/.test(tree.attachments[leaf].rule);
      const label = canBeArgument ? bestOfGroup(analysis.roles, 2 * root + leaf, this.roles) : 0;
      return { sense: this.senses[field(leaf, "sense")], role: this.roles[label], theme: this.themes[label] };
    });
    const facts = leaves.map(({ words: ids }, leaf) => {
      const category = ids.length === 0 ? "n" : this.categories[field(leaf, "category")];
      return {
        category,
        traits: leafTraits(
          category,
          ids.map((id) => words[id - 1].form),
        ),
        role: semantics[leaf].role,
      };
    });
    supertagsOf(tree, facts).forEach((supertag, leaf) => (leaves[leaf].supertag = supertag));
    return withFrames ? { hpsg, roles: framesOf(tree, semantics, words) } : { hpsg };
  }
}
