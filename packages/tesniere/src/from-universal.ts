/** From Universal Dependencies to the blocks that the same sentence's phrase structure would give. */
import { belongsToCopula } from "@hondo/dependency";
import { baseRelation, dependentsOf, type Block, type Word } from "@hondo/sentence";
import { draftOf, isFull, markConjunctionPhrases, markEmptyPhrases, type Draft, type ClassifiedWord } from "./draft.js";
import { finish } from "./finish.js";
import { placePunctuation } from "./punctuation.js";
import { classify, hasCircumstantialRelation } from "./universal-rules.js";

const has = (words: readonly Word[], ...relations: string[]): boolean =>
  words.some((word) => relations.includes(baseRelation(word)));
const hasSubject = (words: readonly Word[]): boolean => has(words, "nsubj", "csubj", "expl");
const without = (words: readonly Word[], others: readonly Word[]): Word[] =>
  words.filter((word) => !others.includes(word));

class Converter {
  readonly classified: ClassifiedWord[];
  /** Each word's dependents are under its id, and the roots at 0. Punctuation is kept apart in `marks`, and placed last. */
  readonly children: Word[][];
  readonly marks: number[] = [];

  constructor(words: readonly Word[]) {
    this.classified = words.map((word) => classify(word, words));
    markEmptyPhrases(this.classified);
    markConjunctionPhrases(this.classified);
    const children = (this.children = dependentsOf(words));
    children[0] = words.filter(({ head }) => !head);
    for (const { id, head } of words)
      if (head && this.classified[id - 1].kind === "punctuation" && children[id].length === 0) this.marks.push(id);
    for (const mark of this.marks) {
      const siblings = children[words[mark - 1].head ?? 0];
      siblings.splice(siblings.indexOf(words[mark - 1]), 1);
    }
  }

  /** `own` lists the word's dependents that are to be in its block, or under it. */
  convert(word: Word, own = this.children[word.id]): Draft {
    if (own.length === 0) return draftOf({ full: [word.id] });
    const conjuncts = own.filter((child) => this.isConjunct(child, word));
    if (conjuncts.length > 0) return this.junction(word, own, conjuncts);
    const copula = own.find((child) => baseRelation(child) === "cop");
    if (copula) return this.copular(word, own, copula);
    // An empty word that governs a full one gives way to it.
    const heir = isFull(this.classified[word.id - 1]) ? undefined : own.find((child) => this.hasFull(child));
    const draft = heir ? this.convert(heir) : draftOf({ full: [word.id] });
    if (heir) draft.empty.push(word.id);
    return this.attach(draft, heir ? own.filter((child) => child !== heir) : own);
  }

  attach(draft: Draft, words: readonly Word[]): Draft {
    for (const word of words) {
      if (!this.hasFull(word)) {
        this.gather(word, draft.empty);
        continue;
      }
      const dependent = this.convert(word);
      dependent.isCircumstantial = hasCircumstantialRelation(word);
      draft.dependents.push(dependent);
    }
    return draft;
  }

  private hasFull(word: Word): boolean {
    return isFull(this.classified[word.id - 1]) || this.children[word.id].some((child) => this.hasFull(child));
  }

  private gather(word: Word, ids: number[]): void {
    ids.push(word.id);
    for (const child of this.children[word.id]) this.gather(child, ids);
  }

  private isConjunction(word: Word): boolean {
    return this.classified[word.id - 1].kind === "conjunction" && !this.hasFull(word);
  }

  private isClause(word: Word): boolean {
    return word.upos === "VERB" || word.upos === "AUX" || has(this.children[word.id], "cop");
  }

  /** Appositions are junctions too, and so are main clauses that stand side by side. */
  private isConjunct(word: Word, head: Word): boolean {
    const relation = baseRelation(word);
    if (word.id < head.id || !this.hasFull(word)) return false;
    if (relation === "parataxis") return this.isClause(word) && this.isClause(head);
    return relation === "conj" || relation === "appos";
  }

  /** A copula is a full verb, and its predicate depends on it. */
  private copular(word: Word, own: readonly Word[], copula: Word): Draft {
    const isClausal = (child: Word): boolean =>
      /^(?:aux|mark)$/.test(baseRelation(child)) || belongsToCopula(child, word, copula, false);
    const rest = own.filter((child) => child !== copula && !isClausal(child));
    const verb = this.attach(draftOf({ full: [copula.id] }), [...own.filter(isClausal), ...this.children[copula.id]]);
    if (isFull(this.classified[word.id - 1]) || rest.some((child) => this.hasFull(child))) {
      verb.dependents.push({ ...this.convert(word, rest), isCircumstantial: has(rest, "case") || word.upos === "ADV" });
      return verb;
    }
    verb.empty.push(word.id);
    return this.attach(verb, rest);
  }

  /** A dependent of the first conjunct belongs to them all if the second lacks its like. */
  private isShared(child: Word, first: Word, second: Word, last: Word): boolean {
    if (child.id > first.id) return child.id > last.id;
    const theirs = this.children[second.id];
    const relation = baseRelation(child);
    if (this.isConjunction(child)) return true;
    if (relation === "case") return !has(theirs, "case") && !this.isClause(second);
    if (relation === "mark") return !has(theirs, "mark");
    if (!this.isClause(first))
      return relation === "det" && baseRelation(second) === "conj" && !has(theirs, "det", "nummod", "case");
    if (relation === "aux") return !hasSubject(theirs) && !has(theirs, "aux", "cop") && second.feats.VerbForm !== "Fin";
    const subject = this.children[first.id].findLast((one) => /^[nc]subj/.test(baseRelation(one)));
    return !hasSubject(theirs) && subject !== undefined && child.id <= subject.id;
  }

  private junction(word: Word, own: readonly Word[], conjuncts: readonly Word[]): Draft {
    // What joins a copula's predicates stays under the copula, and the looser kind of junction holds the closer.
    const copula = own.find((child) => baseRelation(child) === "cop");
    const clauses = copula ? conjuncts.filter((one) => this.isClause(one)) : conjuncts;
    if (copula && clauses.length === 0) return this.copular(word, own, copula);
    const last = clauses[clauses.length - 1];
    const alike = clauses.filter((one) => baseRelation(one) === baseRelation(last));
    const firstWithSubject = alike.findIndex((one) => hasSubject(this.children[one.id]));
    const others = alike.slice(Math.max(0, firstWithSubject));
    const rest = without(own, others);
    const shared = rest.filter((child) => this.isShared(child, word, others[0], last));
    const junction = draftOf({ conjuncts: [this.convert(word, without(rest, shared))] });
    const takeConjunctions = (words: readonly Word[]): Word[] => {
      const conjunctions = words.filter((child) => this.isConjunction(child));
      for (const conjunction of conjunctions) this.gather(conjunction, junction.conjunctions);
      return without(words, conjunctions);
    };
    for (const other of others) junction.conjuncts.push(this.convert(other, takeConjunctions(this.children[other.id])));
    return this.attach(junction, takeConjunctions(shared));
  }
}

/** The words must have a tree in Universal Dependencies. */
export function tesniereOfUniversal(words: readonly Word[]): Block {
  const converter = new Converter(words);
  const [root, ...others] = converter.children[0];
  const draft = converter.attach(converter.convert(root), others);
  placePunctuation(draft, converter.marks, words);
  return finish(draft, converter.classified);
}
