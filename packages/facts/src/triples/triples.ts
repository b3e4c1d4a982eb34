/** Rows for a graph: a statement's subject with each thing that it is related to. */
import type { Sentence, Triple, TripleEnd } from "@hondo/sentence";
import { Analysis, referentOf } from "../analysis.js";
import type { Phrase } from "../statements/nominal.js";
import type { Argument, Statement } from "../statements/statement.js";
import { byPosition, type Node } from "../tree/nodes.js";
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

function edgesOf(argument: Argument, statement: Statement, analysis: Analysis): Edge[] {
  const { supplied } = analysis.tree.lexicon;
  const { part, name } = argument;
  const edgeTo = (object: End, words: Node[] = [], implied = ""): Edge => {
    const preposition = part === "object" && !analysis.tree.lexicon.traits.hasProjectedRoles ? undefined : object.preposition;
    const linker = preposition ? analysis.prepositionOf(preposition) : implied;
    const noun = words.length > 0 ? analysis.spanOfWords(words).text.replaceAll(" … ", " ") : "";
    const rest = [analysis.tree.lexicon.unspacedScript ? noun : noun.toLowerCase(), linker];
    const fixed = preposition?.children.filter(({ relation }) => relation === "fixed") ?? [];
    return { rest, written: preposition ? [...words, preposition, ...fixed] : words, object, role: name };
  };
  return endsOf(argument, statement, analysis).flatMap((end) => {
    const relating = part === "attribute" && !end.preposition ? relatingOf(end, analysis) : undefined;
    if (!relating) return edgeTo(end, [], part === "recipient" ? supplied.to : part === "oblique" && name === "time" ? supplied.at : "");
    const { words, complement, owner } = relating;
    const objects: End[] = complement ? endsOf(complement, { ...statement, via: undefined }, analysis) : owner ? [owner] : [];
    return objects.map((object) => edgeTo({ ...object, negated: end.negated ?? object.negated }, words, supplied.of));
  });
}

/** A passive without its agent keeps its own subject, and so its own form: "be built in". */
function verbOf({ predicate, word, voice }: Statement, { tree }: Analysis): string {
  const { supplied, unspacedScript } = tree.lexicon;
  if (voice === "reflexive") return predicate + (supplied.reflexive ?? "");
  if (voice !== "passive") return predicate;
  if (unspacedScript) return (word.children.find(({ relation, subtype }) => relation === "aux" && subtype === "pass")?.text ?? "") + predicate;
  return `${supplied.be} ${word.form}${predicate.slice(word.citation.length)}`;
}

function rowsOf(statement: Statement, analysis: Analysis): Triple[] {
  const subject = statement.args.find(({ part }) => part === "subject");
  if (!subject || statement.status === "mentioned") return [];
  const objects = statement.args.filter((one) => isObject(one) && !hasOwnRows(one, analysis));
  if (objects.length === 0) return [];

  const endOf = ({ head, range }: Phrase): TripleEnd => Object.assign(analysis.spanOf(range), referentOf(head));
  const { start, end } = analysis.spanOfWords([statement.word]);
  const claim = analysis.claimOf(statement);
  const space = analysis.tree.lexicon.unspacedScript ? "" : " ";
  const subjects = endsOf(subject, statement, analysis);

  return objects.flatMap((argument) => {
    const isTurned = argument.part === "agent";
    const edges = edgesOf(argument, statement, analysis);
    const sides: End[] = subjects.length * edges.length > MOST_ROWS ? [subject] : subjects;
    return edges.flatMap(({ rest, written, object, role }) => {
      const words = new Set([...(statement.governors ?? []), ...statement.phrase, ...written]);
      const phrase = statement.via ? undefined : analysis.spanOfWords([...words].sort(byPosition)).text;
      const relation = isTurned ? statement.predicate : [verbOf(statement, analysis), ...rest].filter(Boolean).join(space);
      return sides.map((side): Triple => {
        const row: Triple = {
          subject: endOf(isTurned ? object : side),
          relation,
          object: endOf(isTurned ? side : object),
          role: isTurned ? subject.name : role,
          ...claim,
          start,
          end,
        };
        if (phrase !== undefined) row.phrase = phrase;
        if (isTurned) row.passive = true;
        return withPolarity(row, side, object);
      });
    });
  });
}

/** A conjunct may turn its clause round, and one of several alternatives is not said to be so. */
function withPolarity(row: Triple, subject: End, object: End): Triple {
  const negated = object.negated ?? subject.negated ?? row.negated;
  if (negated !== row.negated && row.force) row.force = negated ? "forbidden" : "allowed";
  row.negated = negated;
  const isOpen = (subject.isAlternative === true || object.isAlternative === true) && !negated && row.force !== "allowed";
  if (isOpen && row.status === "asserted") row.status = "supposed";
  return row;
}

/** Of a document or of a sentence, in the order of the text. It needs the `dep` layer, and gains by `srl` and `entities`. */
export function triples(parsed: Sentence | { sentences: readonly Sentence[] }): Triple[] {
  return ("sentences" in parsed ? parsed.sentences : [parsed]).flatMap((sentence) => {
    const analysis = new Analysis(sentence);
    return analysis.statements.flatMap((statement) => rowsOf(statement, analysis));
  });
}
