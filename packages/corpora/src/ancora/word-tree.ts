/** From the HPSG tree, where function words are heads, to a Universal Dependencies tree, where content words are. */
import type { Word } from "@hondo/sentence";
import type { AncoraAnalysis } from "./analysis.js";

const AUXILIARIES = new Set(["haber", "ser", "estar", "poder", "deber", "ir", "saber", "querer"]);
const COPULAS = new Set(["ser", "estar"]);

/** Each of AnCora's functions gives one relation to a nominal, and another to a clause. */
const BY_FUNCTION: Record<string, [string, string] | undefined> = {
  suj: ["nsubj", "csubj"],
  cd: ["obj", "ccomp"],
  ci: ["obj", "ccomp"],
  creg: ["obj", "advcl"],
  cag: ["obj", "advcl"],
  atr: ["obj", "xcomp"],
  cpred: ["obj", "xcomp"],
  cc: ["obl", "advcl"],
  ao: ["obl", "advcl"],
  pass: ["expl:pass", "expl:pass"],
  impers: ["expl:impers", "expl:impers"],
};

/** A word without a function gets its relation by its tag. */
const BY_TAG: Record<string, string | undefined> = {
  ADJ: "amod",
  ADP: "case",
  ADV: "advmod",
  CCONJ: "cc",
  DET: "det",
  NUM: "nummod",
  PUNCT: "punct",
  SCONJ: "mark",
  VERB: "acl",
  AUX: "acl",
};

class UniversalTreeBuilder {
  /** This maps a function word's leaf to the leaf that becomes its head, and to its relation. */
  private readonly functionWords = new Map<number, { to: number; relation: string }>();

  constructor(private readonly analysis: AncoraAnalysis) {
    const { tree, units, projections } = analysis;
    tree.attachments.forEach(({ governor, rule }, leaf) => {
      if (governor < 0 || units[leaf].words.length === 0 || this.functionWords.has(governor)) return;
      const { category, node } = units[governor];
      const lemma = node.attributes.lem ?? "";
      const isParticle = category === "s" || category === "c" || lemma === "cuyo";
      if (isParticle && (rule === "head_comp" || rule === "head_comp_sem"))
        this.functionWords.set(governor, { to: leaf, relation: "case" });
      else if (rule === "head_comp_sem" && AUXILIARIES.has(lemma))
        this.functionWords.set(governor, { to: leaf, relation: "aux" });
    });
    // A copula may be the content verb of a periphrasis, and its attribute hangs from the first verb.
    tree.attachments.forEach(({ governor }, leaf) => {
      if (governor < 0 || projections[leaf].attributes.func !== "atr" || units[leaf].words.length === 0) return;
      const verb = this.content(governor);
      const isClause = projections[leaf].name === "S" && units[leaf].category !== "a";
      if (COPULAS.has(units[verb].node.attributes.lem ?? "") && !isClause && verb !== this.content(leaf))
        this.functionWords.set(verb, { to: leaf, relation: "cop" });
    });
  }

  /** Sets the head and relation of every word. */
  run(): void {
    const { tree, units } = this.analysis;
    units.forEach((unit, leaf) => {
      if (unit.words.length === 0) return;
      const functionWord = this.functionWords.get(leaf);
      if (functionWord) this.attachFunctionWord(leaf, functionWord.relation);
      const { governor } = tree.attachments[leaf];
      if (governor < 0) this.link(this.content(leaf), undefined, "root");
      else if (this.content(governor) !== this.content(leaf)) this.attachPhrase(leaf);
    });
    for (const leaf of units.keys()) this.attachInnerWords(leaf);
  }

  private attachFunctionWord(leaf: number, relation: string): void {
    const content = this.content(leaf);
    const { category } = this.analysis.units[leaf];
    const marks = category === "c" || this.analysis.units[content].category === "v";
    this.link(leaf, content, relation !== "case" ? relation : category === "p" ? "nmod" : marks ? "mark" : "case");
    if (relation !== "case") this.word(leaf).upos = "AUX";
  }

