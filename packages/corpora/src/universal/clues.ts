/** The features by which the guide corrects a rule-made tree: what AnCora and the rules say of each word. */
import { hash, mix } from "@hondo/collections";
import { joined } from "@hondo/linear";
import { formatFeatures, leafOfWords } from "@hondo/sentence";
import type { AncoraAnalysis } from "../ancora/analysis.js";
import type { Lexicon } from "./word-tags.js";

const FACTS = [
  "form",
  "lemma",
  "shape",
  "tag",
  "unitTag",
  "unitClass",
  "place",
  "function",
  "phrase",
  "rule",
  "upos",
  "feats",
  "deprel",
  "alone",
  "marker",
  "children",
] as const;
type Facts = Record<(typeof FACTS)[number], number>;
const NOBODY = Object.fromEntries(FACTS.map((name) => [name, 0])) as Facts;

const all = (...parts: number[]): number => joined(parts);
const numbered = (templates: number[][]): number[] => templates.map((parts, i) => joined(parts, i + 1));

/** A snapshot: later changes to the words do not show in it. */
export class Clues {
  private readonly facts: Facts[];
  private readonly heads: number[];
  private readonly leafOf: number[];
  private readonly extents: { first: number; last: number }[];

  constructor(
    private readonly analysis: AncoraAnalysis,
    tags: readonly string[],
    lexicon: Lexicon,
  ) {
    const { sentence, units, projections, tree } = analysis;
    const { words } = sentence;
    this.leafOf = leafOfWords(tree);
    this.heads = [-1, ...words.map((word) => word.head ?? 0)];
    this.extents = this.heads.map((_, id) => ({ first: id, last: id }));
    for (const { id, upos } of words) {
      for (let up = this.heads[id]; up > 0 && upos !== "PUNCT"; up = this.heads[up]) {
        this.extents[up] = { first: Math.min(this.extents[up].first, id), last: Math.max(this.extents[up].last, id) };
      }
    }
    const described = words.map((word): Facts => {
      const leaf = this.leafOf[word.id];
      const unit = units[leaf];
      const children = words.filter((other) => other.head === word.id);
      const helpers = children.filter(({ deprel = "" }) => ["case", "mark", "cop", "aux"].includes(deprel));
      // The phrase that a content word stands for is headed, in AnCora, by one of its function words.
      const top = [leaf, ...helpers.map((helper) => this.leafOf[helper.id])].reduce((a, b) =>
        this.span(b) > this.span(a) ? b : a,
      );
      const { name, attributes } = projections[top];
      const index = unit.words.indexOf(word.id);
      const lower = word.form.toLowerCase();
      const texts: Record<keyof Facts, string | undefined> = {
        form: lower,
        lemma: word.lemma,
        shape: word.form
          .replace(/\p{Lu}+/gu, "A")
          .replace(/\p{Ll}+/gu, "a")
          .replace(/\d+/g, "0"),
        tag: tags[word.id - 1].slice(0, 3),
        unitTag: unit.tag + (unit.node.attributes.ne ?? ""),
        unitClass: unit.tag.slice(0, 2),
        place:
          unit.words.length === 1
            ? "whole"
            : index === 0
              ? "first"
              : index === unit.words.length - 1
                ? "last"
                : "inner",
        function: attributes.func,
        phrase: `${name} ${attributes.clausetype ?? ""} ${attributes.conjunctiontype ?? ""}`,
        rule: tree.attachments[top].rule,
        upos: word.upos,
        feats: formatFeatures(word.feats),
        deprel: word.deprel,
        alone: `${lexicon.find(lower)?.tag.slice(0, 2) ?? ""} ${lexicon.find(word.form)?.tag.slice(0, 2) ?? ""}`,
        marker: helpers.map((helper) => helper.lemma).join(" "),
        children: [
          ...new Set(
            children
              .map((child) => child.deprel)
              .filter((deprel) => /subj|^obj|cop|case|mark|det|cc/.test(deprel ?? "")),
          ),
        ]
          .sort()
          .join(),
      };
      return Object.fromEntries(FACTS.map((fact) => [fact, hash(texts[fact] ?? "")])) as Facts;
    });
    this.facts = [NOBODY, ...described, NOBODY];
  }

  /** For a word's tag, features and lemma. */
  ofWord(id: number): number[] {
    const [before, w, after] = this.facts.slice(id - 1, id + 2);
    const head = this.facts[this.heads[id]];
    const unit = hash(this.analysis.units[this.leafOf[id]].node.attributes.wd?.toLowerCase() ?? "");
    const at = mix(w.place, w.unitClass);
    return numbered([
      [],
      [w.upos],
      [w.upos, w.feats],
      [w.upos, w.feats, w.place],
      [w.form],
      [w.form, w.upos],
      [w.lemma, w.tag],
      [w.form, at],
      [w.form, unit],
      [w.tag, at],
      [w.tag, w.unitTag, w.place],
      [w.shape, at],
      [w.alone, at, w.shape],
      [w.alone, w.place],
      [w.upos, w.place, w.shape],
      [w.upos, w.deprel],
      [w.lemma, w.deprel],
      [w.form, w.function],
      [w.form, w.phrase],
      [w.tag, w.deprel, head.upos],
      [w.form, after.upos],
      [w.form, before.upos],
      [w.form, after.form],
      [w.form, before.form],
      [w.lemma, w.children],
      [w.upos, at, before.upos],
      [w.upos, at, after.upos],
      [w.form, head.lemma],
      [w.form, w.function, head.children],
      [w.tag, w.place, w.function, w.phrase],
    ]);
  }

