/** From a parsed sentence to its statements. */
import { OptionError } from "@hondo/io";
import { spanFinder, type Claim, type Referent, type Sentence, type Span } from "@hondo/sentence";
import { readClauses } from "./clauses/readings.js";
import { guessLanguage } from "./guess.js";
import { lexiconOf, type Lexicon } from "./lexicon.js";
import { findNamings, nominalStatements, type Naming } from "./statements/nominal.js";
import type { Statement } from "./statements/statement.js";
import { gappedStatement, statementOf } from "./statements/verbal.js";
import { markCues } from "./tree/cues.js";
import { cutGap } from "./tree/gaps.js";
import { isPunctuation, nodesOf, type Node, type Range } from "./tree/nodes.js";
import { repair } from "./tree/repairs.js";
import { Tree } from "./tree/tree.js";

/** Each opening mark, and the one that closes it. */
const CLOSERS = new Map(["()", "[]", "«»", "“”", "（）", "《》", "「」", '""'].map((pair) => [pair[0], pair[1]]));
const OPENERS = new Map([...CLOSERS].map(([opener, closer]) => [closer, opener]));

function respell(nodes: readonly Node[], { respell, verbOfParticiple }: Lexicon): void {
  for (const node of nodes) {
    if (respell) node.lemma = node.form = respell(node.form);
    if (verbOfParticiple && node.tag === "ADJ" && node.verbForm === "Part") node.citation = node.lemma = verbOfParticiple(node.lemma);
  }
}

export const referentOf = ({ entity }: Node): Referent | undefined =>
  entity && (entity.value === undefined ? { entity: entity.type } : { entity: entity.type, value: entity.value });

export class Analysis {
  readonly tree: Tree;
  /** In the order of the text. */
  readonly statements: Statement[];
  readonly namings: ReadonlyMap<Node, readonly Naming[]>;
  private spanOfIds?: (ids: readonly number[]) => Span;

  constructor(private readonly sentence: Sentence) {
    const nodes = nodesOf(sentence);
    if (nodes.some(({ relation }) => relation === "")) throw new OptionError("facts and triples need the dep layer.");
    const tree = (this.tree = new Tree(nodes, lexiconOf(sentence.language ?? guessLanguage(nodes))));
    respell(nodes, tree.lexicon);
    const cues = markCues(tree);
    tree.measure();
    repair(tree);
    const gap = cutGap(tree);
    const verbal = readClauses(tree, cues).flatMap((reading) => {
      const statement = statementOf(reading, tree);
      return gap?.verb === statement.word ? [statement, gappedStatement(statement, gap, tree)] : statement;
    });
    this.namings = findNamings(tree);
    this.statements = [...verbal, ...nominalStatements(this.namings, tree)].sort((a, b) => a.word.id - b.word.id);
  }

  /** Of words in rising order. */
  spanOfWords(words: readonly Node[]): Span {
    this.spanOfIds ??= spanFinder(this.sentence);
    return this.spanOfIds(words.map(({ id }) => id));
  }

  /** With the bracket or quotation mark beside it, if it holds the other of the pair. */
  spanOf(range: Range): Span {
    const words = this.tree.within(range);
    const marks = words.filter(isPunctuation).map(({ form }) => form);
    const isUnpaired = (own: string | undefined, other = ""): boolean => {
      const count = (mark?: string): number => marks.filter((one) => one === mark).length;
      return own === other ? count(own) % 2 === 1 : count(own) > count(other);
    };
    const [before, after] = marks.length > 0 ? [this.tree.at(range.first - 1), this.tree.at(range.last + 1)] : [];
    if (after && isUnpaired(OPENERS.get(after.form), after.form)) words.push(after);
    else if (before && isUnpaired(CLOSERS.get(before.form), before.form)) words.unshift(before);
    return this.spanOfWords(words);
  }

  /** The fields that a statement's fact and its triples have in common. */
  claimOf({ negation, status, force, tense, condition, source, via }: Statement): Claim {
    const { startTime, endTime, speaker } = this.sentence;
    const claim: Claim = { negated: negation !== undefined, status };
    if (force) claim.force = force;
    if (tense) claim.tense = tense;
    if (condition) claim.condition = this.spanOf(condition);
    if (source) claim.source = this.spanOf(source);
    if (via) claim.via = via;
    if (startTime !== undefined) Object.assign(claim, { startTime, endTime });
    if (speaker !== undefined) claim.speaker = speaker;
    return claim;
  }

  /** A preposition as it is written apart from any article, with the words that are fixed to it. */
  prepositionOf(preposition: Node): string {
    const words = [preposition, ...preposition.children.filter(({ relation }) => relation === "fixed")];
    return words.map(({ text }) => text.toLowerCase()).join(this.tree.lexicon.unspacedScript ? "" : " ");
  }
}
