/** Who did what to whom: a sentence's statements, written out as facts. */
import type { Fact, FactArgument, Sentence } from "@hondo/sentence";
import { Analysis, withReferent } from "./analysis.js";
import { inputOfObjects, type Input } from "./input.js";
import type { Argument, Statement } from "./statements/statement.js";

function argumentOf(argument: Argument, analysis: Analysis): FactArgument {
  const { head, range, preposition, via } = argument;
  const { role, theme, name } = argument;
  const { text, start, end } = analysis.spanOf(range);
  const lemma = head.citation;
  const written: FactArgument =
    theme === undefined ? { role, name, text, start, end, lemma } : { role, theme, name, text, start, end, lemma };
  if (preposition) written.preposition = analysis.prepositionOf(preposition);
  if (via) written.via = via;
  return withReferent(written, argument);
}

function factOf(statement: Statement, analysis: Analysis): Fact {
  const { word, predicate, sense = `${predicate}.00`, phrase, modal, negation, nullSubject } = statement;
  const { start, end } = analysis.spanOfWords([word]);
  const args = statement.args.map((one) => argumentOf(one, analysis));
  if (nullSubject) {
    const { role, theme, name, person, number, refersTo } = nullSubject;
    const details = { ...(person && { person }), ...(number && { number }), ...(refersTo && { refersTo }) };
    args.push({ role, ...(theme && { theme }), name, text: "", ...details });
  }
  args.sort((a, b) => (a.role < b.role ? -1 : Number(a.role > b.role)));
  const written = phrase.length > 0 ? analysis.spanOfWords(phrase).text : "";
  const fact: Fact = {
    predicate,
    sense,
    phrase: written,
    negated: negation !== undefined,
    status: statement.status,
    start,
    end,
    args,
  };
  if (negation) fact.negation = analysis.spanOf(negation);
  if (modal !== undefined) fact.modal = modal;
  analysis.addDetails(fact, statement);
  return fact;
}

export function factsOf(input: Input): Fact[] {
  const analysis = new Analysis(input);
  return analysis.statements.map((statement) => factOf(statement, analysis));
}

/** Gives a fact for each predicate, in the order of the text. The sentence needs the `dep` layer, and gains by `srl` and `entities`. */
export function facts(sentence: Sentence): Fact[] {
  return factsOf(inputOfObjects(sentence));
}
