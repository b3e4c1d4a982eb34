/** Updates the relations in which UD Spanish-AnCora has changed between 2021 and release 2.15. */
import { baseRelation, withFeatures, type Word } from "@hondo/sentence";
import { ADVERBIAL } from "./words.js";

/** Gives AnCora's function of the phrase that a word heads, where that is known. */
export type FunctionOf = (word: Word) => string | undefined;

const MONTH = /^(?:enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre)$/;
const OBJECT_RELATIONS = new Map(
  Object.entries({ cd: "obj", cag: "obl:agent", ci: "obl:arg", creg: "obl:arg", atr: "xcomp", cpred: "xcomp" }),
);

const lower = ({ form }: Word): string => form.toLowerCase();
export const isClitic = (word: Word): boolean => word.upos === "PRON" && /^(?:[mts]e|n?os|l[aeo]s?)$/.test(lower(word));
const isObject = (word: Word): boolean => word.deprel === "obj" || word.deprel === "iobj";

class Updater {
  constructor(
    private readonly words: readonly Word[],
    private readonly functionOf: FunctionOf,
  ) {}

  private under({ id }: Word, relation = /./): Word[] {
    return this.words.filter(({ head, deprel = "" }) => head === id && relation.test(deprel));
  }

  private headOf({ head = 0 }: Word): Word | undefined {
    return head === 0 ? undefined : this.words[head - 1];
  }

  /** An auxiliary becomes the head of its verb. It takes what comes before it, and what belongs to the whole clause. */
  private promote(auxiliary: Word, verb: Word): void {
    for (const word of this.under(verb).filter((one) => one !== auxiliary)) {
      const isOfClause =
        word.id < auxiliary.id
          ? !/^(?:i?obj|expl:pv)/.test(word.deprel ?? "")
          : /^(?:.subj|punct|parataxis)/.test(word.deprel ?? "");
      const isFinite =
        word.deprel === "conj" &&
        [word, ...this.under(word, /^(?:aux|cop)/)].some(({ feats }) => feats.VerbForm === "Fin");
      if (isOfClause || isFinite) word.head = auxiliary.id;
    }
    Object.assign(auxiliary, { upos: "VERB", head: verb.head, deprel: verb.deprel });
    Object.assign(verb, { head: auxiliary.id, deprel: "xcomp" });
  }

  /** `ir a`, `tener que` and `hay que` are verbs with an `xcomp`, and existential `haber` is a verb. */
  updateVerb(word: Word): void {
    const head = this.headOf(word);
    const next = this.words.at(word.id);
    const takesQue =
      /^(?:tener|haber)$/.test(word.lemma ?? "") &&
      next !== undefined &&
      lower(next) === "que" &&
      /^(?:cc|mark)$/.test(next.deprel ?? "");
    const isVerbToday = takesQue || word.lemma === "ir" || word.lemma === "tener";
    if (head && word.deprel === "aux" && word.id < head.id && isVerbToday) this.promote(word, head);
    const infinitive = takesQue ? this.headOf(next) : undefined;
    if (takesQue && infinitive?.head === word.id) {
      Object.assign(next, { upos: "SCONJ", feats: {}, deprel: "mark" });
      infinitive.deprel = "xcomp";
    }
    if (word.lemma === "haber" && word.upos === "AUX" && !word.deprel?.startsWith("aux")) word.upos = "VERB";
  }

  private objectRelation(word: Word, verb: Word): string {
    const marker = this.under(word, /^case/).at(0)?.lemma;
    const others = this.under(verb, /^(?:i?obj|ccomp)$/).filter((other) => other !== word);
    const func = this.functionOf(word);
    if (isClitic(word) && /^l[ao]/.test(lower(word))) return "obj";
    if (isClitic(word) && /^le/.test(lower(word))) return "obl:arg";
    const byFunction = OBJECT_RELATIONS.get(func ?? "");
    if (byFunction) return byFunction;
    if (func === "cc") return word.upos === "ADV" ? "advmod" : "obl";
    // Without a function, the preposition and the other objects decide.
    if (marker === "por" && verb.feats.VerbForm === "Part") return "obl:agent";
    if (marker !== undefined && marker !== "a") return "obl:arg";
    if (marker === undefined && !isClitic(word)) return word.upos === "ADJ" ? "xcomp" : "obj";
    return others.some((other) => !isClitic(other) || /^l[ao]/.test(lower(other))) ? "obl:arg" : "obj";
  }

  updateObjects(verb: Word): void {
    const objects = this.under(verb).filter(isObject);
    const relations = objects.map((word) => this.objectRelation(word, verb));
    objects.forEach((word, i) => (word.deprel = relations[i]));
    for (const word of this.under(verb, /^(?:obl|nmod)$/)) {
      const func = verb.upos === "VERB" || verb.feats.VerbForm === "Part" ? this.functionOf(word) : undefined;
      const relation = OBJECT_RELATIONS.get(func ?? "");
      if (relation?.startsWith("obl:")) word.deprel = relation;
    }
    // A clitic that doubles a phrase is no second argument.
    for (const clitic of objects.filter(isClitic)) {
      const doubles = (other: Word): boolean =>
        other.deprel === clitic.deprel &&
        !isClitic(other) &&
        (other.deprel === "obj" ||
          (this.under(other, /^case/).at(0)?.lemma === "a" && this.functionOf(other) !== "creg"));
      if (this.under(verb).some(doubles)) clitic.deprel = "expl";
    }
  }

  markPassive(verb: Word): void {
    const ser =
      verb.feats.VerbForm === "Part" ? this.under(verb, /^aux/).find(({ lemma }) => lemma === "ser") : undefined;
    if (ser) ser.deprel = "aux:pass";
    if (ser && verb.upos === "VERB") verb.feats = withFeatures(verb.feats, { Voice: "Pass" });
    if (!ser && this.under(verb, /^expl:pass$/).length === 0) return;
    for (const subject of this.under(verb, /^[nc]subj$/)) subject.deprel = `${baseRelation(subject)}:pass`;
  }

  updateOther(word: Word): void {
    const head = this.headOf(word);
    if (!head) return;
    const isDate = [word, head].some((one) => MONTH.test(lower(one)) || "AdvType" in one.feats);
    if (/^(?:compound|flat)$/.test(word.deprel ?? "") && word.upos !== "PROPN" && (isDate || lower(word) === "ciento"))
      word.deprel = "nmod";
    if (word.upos === "CCONJ" && word.deprel === "advmod" && word.id < head.id && lower(word) !== "ni")
      word.deprel = "cc";
    if (/^cuy[oa]s?$/.test(lower(word)) && word.deprel === "nmod") word.deprel = "det";
    if (ADVERBIAL.test(lower(word)) && word.upos === "PRON" && /^(?:obl|obj|nmod)/.test(word.deprel ?? ""))
      word.deprel = "advmod";
  }
}

/** Changes the words. A tree that is up to date stays as it is. */
export function updateTree(words: readonly Word[], functionOf: FunctionOf): void {
  const updater = new Updater(words, functionOf);
  for (const word of words) updater.updateVerb(word);
  for (const word of words) {
    updater.updateObjects(word);
    updater.markPassive(word);
  }
  for (const word of words) updater.updateOther(word);
}
