/** Takes a parsed sentence to its statements. */
import { OptionError } from "@hondo/io";
import { idsBetween, type Claim, type Referent, type Span, type SpanFinder } from "@hondo/sentence";
import { readClauses } from "./clauses/readings.js";
import { guessLanguage } from "./guess.js";
import type { Input } from "./input.js";
import { lexiconOf, type Lexicon } from "./lexicon.js";
import { findNamings, nominalStatements, type Naming, type Phrase } from "./statements/nominal.js";
import type { Statement } from "./statements/statement.js";
import { gappedStatement, statementOf } from "./statements/verbal.js";
import { linkChains } from "./tree/chains.js";
import { markCues } from "./tree/cues.js";
import { cutGap } from "./tree/gaps.js";
import { isPunctuation, type Node, type Range } from "./tree/nodes.js";
import { parsedIdsOf, recut } from "./tree/recut.js";
import { repair } from "./tree/repairs.js";
import { Tree } from "./tree/tree.js";
import { correctVerbs } from "./tree/verb-forms.js";

/** Each opening mark, and the one that closes it. */
const CLOSERS = new Map(
  ["()", "[]", "«»", "“”", "‘’", "''", "（）", "《》", "「」", '""'].map((pair) => [pair[0], pair[1]]),
);
const OPENERS = new Map([...CLOSERS].map(([opener, closer]) => [closer, opener]));

function respellAll(nodes: readonly Node[], { respell, verbOfParticiple }: Lexicon): void {
  if (!respell && !verbOfParticiple) return;
  for (const node of nodes) {
    if (respell) node.lemma = node.form = respell(node.form);
    if (verbOfParticiple && node.tag === "ADJ" && node.verbForm === "Part")
      node.citation = node.lemma = verbOfParticiple(node.lemma);
  }
}

function classify(nodes: readonly Node[], { classes }: Lexicon): void {
  for (const node of nodes) {
    if (isPunctuation(node)) continue;
    const byForm = classes.get(node.form);
    const byLemma = node.lemma === node.form ? undefined : classes.get(node.lemma);
    node.classes = byForm && byLemma ? byForm.concat(byLemma) : (byForm ?? byLemma ?? node.classes);
  }
}

/** Adds to a phrase's span what is known of the thing that it names. A list is more than its first word refers to. */
export function withReferent<Written extends Referent>(written: Written, { head, range }: Phrase): Written {
  const { entity, refersTo, children } = head;
  if (entity) written.entity = entity.type;
  if (entity?.value !== undefined) written.value = entity.value;
  if (refersTo && !children.some(({ relation, id }) => relation === "conj" && id <= range.last))
    written.refersTo = refersTo;
  return written;
}

export class Analysis {
  readonly tree: Tree;
  /** These are in the order of the text. */
  readonly statements: Statement[];
  readonly namings: ReadonlyMap<Node, readonly Naming[]>;
  private readonly spanOfIds: SpanFinder;
  private readonly timing: Input["timing"];

  constructor({ nodes: parsed, language, spanOfIds, timing }: Input) {
    if (parsed.some(({ relation }) => relation === "")) throw new OptionError("facts and triples need the dep layer.");
    const lexicon = lexiconOf(language ?? guessLanguage(parsed));
    respellAll(parsed, lexicon);
    const { nodes, sources } = lexicon.unspacedScript ? recut(parsed, lexicon) : { nodes: parsed };
    this.timing = timing;
    this.spanOfIds = sources ? (ids) => spanOfIds(parsedIdsOf(ids, sources)) : spanOfIds;
    const tree = (this.tree = new Tree(nodes, lexicon));
    correctVerbs(tree);
    markCues(tree);
    classify(nodes, tree.lexicon);
    tree.measure();
    if (lexicon.traits.chainsClauses) linkChains(tree);
    repair(tree);
    const gap = cutGap(tree);
    const verbal = readClauses(tree).map((reading) => statementOf(reading, tree));
    const full = verbal.find(({ word }) => word === gap?.verb);
    if (gap && full) verbal.push(gappedStatement(full, gap, tree));
    this.namings = findNamings(tree);
    this.statements = [...verbal, ...nominalStatements(this.namings, tree)].sort((a, b) => a.word.id - b.word.id);
  }

  /** The words must be in rising order. */
  spanOfWords(words: readonly Node[]): Span {
    return this.spanOfIds(words.map(({ id }) => id));
  }

  /** A span takes in the bracket or quotation mark beside it, if it holds the other of the pair. */
  spanOf({ first, last }: Range): Span {
    const range = { first, last };
    if (this.joinsQuotations(range)) range.first--;
    while (this.completes(range, range.last + 1, OPENERS)) range.last++;
    if (this.completes(range, range.first - 1, CLOSERS) || this.isMinusSign(range.first - 1)) range.first--;
    return this.spanOfIds(idsBetween(range.first, range.last));
  }

  /** Tells whether a dash has a space before it and a number right after it. The tagger calls it punctuation all the same. */
  private isMinusSign(id: number): boolean {
    if (this.tree.at(id + 1)?.tag !== "NUM" || this.tree.at(id)?.tag !== "PUNCT") return false;
    return id > 1 && /\s[-−]\d[^-−]*$/.test(this.spanOfIds([id - 1, id, id + 1]).text);
  }

  /** Tells whether a range goes from inside one pair of straight quotation marks into another: the "Buyer" and the "Seller". */
  private joinsQuotations({ first, last }: Range): boolean {
    const { tree } = this;
    if (tree.at(first - 1)?.form !== '"' || tree.at(last + 1)?.form !== '"') return false;
    const count = (range: Range): number => tree.within(range).filter(({ form }) => form === '"').length;
    const inside = count({ first, last });
    return inside > 0 && inside % 2 === 0 && count({ first: 1, last: first - 1 }) % 2 === 1;
  }

  /** Tells whether a word beside a range is a mark whose partner stands alone inside it. */
  private completes(range: Range, id: number, partners: ReadonlyMap<string, string>): boolean {
    const mark = this.tree.at(id);
    const partner = mark && isPunctuation(mark) ? partners.get(mark.form) : undefined;
    if (!mark || partner === undefined) return false;
    const count = (wanted: string): number =>
      this.tree.within(range).filter((word) => word.form === wanted && word.tag !== "PART").length;
    return partner === mark.form ? count(partner) % 2 === 1 : count(partner) > count(mark.form);
  }

  /** Fills in the optional fields that a statement's fact and its triples have in common. */
  addDetails(claim: Claim, { force, tense, condition, source, via }: Statement): void {
    const { startTime, endTime, speaker } = this.timing;
    if (force) claim.force = force;
    if (tense) claim.tense = tense;
    if (condition) claim.condition = this.spanOf(condition);
    if (source) claim.source = this.spanOf(source);
    if (via) claim.via = via;
    if (startTime !== undefined) Object.assign(claim, { startTime, endTime });
    if (speaker !== undefined) claim.speaker = speaker;
  }

  /** Gives a preposition as it is written apart from any article, with the words that are fixed to it. */
  prepositionOf(preposition: Node): string {
    if (preposition.children.length === 0) return preposition.text.toLowerCase();
    const words = [preposition, ...preposition.children.filter(({ relation }) => relation === "fixed")];
    return words.map(({ text }) => text.toLowerCase()).join(this.tree.lexicon.unspacedScript ? "" : " ");
  }
}
