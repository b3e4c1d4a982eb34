/** Turns Universal Dependencies into the surface trees that the transducer expects, where function words govern. */
import { inAnyLanguage } from "@hondo/languages";
import {
  arcsOf,
  baseRelation,
  columnsOfTrees,
  interned,
  NO_ROW,
  StringCache,
  type Arcs,
  type Word,
  type WordColumns,
  type WordView,
} from "@hondo/sentence";

/** A function word governs by its own relation with this ending: `case:comp`, `aux:pass:comp`. */
const COMPLEMENT = ":comp";
const COMPLEMENTS = new StringCache((deprel, vocabulary) => vocabulary.idOf(deprel + COMPLEMENT));

const MARKERS = new Set(["case", "mark", "aux", "cop", "cc"]);
const SUBJECTS = new Set(["nsubj", "csubj"]);
/** These belong to the clause, and so to its copula, wherever they stand. */
const CLAUSAL = new Set([...SUBJECTS, "expl", "iobj", "advcl", "discourse", "vocative", "parataxis", "dislocated"]);
/** A preposition, an article or a conjunction may be part of a name, as in "Bank of the West". */
const IN_NAMES = new Set(["case", "det", "cc"]);

const NEGATIONS = inAnyLanguage("negations");
const TRAILING_NEGATIONS = inAnyLanguage("trailingNegations");
const MODALS = inAnyLanguage("modals");
const FUTURES = inAnyLanguage("futures");

/** The relation by which a comma governs a conjunct that has no conjunction. */
export const COMMA_COMPLEMENT = `punct${COMPLEMENT}`;

interface Relation {
  name: string;
  base: string;
  isMarker: boolean;
  isVerb: boolean;
  isSubject: boolean;
  mayBeInName: boolean;
}

const RELATIONS = new StringCache((deprel): Relation => {
  const base = interned(baseRelation({ deprel }));
  return {
    name: interned(deprel),
    base,
    isMarker: MARKERS.has(base),
    isVerb: base === "cop" || base === "aux",
    isSubject: SUBJECTS.has(base),
    mayBeInName: IN_NAMES.has(base),
  };
});

const IS_HAN = new StringCache((form) => /^\p{sc=Han}/u.test(form));

export function belongsToCopula(word: Word, predicate: Word, copula: Word, isClause: boolean): boolean {
  const relation = baseRelation(word);
  if (CLAUSAL.has(relation)) return true;
  if (relation === "conj") return isClause;
  if (relation !== "advmod" && relation !== "obl" && relation !== "cc" && relation !== "punct") return false;
  if (word.id < Math.min(copula.id, predicate.id) || word.feats.Polarity === "Neg") return true;
  return word.id > predicate.id && (relation !== "obl" || predicate.upos !== "ADJ");
}

/** A negation belongs to the verb after it, as in "no puede ir" and "puede no ir", unless it is a trailing one. */
function negatedModal<Verb extends Word>({ id, lemma = "" }: Word, verbs: readonly Verb[]): Verb | undefined {
  if (!NEGATIONS.has(lemma)) return undefined;
  const verb = TRAILING_NEGATIONS.has(lemma)
    ? verbs.find((other) => other.id < id)
    : verbs.findLast((other) => other.id > id);
  return verb && MODALS.has(verb.lemma ?? "") ? verb : undefined;
}

/** A verb of going with an infinitive is only a future tense, although Universal Dependencies sees no auxiliary. */
const isFuture = ({ feats }: Word, { lemma = "", feats: { Tense } }: Word): boolean =>
  feats.VerbForm === "Inf" && FUTURES.has(lemma) && (Tense === "Pres" || Tense === "Imp");

const NO_MARKERS: readonly number[] = [];

/** Words are known by their rows. `parent` and `deprel` are the new tree, and all else speaks of the given one. */
class FunctionHeadedArcs implements Arcs {
  readonly parent: Int32Array;
  readonly deprel: Int32Array;
  private readonly heads: Int32Array;
  private readonly relations: Relation[];
  /** Each word's chain has the function words that are to govern it, from the lowest to the highest. */
  private readonly chains: (readonly number[])[];
  private readonly highestVerbs: Int32Array;
  private readonly lowestCopulas: Int32Array;

  constructor(private readonly words: WordColumns) {
    this.heads = arcsOf(words).parent;
    this.parent = this.heads.slice();
    this.deprel = words.deprel.slice();
    this.relations = new Array<Relation>(words.rowCount);
    this.chains = new Array<readonly number[]>(words.rowCount).fill(NO_MARKERS);
    this.highestVerbs = new Int32Array(words.rowCount);
    this.lowestCopulas = new Int32Array(words.rowCount);
    this.readRelations();
    this.chainMarkers();
    this.orderChains();
    this.attachDependents();
    this.raiseMarkers();
  }

  private readRelations(): void {
    const { vocabulary, deprel } = this.words;
    for (let row = 0; row < deprel.length; row++) this.relations[row] = RELATIONS.get(vocabulary, deprel[row]);
  }

  private isInName(row: number, head: number): boolean {
    const { relations } = this;
    return relations[head].base === "flat" && relations[row].mayBeInName && row < head && row > this.heads[head];
  }

