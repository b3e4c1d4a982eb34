/** Whether a clause is claimed, and whether it is denied, from its place in the dependency tree. */
import { inAnyLanguage } from "@hondo/languages";
import { Clauses } from "@hondo/roles";
import { baseRelation, isAuxiliary, lemmaOf, type Fact, type Word } from "@hondo/sentence";

const [NEGATIONS, MODALS, FUTURES, IMPLYING, SUPPOSING, PRIVATIVES, NOT_ONLY, IMPERSONALS] = (
  ["negations", "modals", "futures", "implying", "supposing", "privatives", "notOnly", "impersonals"] as const
).map(inAnyLanguage);

export class Stance extends Clauses {
  private readonly statuses = new Map<Word, Fact["status"]>();

  /** A sentence does not say its language, so the lists above are those of all. */
  constructor(words: readonly Word[]) {
    super(words, { code: "und" });
  }

  /** The clause, and those above it whose auxiliaries and negations hold for it too, innermost first. */
  chainOf(clause: Word): Word[] {
    const chain = [clause];
    for (let above = this.sharerOf(clause); above && !chain.includes(above); above = this.sharerOf(above))
      chain.push(above);
    return chain;
  }

  /** Lists the negations on the clause itself and on its auxiliaries. */
  negationsOf(clause: Word): Word[] {
    const ofAuxiliaries = this.under(clause).flatMap((word) => (isAuxiliary(word) ? this.under(word) : []));
    return [...this.under(clause), ...ofAuxiliaries].filter(
      (word) =>
        /^(?:advmod|cc|aux|mark)$/.test(baseRelation(word)) &&
        (word.feats.Polarity === "Neg" || NEGATIONS.has(lemmaOf(word)) || PRIVATIVES.has(lemmaOf(word))) &&
        this.under(word).every((other) => other.deprel !== "fixed" || other.upos === "SCONJ") &&
        !NOT_ONLY.has(lemmaOf(this.words.at(word.id) ?? word)),
    );
  }

  /** A negative adverb right before a verb and its clitics negates that verb, wherever the tree has it. */
  negationBefore({ id, upos }: Word): Word[] {
    const word = this.words.slice(0, id - 1).findLast(({ feats }) => feats.PrepCase !== "Npr");
    return word?.upos === "ADV" && word.feats.Polarity === "Neg" && (upos === "VERB" || upos === "AUX") ? [word] : [];
  }

  /** A weather verb or an impersonal clause leaves no subject unsaid. */
  isSubjectless(verb: Word): boolean {
    return (
      IMPERSONALS.has(lemmaOf(verb)) ||
      this.under(verb).some(
        ({ id, deprel = "" }) =>
          deprel === "expl:impers" || (deprel.startsWith("expl") && id > verb.id && verb.feats.Mood === "Ind"),
      )
    );
  }

  /** A negative pronoun or determiner in a dependent denies the whole clause. */
  hasNegativeDependent(clause: Word): boolean {
    const isNegative = ({ feats }: Word): boolean => feats.PronType === "Neg";
    return this.under(clause).some(
      (word) =>
        /^(?:nsubj|obj|iobj|obl|advmod)$/.test(baseRelation(word)) &&
        !this.under(word).some((other) => PRIVATIVES.has(lemmaOf(other))) &&
        (isNegative(word) || this.under(word).some((other) => other.deprel === "det" && isNegative(other))),
    );
  }

  /** Gives the lemmas of the modal verbs, each with its conjunction if it needs one. */
  modalsOf(chain: readonly Word[]): string[] {
    const verbs = chain.flatMap((clause, i) => [
      ...(i > 0 && chain[i - 1].deprel === "xcomp" ? [this.linked(clause, chain[i - 1])] : []),
      ...this.under(clause)
        .flatMap((word) => (word.deprel === "aux" ? lemmaOf(word) : []))
        .reverse(),
    ]);
    return verbs.flatMap((verb) => (MODALS.has(verb) ? verb.replace("_", " ") : []));
  }

  statusOf(clause: Word): Fact["status"] {
    // A chain of conjuncts would otherwise cost the square of its length.
    const status = this.statuses.get(clause) ?? this.ownStatusOf(clause);
    this.statuses.set(clause, status);
    return status;
  }

  private ownStatusOf(clause: Word): Fact["status"] {
    const [head, relation, finite] = [this.headOf(clause), baseRelation(clause), this.finiteVerbOf(clause)];
    const mood = finite?.feats.Mood;
    const isSupposed = this.under(clause).some(
      (word) => /^(?:mark|advmod|discourse)$/.test(baseRelation(word)) && SUPPOSING.has(lemmaOf(word)),
    );
    if (!head || relation === "parataxis" || (relation === "conj" && finite && this.isMain(head))) {
      if (this.isAsked(clause)) return "asked";
      if (isSupposed) return "supposed";
      return mood === "Imp" || (mood === "Sub" && finite?.feats.Tense === "Pres") ? "commanded" : "asserted";
    }
    const above = this.statusOf(head);
    if (relation === "conj" || this.sharerOf(clause)) return above;
    if (relation === "ccomp" && (finite || !("VerbForm" in clause.feats)))
      return mood === "Sub" ? "supposed" : "reported";
    const isInfinitive = !finite && clause.feats.VerbForm === "Inf";
    const isOpen = /^(?:xcomp|ccomp)$/.test(relation) || (isInfinitive && relation !== "advcl");
    if (isSupposed || isOpen || mood === "Sub") return "supposed";
    return above === "reported" || above === "supposed" ? above : "asserted";
  }

  private isMain({ head, deprel }: Word): boolean {
    return head === 0 || deprel === "parataxis";
  }

  /** A verb's lemma, with the conjunction before its infinitive if that makes it a modal. */
  private linked(verb: Word, infinitive: Word): string {
    const linker = this.under(infinitive).find(({ deprel }) => deprel === "mark");
    const joined = linker && `${lemmaOf(verb)}_${lemmaOf(linker)}`;
    return joined && MODALS.has(joined) ? joined : lemmaOf(verb);
  }

  /** Finds the modal or implying verb over an infinitive, or the first of some conjuncts with one auxiliary. */
  private sharerOf(clause: Word): Word | undefined {
    const head = this.headOf(clause);
    if (!head) return undefined;
    if (clause.deprel === "xcomp" && clause.upos === "VERB") {
      const verb = this.linked(head, clause);
      return MODALS.has(verb) || FUTURES.has(verb) || IMPLYING.has(verb) ? head : undefined;
    }
    const isBare = clause.feats.VerbForm !== "Fin" && !this.under(clause).some(isAuxiliary);
    const isContrast = this.under(clause).some((word) => word.deprel === "cc" && NOT_ONLY.has(lemmaOf(word)));
    return clause.deprel === "conj" && isBare && !isContrast && clause.feats.VerbForm === head.feats.VerbForm
      ? head
      : undefined;
  }

  /** The next mark that ends a sentence is a question mark, and no `¿` stands between. */
  private isAsked({ id }: Word): boolean {
    return /[?？]/.test(this.words.slice(id).find(({ form }) => /^[.!?？。！¿;]+$/.test(form))?.form ?? "");
  }
}
