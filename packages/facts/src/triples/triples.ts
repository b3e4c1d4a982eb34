/** Rows for a graph: a statement's subject with each thing that it is related to. */
import type { Sentence, Triple, TripleEnd } from "@hondo/sentence";
import { Analysis, withReferent } from "../analysis.js";
import { inputOfObjects, type Input } from "../input.js";
import { type Phrase } from "../statements/nominal.js";
import type { Argument, Statement } from "../statements/statement.js";
import { byPosition, isRelational, type Node } from "../tree/nodes.js";
import { relatingOf } from "./attributes.js";
import { endsOf, type End } from "./ends.js";

/** All of a row but its subject. */
interface Edge {
  /** The words of the relation after the verb, as the row gives them and as the text has them. */
  rest: string[];
  written: Node[];
  object: End;
  role: string;
}

/** Two long lists would give the product of their lengths. Beyond this many rows, the subject stays one phrase. */
const MOST_ROWS = 200;

const isObject = ({ part, name }: Argument): boolean =>
  part !== "subject" && part !== "modifier" && name !== "condition" && name !== "source";

/** An infinitive that has rows of its own is no object: "wants to sell the house". */
function hasOwnRows({ head, part }: Argument, { statements }: Analysis): boolean {
  if (part !== "complement" || head.relation !== "xcomp") return false;
  const own = statements.find(({ word, via }) => !via && (word === head || word.head === head));
  return own?.governors !== undefined && own.args.some(isObject);
}

/** `noun` has the words of an attribute that are part of the relation. `implied` stands in for a missing preposition. */
function edgeTo(
  object: End,
  noun: readonly Node[],
  implied: string,
  { part, name }: Argument,
  analysis: Analysis,
): Edge {
  const { traits, unspacedScript } = analysis.tree.lexicon;
  // A direct object's preposition only marks it as a person, unless the treebank takes any complement for an object.
  const preposition =
    part === "object" && (!traits.hasProjectedRoles || unspacedScript) ? undefined : object.preposition;
  const linker = preposition ? analysis.prepositionOf(preposition) : implied;
  const nounText = noun.length > 0 ? analysis.spanOfWords(noun).text.replaceAll(" … ", unspacedScript ? "" : " ") : "";
  const linking = preposition
    ? [preposition, ...preposition.children.filter(({ relation }) => relation === "fixed")]
    : [];
  return { rest: [nounText.toLowerCase(), linker], written: noun.concat(linking), object, role: name };
}

function edgesOf(argument: Argument, statement: Statement, analysis: Analysis): Edge[] {
  const { supplied } = analysis.tree.lexicon;
  const { part, name } = argument;
  // Without a thing that is given, a bare noun is the verb's object: "notify the bank".
  const isOnlyObject = argument.head.tag !== "PRON" && !statement.args.some((one) => one.part === "object");
  const implied =
    part === "recipient" && !isOnlyObject ? supplied.to : part === "oblique" && name === "time" ? supplied.at : "";
  const edges: Edge[] = [];
  for (const end of endsOf(argument, statement, analysis)) {
    const relating = part === "attribute" && !end.preposition ? relatingOf(end, analysis) : undefined;
    if (!relating) edges.push(edgeTo(end, [], implied, argument, analysis));
    else if (relating.owner)
      edges.push(edgeTo({ ...relating.owner, negated: end.negated }, relating.words, supplied.of, argument, analysis));
    else if (relating.complement)
      for (const object of endsOf(relating.complement, { ...statement, via: undefined }, analysis))
        edges.push(
          edgeTo({ ...object, negated: end.negated ?? object.negated }, relating.words, "", argument, analysis),
        );
  }
  return edges;
}

/** A passive without its agent keeps its own subject, and so its own form: "be built in". */
function verbOf({ predicate, word, voice }: Statement, { tree }: Analysis): string {
  const { supplied, unspacedScript, plainParticiple } = tree.lexicon;
  if (voice === "reflexive") return predicate + (supplied.reflexive ?? "");
  if (voice !== "passive") return predicate;
  if (unspacedScript)
    return (
      (word.children.find(({ relation, subtype }) => relation === "aux" && subtype === "pass")?.text ?? "") + predicate
    );
  return `${supplied.be} ${plainParticiple?.(word.form) ?? word.form}${predicate.slice(word.citation.length)}`;
}

