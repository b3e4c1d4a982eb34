/** The features by which the guide corrects a rule-made tree: what AnCora and the rules say of each word. */
import { hash, mix } from "@hondo/collections";
import { hashAll } from "@hondo/linear";
import { childrenOf, formatFeatures, leafOfWords, type Word } from "@hondo/sentence";
import type { AncoraAnalysis } from "../analysis.js";
import type { Unit } from "../units.js";
import type { UnitLexicon } from "../word-tags.js";

function placeIn({ words }: Unit, id: number): string {
  if (words.length === 1) return "whole";
  return id === words[0] ? "first" : id === words.at(-1) ? "last" : "inner";
}

type Description = Record<
  | "form"
  | "shape"
  | "tag"
  | "unitTag"
  | "unitClass"
  | "place"
  | "phrase"
  | "rule"
  | "feats"
  | "alone"
  | "marker"
  | "children",
  string
> &
  Record<"lemma" | "function" | "upos" | "deprel", string | undefined>;

/** `tag` is the word's EAGLES tag, and `leafOf` gives each word's leaf in the HPSG tree. */
function describe(
  word: Word,
  tag: string,
  analysis: AncoraAnalysis,
  leafOf: readonly number[],
  lexicon: UnitLexicon,
): Description {
  const { sentence, units, projections, tree } = analysis;
  const unit = units[leafOf[word.id]];
  const children = childrenOf(sentence, word);
  const markers = children.filter(({ deprel = "" }) => ["case", "mark", "cop", "aux"].includes(deprel));
  const relations = children
    .map(({ deprel = "" }) => deprel)
    .filter((one) => /subj|^obj|cop|case|mark|det|cc/.test(one));
  const span = (leaf: number): number => tree.attachments[leaf].last - tree.attachments[leaf].first;
  // The phrase that a content word stands for is headed, in AnCora, by one of its function words.
  const top = [word, ...markers].map(({ id }) => leafOf[id]).reduce((a, b) => (span(b) > span(a) ? b : a));
  const { name, attributes } = projections[top];
  const lower = word.form.toLowerCase();
  return {
    form: lower,
    lemma: word.lemma,
    shape: word.form
      .replace(/\p{Lu}+/gu, "A")
      .replace(/\p{Ll}+/gu, "a")
      .replace(/\d+/g, "0"),
    tag: tag.slice(0, 3),
    unitTag: unit.tag + (unit.node.attributes.ne ?? ""),
    unitClass: unit.tag.slice(0, 2),
    place: placeIn(unit, word.id),
    function: attributes.func,
    phrase: `${name} ${attributes.clausetype ?? ""} ${attributes.conjunctiontype ?? ""}`,
    rule: tree.attachments[top].rule,
    upos: word.upos,
    feats: formatFeatures(word.feats),
    deprel: word.deprel,
    alone: `${lexicon.find(lower)?.tag.slice(0, 2) ?? ""} ${lexicon.find(word.form)?.tag.slice(0, 2) ?? ""}`,
    marker: markers.map(({ lemma }) => lemma).join(" "),
    children: [...new Set(relations)].sort().join(),
  };
}

type Hashes = Record<keyof Description, number>;

const hashed = (description: Description, hashOf: (text: string) => number): Hashes =>
  Object.fromEntries(Object.entries(description).map(([name, text = ""]) => [name, hashOf(text)])) as Hashes;
const combined = (...parts: number[]): number => hashAll(parts);
const numbered = (templates: number[][]): number[] => templates.map((parts, i) => hashAll(parts, i + 1));

/** The features are a snapshot, so later changes to the words do not show in them. */
export class SentenceFeatures {
  private readonly hashes: Hashes[];
  private readonly heads: number[];
  private readonly leafOf: number[];
  private readonly extents: { first: number; last: number }[];

  constructor(
    private readonly analysis: AncoraAnalysis,
    tags: readonly string[],
    lexicon: UnitLexicon,
  ) {
    const { words } = analysis.sentence;
    this.leafOf = leafOfWords(analysis.tree);
    this.heads = [-1, ...words.map((word) => word.head ?? 0)];
    this.extents = this.heads.map((_, id) => ({ first: id, last: id }));
    for (const { id, upos } of words) {
      for (let up = this.heads[id]; up > 0 && upos !== "PUNCT"; up = this.heads[up]) {
        this.extents[up] = { first: Math.min(this.extents[up].first, id), last: Math.max(this.extents[up].last, id) };
      }
    }
    const descriptions = words.map((word, i) => describe(word, tags[i], analysis, this.leafOf, lexicon));
    const noWord = hashed(descriptions[0], () => 0);
    this.hashes = [noWord, ...descriptions.map((one) => hashed(one, hash)), noWord];
  }

  /** These features decide a word's tag, features and lemma. */
  ofWord(id: number): number[] {
    const [before, w, after] = this.hashes.slice(id - 1, id + 2);
    const head = this.hashes[this.heads[id]];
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

  /** The heads worth weighing for a word are its neighbours in the text and in the tree. */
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

  /** These features decide a word's head and relation. `w` is the word, `g` the governor, and `old` its head so far. */
  ofArc(id: number, governor: number): number[] {
    const w = this.hashes[id];
    const g = this.hashes[governor];
    const old = this.hashes[this.heads[id]];
    const { ups, downs } = this.path(id, governor);
    const side = Math.sign(governor - id);
    const path = combined(ups, downs, side);
    const distance = Math.max(-4, Math.min(4, governor - id));
    const leaves = [this.leafOf[id], this.leafOf[governor]];
    const governors = leaves.map((leaf) => (leaf < 0 ? -2 : this.analysis.tree.attachments[leaf].governor));
    const kinship = combined(
      side,
      +(leaves[0] === leaves[1]),
      +(governors[0] === leaves[1]),
      +(governors[1] === leaves[0]),
      +(governors[0] === governors[1]),
    );
    const { first, last } = this.extents[governor];
    const edge = combined(side, +(last === id - 1), +(first === id + 1), +(first < id && id < last));
    const at = mix(w.place, w.unitClass);
    const before = this.hashes[id - 1];
    const after = this.hashes[id + 1];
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
      [kinship, w.rule, w.upos],
      [kinship, path, w.deprel],
      [kinship, w.rule, w.tag, g.tag],
      [kinship, at, w.upos, g.upos, g.place],
      [kinship, at, w.form, distance],
      [kinship, path, at, w.deprel, g.deprel],
      [kinship, at, w.upos, distance, g.upos],
      [kinship, path, w.unitTag, w.place, w.upos],
      [kinship, path, at, before.upos, w.upos],
      [kinship, path, w.deprel, old.place, old.unitClass],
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

  /** Counts the steps up and then down from one word to another. */
  private path(from: number, to: number): { ups: number; downs: number } {
    for (let ups = 0, a = from; ; ups++, a = this.heads[a]) {
      for (let downs = 0, b = to; b >= 0; downs++, b = this.heads[b]) {
        if (a === b) return { ups, downs };
      }
    }
  }
}