  /** The heads worth weighing for a word: its neighbours in the text and in the tree. */
  candidates(id: number): number[] {
    const near = new Set([id - 2, id - 1, id + 1, id + 2].filter((other) => other > 0 && other < this.heads.length));
    const isMark = this.analysis.sentence.words[id - 1].upos === "PUNCT";
    this.heads.forEach((_, other) => {
      const { ups, downs } = this.path(id, other);
      const borders = isMark && (this.extents[other].last === id - 1 || this.extents[other].first === id + 1);
      if (other !== id && (ups + downs <= 3 || borders || this.leafOf[other] === this.leafOf[id])) near.add(other);
    });
    return [...near];
  }

  /** For a word's head and relation. */
  ofArc(id: number, governor: number): number[] {
    const [w, g] = [this.facts[id], this.facts[governor]];
    const old = this.facts[this.heads[id]];
    const { ups, downs } = this.path(id, governor);
    const side = Math.sign(governor - id);
    const path = all(ups, downs, side);
    const distance = Math.max(-4, Math.min(4, governor - id));
    const leaves = [this.leafOf[id], this.leafOf[governor]];
    const governors = leaves.map((leaf) => (leaf < 0 ? -2 : this.analysis.tree.attachments[leaf].governor));
    const kin = all(
      side,
      +(leaves[0] === leaves[1]),
      +(governors[0] === leaves[1]),
      +(governors[1] === leaves[0]),
      +(governors[0] === governors[1]),
    );
    const { first, last } = this.extents[governor];
    const edge = all(side, +(last === id - 1), +(first === id + 1), +(first < id && id < last));
    const at = mix(w.place, w.unitClass);
    const [before, after] = [this.facts[id - 1], this.facts[id + 1]];
    return numbered([
      [path],
      [path, w.deprel],
      [path, w.deprel, w.upos],
      [path, w.deprel, g.deprel],
      [path, w.deprel, g.upos],
      [path, w.upos, g.upos],
      [path, w.deprel, old.deprel],
      [path, w.deprel, old.deprel, g.deprel],
      [path, w.lemma, w.deprel],
      [path, w.lemma, g.deprel],
      [path, w.deprel, g.lemma],
      [path, w.deprel, old.lemma],
      [path, w.function, w.phrase, w.upos],
      [path, w.function, w.phrase, g.upos],
      [path, w.function, w.marker],
      [path, w.rule, w.phrase, g.phrase],
      [path, w.tag, g.tag],
      [path, w.deprel, w.children, w.upos],
      [path, w.deprel, g.children],
      [path, w.function, w.upos, w.children, g.upos],
      [path, w.deprel, g.deprel, g.marker],
      [path, w.deprel, w.upos, old.upos, g.upos],
      [path, w.function, w.tag, w.phrase, w.marker],
      [path, w.form, w.function, g.children],
      [path, w.deprel, g.function, g.phrase],
      [kin, w.rule, w.upos],
      [kin, path, w.deprel],
      [kin, w.rule, w.tag, g.tag],
      [kin, at, w.upos, g.upos, g.place],
      [kin, at, w.form, distance],
      [kin, path, at, w.deprel, g.deprel],
      [kin, at, w.upos, distance, g.upos],
      [kin, path, w.unitTag, w.place, w.upos],
      [kin, path, at, before.upos, w.upos],
      [kin, path, w.deprel, old.place, old.unitClass],
      [distance, w.form, g.form],
      [distance, w.upos, g.upos, w.deprel],
      [distance, w.form, g.upos, path],
      [path, w.tag, w.phrase, w.rule, g.upos, w.children],
      [edge, w.tag],
      [edge, w.tag, g.deprel],
      [edge, path, w.tag],
      [edge, path, w.tag, g.deprel],
      [edge, path, w.tag, old.deprel, w.rule],
      [edge, path, w.tag, after.tag],
      [edge, path, w.tag, before.tag],
    ]);
  }

  private span(leaf: number): number {
    const { first, last } = this.analysis.tree.attachments[leaf];
    return last - first;
  }

  /** The steps up and then down from one word to another. */
  private path(from: number, to: number): { ups: number; downs: number } {
    for (let ups = 0, a = from; ; ups++, a = this.heads[a]) {
      for (let downs = 0, b = to; b >= 0; downs++, b = this.heads[b]) {
        if (a === b) return { ups, downs };
      }
    }
  }
}