/** A null subject gives rows only if it is known who that is. It stands at its verb, and has no words. */
function knownNullSubject({ nullSubject, word }: Statement): Argument | undefined {
  return nullSubject?.refersTo && { ...nullSubject, part: "subject", head: word, range: word };
}

function rowsOf(statement: Statement, analysis: Analysis): Triple[] {
  const subject = statement.args.find(({ part }) => part === "subject") ?? knownNullSubject(statement);
  if (!subject || statement.status === "mentioned") return [];
  const objects = statement.args.filter((one) => isObject(one) && !hasOwnRows(one, analysis));
  // "Its" or "my" makes a poor node, so only a relation between people is worth a row for it.
  const isPronounOwner =
    statement.via === "possessive" && ["DET", "PRON"].includes(subject.head.tag) && !subject.head.refersTo;
  if (objects.length === 0 || (isPronounOwner && !isRelational(statement.word))) return [];

  const { word, predicate, negation, status, via, nullSubject, governors = [] } = statement;
  const { start, end } = analysis.spanOfWords([word]);
  const endOf = (phrase: Phrase): TripleEnd =>
    nullSubject && phrase === subject
      ? { text: "", start, end: start, refersTo: nullSubject.refersTo }
      : withReferent<TripleEnd>(analysis.spanOf(phrase.range), phrase);
  const verb = verbOf(statement, analysis);
  const space = analysis.tree.lexicon.unspacedScript ? "" : " ";
  const subjects = nullSubject ? [subject] : endsOf(subject, statement, analysis);

  const rows: Triple[] = [];
  for (const argument of objects) {
    const isTurned = argument.part === "agent";
    const edges = edgesOf(argument, statement, analysis);
    const sides: End[] = subjects.length * edges.length > MOST_ROWS ? [subject] : subjects;
    for (const { rest, written, object, role } of edges) {
      const words = governors.concat(statement.phrase, written).sort(byPosition);
      const phrase = via ? undefined : analysis.spanOfWords(words.filter((one, i) => one !== words[i + 1])).text;
      const relation = isTurned ? predicate : [verb, ...rest].filter(Boolean).join(space);
      for (const side of sides) {
        const row: Triple = {
          subject: endOf(isTurned ? object : side),
          relation,
          object: endOf(isTurned ? side : object),
          role: isTurned ? subject.name : role,
          negated: negation !== undefined,
          status,
          start,
          end,
        };
        analysis.addDetails(row, statement);
        if (phrase !== undefined) row.phrase = phrase;
        if (isTurned) row.passive = true;
        rows.push(withPolarity(row, side, object));
      }
    }
  }
  return rows;
}

/** A conjunct may turn its clause round, and one of several alternatives is not said to be so. */
function withPolarity(row: Triple, subject: End, object: End): Triple {
  const negated = object.negated ?? subject.negated ?? row.negated;
  if (negated !== row.negated && row.force) row.force = negated ? "forbidden" : "allowed";
  row.negated = negated;
  const isOpen =
    (subject.isAlternative === true || object.isAlternative === true) && !negated && row.force !== "allowed";
  if (isOpen && row.status === "asserted") row.status = "supposed";
  return row;
}

export function triplesOf(input: Input): Triple[] {
  const analysis = new Analysis(input);
  return analysis.statements.flatMap((statement) => rowsOf(statement, analysis));
}

/** Gives the rows of a document or of a sentence, in the order of the text. It needs the `dep` layer, and gains by `srl` and `entities`. */
export function triples(parsed: Sentence | { sentences: readonly Sentence[] }): Triple[] {
  const sentences = "sentences" in parsed ? parsed.sentences : [parsed];
  return sentences.flatMap((sentence) => triplesOf(inputOfObjects(sentence)));
}
