/** Who did what to whom: a sentence's statements, written out as facts. */
import type { Fact, FactArgument, Sentence } from "@hondo/sentence";
import { Analysis, referentOf } from "./analysis.js";
import type { Argument, Role, Statement } from "./statements/statement.js";

const roleFields = ({ role, theme, name }: Role): Role => (theme === undefined ? { role, name } : { role, theme, name });

function argumentOf(argument: Argument, analysis: Analysis): FactArgument {
  const { head, range, preposition, via } = argument;
  const written: FactArgument = Object.assign(roleFields(argument), analysis.spanOf(range));
  written.lemma = head.citation;
  if (preposition) written.preposition = analysis.prepositionOf(preposition);
  if (via) written.via = via;
  return Object.assign(written, referentOf(head));
}

function factOf(statement: Statement, analysis: Analysis): Fact {
  const { word, predicate, sense = `${predicate}.00`, phrase, modal, negation, nullSubject } = statement;
  const { start, end } = analysis.spanOfWords([word]);
  const args = statement.args.map((one) => argumentOf(one, analysis));
  if (nullSubject) {
    const { person, number } = nullSubject;
    args.push({ ...roleFields(nullSubject), text: "", ...(person && { person }), ...(number && { number }) });
  }
  return {
    predicate,
    sense,
    phrase: phrase.length > 0 ? analysis.spanOfWords(phrase).text : "",
    ...analysis.claimOf(statement),
    ...(negation && { negation: analysis.spanOf(negation) }),
    ...(modal && { modal }),
    start,
    end,
    args: args.sort((a, b) => (a.role < b.role ? -1 : Number(a.role > b.role))),
  };
}

/** One for each predicate, in the order of the text. The sentence needs the `dep` layer, and gains by `srl` and `entities`. */
export function facts(sentence: Sentence): Fact[] {
  const analysis = new Analysis(sentence);
  return analysis.statements.map((statement) => factOf(statement, analysis));
}