  private attachPhrase(leaf: number): void {
    const { attachments } = this.analysis.tree;
    let { governor } = attachments[leaf];
    // Every conjunct hangs from the first.
    while (attachments[leaf].rule === "coord_left" && attachments[governor].rule === "coord_left")
      governor = attachments[governor].governor;
    // What follows a periphrasis belongs to its last verb.
    const goesToLastVerb = attachments[leaf].rule !== "head_comp_sem" && this.isArgument(leaf);
    for (let next = governor; goesToLastVerb && next >= 0 && next < leaf;) {
      governor = next;
      next = attachments.findIndex((other) => other.governor === governor && other.rule === "head_comp_sem");
    }
    if (this.content(governor) === this.content(leaf)) governor = attachments[leaf].governor;
    this.link(this.content(leaf), this.content(governor), this.relation(leaf, this.content(governor)));
  }

  private isArgument(leaf: number): boolean {
    const { func } = this.analysis.projections[leaf].attributes;
    return func !== undefined && func !== "suj" && func !== "atr";
  }

  private relation(leaf: number, governor: number): string {
    const { tree, projections } = this.analysis;
    const { rule } = tree.attachments[leaf];
    const { name, attributes } = projections[leaf];
    const { upos = "", feats } = this.word(this.content(leaf));
    if (rule === "coord_left") return "conj";
    if (rule === "head_comp_sem") return "xcomp";
    if (name === "morfema.pronominal") return "expl:pv";
    if (upos === "PUNCT") return "punct";
    if (rule === "coord_right") return "cc";
    if (name === "sadv" || name === "neg" || upos === "CCONJ") return "advmod";
    if (["cd", "creg"].includes(attributes.func ?? "") && feats.VerbForm === "Inf") return "xcomp";
    const isClause = upos === "VERB" || upos === "AUX" || (name === "S" && attributes.clausetype !== "participle");
    const byFunction = BY_FUNCTION[attributes.func ?? ""]?.[isClause ? 1 : 0];
    const isApposition = name === "sn" && ["NOUN", "PROPN"].includes(this.word(governor).upos ?? "");
    const byTag = name === "sp" && upos !== "VERB" ? undefined : BY_TAG[upos];
    return byFunction ?? (isApposition ? "appos" : (byTag ?? "nmod"));
  }

  private attachInnerWords(leaf: number): void {
    const { units, sentence } = this.analysis;
    const { words: ids, tag } = units[leaf];
    if (ids.length < 2) return;
    const words = ids.map((id) => sentence.words[id - 1]);
    const head = this.word(leaf);
    const isFunctionWord = ({ upos = "" }: Word): boolean => ["ADP", "DET", "CCONJ", "PUNCT"].includes(upos);
    words.forEach((word, i) => {
      if (word === head) return;
      const link = (governor: number | undefined, deprel: string): void =>
        void Object.assign(word, { head: governor, deprel });
      if (tag.startsWith("v") && word.upos === "PRON") link(head.id, word.form === "se" ? "expl:pv" : "obj");
      else if (word.form === "el" && i === words.length - 1) link(head.head === 0 ? head.id : head.head, "det");
      else if (!/^(np|w)/.test(tag)) link(head.id, "fixed");
      else if (isFunctionWord(word))
        link((words.slice(i + 1).find((next) => !isFunctionWord(next)) ?? head).id, BY_TAG[word.upos ?? ""] ?? "dep");
      else link(head.id, tag === "w" ? "compound" : "flat");
    });
  }

  private content(leaf: number): number {
    const functionWord = this.functionWords.get(leaf);
    return functionWord ? this.content(functionWord.to) : leaf;
  }

  /** A unit's first word heads it, unless that is the article of a name. */
  private word(leaf: number): Word {
    const { words, tag } = this.analysis.units[leaf];
    const at = (i: number): Word => this.analysis.sentence.words[words[i] - 1];
    return tag.startsWith("np") && words.length > 1 && at(0).upos === "DET" ? at(1) : at(0);
  }

  private link(leaf: number, governor: number | undefined, deprel: string): void {
    Object.assign(this.word(leaf), { head: governor === undefined ? 0 : this.word(governor).id, deprel });
  }
}

/** The words need their tags. */
export function attachWords(analysis: AncoraAnalysis): void {
  new UniversalTreeBuilder(analysis).run();
}