  private isMarker(row: number, content: number): boolean {
    const { relations, words } = this;
    if (this.isInName(row, content) || (relations[content].isMarker && this.heads[content] !== NO_ROW)) return false;
    const { base } = relations[row];
    if (base === "cc") return relations[content].base === "conj";
    if (!IS_HAN.get(words.vocabulary, words.form[row])) return true;
    // The Chinese treebank also calls prefixes `case`, and linking adverbs and the second halves of verbs `mark`.
    const upos = words.vocabulary.strings[words.upos[row]];
    if (base === "case") return upos !== "PART" || row > content;
    return base !== "mark" || (row > content && upos !== "VERB");
  }

  /** A comma that opens a conjunct is a marker too, until `inOrder` finds a conjunction beside it. */
  private chainMarkers(): void {
    const { heads, relations, chains, words } = this;
    const comma = words.vocabulary.idOf(",");
    const hasDependent = new Uint8Array(heads.length);
    for (let row = 1; row < heads.length; row++) {
      const head = heads[row];
      if (head === NO_ROW) continue;
      const opensConjunct = !hasDependent[head] && row < head && relations[head].name === "conj";
      hasDependent[head] = 1;
      const isChained = relations[row].isMarker
        ? this.isMarker(row, head)
        : opensConjunct && words.form[row] === comma && relations[row].name === "punct";
      if (isChained) chains[head] = chains[head] === NO_MARKERS ? [row] : chains[head].concat(row);
    }
  }

  /** The nearest comes first, and a conjunction last. A verb after a noun stands above that noun's prepositions. */
  private inOrder(markers: readonly number[], content: number): number[] {
    const baseOf = (row: number): string => this.relations[row].base;
    const distance = (row: number): number => Math.abs(row - content);
    const rank = (row: number): number => {
      if (baseOf(row) === "cc" || baseOf(row) === "punct") return 1e6 + distance(row);
      if (baseOf(row) !== "cop" || row < content) return distance(row);
      return 0.5 + Math.max(0, ...markers.filter((other) => baseOf(other) === "case").map(distance));
    };
    const losesComma = baseOf(markers[0]) === "punct" && markers.some((row) => baseOf(row) === "cc");
    return markers.slice(losesComma ? 1 : 0).sort((a, b) => rank(a) - rank(b));
  }

  private orderChains(): void {
    const { chains, relations } = this;
    for (let row = 1; row < chains.length; row++) {
      if (chains[row].length > 1) chains[row] = this.inOrder(chains[row], row);
      for (let i = 0; i < chains[row].length; i++) {
        const marker = chains[row][i];
        if (relations[marker].isVerb) this.highestVerbs[row] = marker;
        if (relations[marker].base === "cop") this.lowestCopulas[row] ||= marker;
      }
    }
  }

  /** Chooses between a head and the verbs in its chain. */
  private hostOf(row: number, head: number): number {
    const { words, relations, lowestCopulas } = this;
    if (relations[row].isSubject) return this.highestVerbs[head];
    const modal = relations[row].name === "advmod" ? negatedModal(words.viewOf(row), this.verbsOf(head)) : undefined;
    if (modal) return modal.row;
    const copula = lowestCopulas[head];
    if (copula === NO_ROW) return head;
    const word = words.viewOf(row);
    const isClause = word.upos === "VERB" || lowestCopulas[row] !== NO_ROW;
    return belongsToCopula(word, words.viewOf(head), words.viewOf(copula), isClause) ? copula : head;
  }

  private verbsOf(row: number): WordView[] {
    return this.chains[row].filter((marker) => this.relations[marker].isVerb).map((verb) => this.words.viewOf(verb));
  }

  private attachDependents(): void {
    const { heads, relations, words } = this;
    const future = words.vocabulary.idOf(`aux${COMPLEMENT}`);
    const lastConjuncts = new Int32Array(heads.length);
    for (let row = 1; row < heads.length; row++) {
      const head = heads[row];
      if (head === NO_ROW || this.chains[head].includes(row)) continue;
      let governor = head;
      if (row > head && relations[row].base === "conj") {
        governor = lastConjuncts[head] || head;
        lastConjuncts[head] = row;
      }
      this.parent[row] = this.highestVerbs[governor] === NO_ROW ? governor : this.hostOf(row, governor);
      if (this.isInName(row, head)) this.deprel[row] = words.deprel[head];
      if (relations[row].name === "xcomp" && isFuture(words.viewOf(row), words.viewOf(head))) this.deprel[row] = future;
    }
  }

  private raiseMarkers(): void {
    const { chains, parent, deprel, words } = this;
    for (let row = 1; row < chains.length; row++) {
      for (let i = 0, top = row; i < chains[row].length; i++) {
        const marker = chains[row][i];
        parent[marker] = parent[top];
        deprel[marker] = deprel[top];
        parent[top] = marker;
        deprel[top] = COMPLEMENTS.get(words.vocabulary, words.deprel[marker]);
        top = marker;
      }
    }
  }
}

/**
 * Each `case`, `mark`, `aux`, `cop` and `cc` takes the place of its head, and governs it. A subject goes to the highest
 * verb, and a negation to its modal. Each conjunct depends on the one before, through its comma if it has no conjunction.
 * The given words are not changed.
 */
export const functionHeadedArcs = (words: WordColumns): Arcs => new FunctionHeadedArcs(words);

/** Gives copies of a sentence's words, with the tree in which function words govern. */
export function functionHeaded(words: readonly Word[]): Word[] {
  const columns = columnsOfTrees([words]);
  const { parent, deprel } = functionHeadedArcs(columns);
  return words.map((word, i) =>
    word.head === undefined
      ? { ...word }
      : { ...word, head: parent[i + 1], deprel: columns.vocabulary.stringOf(deprel[i + 1]) },
  );
}
