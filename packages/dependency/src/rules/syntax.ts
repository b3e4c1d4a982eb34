/** Reads the statements of the grammar language, which docs/grammars.md describes. */
import { Cursor, GrammarError, tokenise, type Token } from "./tokens.js";

const VERSION = 1;
const MAX_NESTING = 40;
const MAX_CONTEXT = 30;

/** A word list's name stands for its words. */
export interface Value {
  token: Token;
  isList: boolean;
}

export type Test =
  | { kind: "and" | "or"; parts: Test[] }
  | { kind: "not"; part: Test }
  /** A tag, a class, `_`, `^` or `$`. */
  | { kind: "name"; token: Token }
  /** A condition without values asks only that the word have the attribute. */
  | { kind: "condition"; attribute: Token; values?: Value[] };

export interface Element {
  test: Test;
  quantifier: string;
}

export type Operation =
  | { kind: "agree" | "inherit"; attribute: Token; as: Token }
  | { kind: "add" | "correct"; onDependent: boolean; attribute: Token; value: Token };

export interface RuleSyntax {
  kind: "rule";
  label: Token;
  /** The contexts stand before, between and after the core tokens. */
  contexts: Element[][];
  cores: Test[];
  arrow?: "<-" | "->";
  operations: Operation[];
  keep: boolean;
  reduce: boolean;
  weight?: number;
}

export type Statement =
  | RuleSyntax
  | { kind: "include"; token: Token }
  | { kind: "class"; token: Token; test: Test }
  | { kind: "words"; token: Token; values: Value[] }
  | { kind: "tags" | "features"; names: Token[] }
  | { kind: "weight"; weight?: number }
  | { kind: "repeat" | "block" | "end"; token: Token };

const EXAMPLE = "A rule reads like this: det: [DET] ADJ* <- [NOUN]; agree Number";

function value(cursor: Cursor): Value {
  const isList = cursor.takes("@") !== undefined;
  return { token: cursor.name("a value", 'A mark needs quotes, as in form=",".'), isList };
}

function separated<T>(cursor: Cursor, mark: string, read: () => T): T[] {
  const items = [read()];
  while (cursor.takes(mark)) items.push(read());
  return items;
}

function condition(cursor: Cursor): Test {
  const isAbsent = cursor.takes("!") !== undefined;
  const attribute = cursor.name(
    "lemma, form, has or a feature",
    "Conditions read like this: {lemma=de|a, Number!=Plur, !Case}",
  );
  const sign = isAbsent ? undefined : cursor.takes("=", "!=");
  const test: Test = { kind: "condition", attribute, values: sign && separated(cursor, "|", () => value(cursor)) };
  return isAbsent || sign?.value === "!=" ? { kind: "not", part: test } : test;
}

function primary(cursor: Cursor, depth: number): Test {
  if (depth > MAX_NESTING)
    throw new GrammarError(
      `this is nested more than ${MAX_NESTING} deep. Name a part of it as a class.`,
      cursor.peek(),
    );
  if (cursor.takes("!")) return { kind: "not", part: primary(cursor, depth + 1) };
  let test: Test;
  if (cursor.takes("(")) {
    test = alternatives(cursor, depth + 1);
    cursor.expect(")", "Brackets hold the alternatives for one token, as in (NOUN | PRON).");
  } else if (cursor.peek().kind === "text") {
    test = { kind: "condition", attribute: { ...cursor.peek(), value: "form" }, values: [value(cursor)] };
  } else {
    test = { kind: "name", token: cursor.takes("^", "$") ?? cursor.name("a tag, a class or _", EXAMPLE) };
  }
  if (!cursor.takes("{")) return test;
  const conditions = separated(cursor, ",", () => condition(cursor));
  cursor.expect("}", "Commas separate conditions, and | their values.");
  return { kind: "and", parts: [test, ...conditions] };
}

function alternatives(cursor: Cursor, depth = 0): Test {
  return {
    kind: "or",
    parts: separated(cursor, "|", (): Test => ({
      kind: "and",
      parts: separated(cursor, "&", () => primary(cursor, depth)),
    })),
  };
}

function weight(cursor: Cursor): number {
  const token = cursor.name("a number");
  if (!/^\d{1,3}(?:\.\d+)?$/.test(token.value))
    throw new GrammarError("a weight is a number from 0 to 999, such as 2.5.", token);
  return Number(token.value);
}

function operation(cursor: Cursor, rule: RuleSyntax): void {
  const word =
    cursor.takes("agree", "inherit", "add", "correct", "keep", "reduce", "weight") ??
    cursor.refuse("an operation", "They are agree, inherit, add, correct, keep, reduce and weight.");
  const kind = word.value;
  if (rule.arrow ? kind === "reduce" : /^(?:agree|inherit|keep)$/.test(kind))
    throw new GrammarError(
      rule.arrow
        ? "a rule with an arrow reduces by itself. Leave this out."
        : `${kind} needs two core tokens and an arrow.`,
      word,
    );
  if (kind === "keep" || kind === "reduce") rule[kind] = true;
  if (kind === "weight") rule.weight = weight(cursor);
  const onDependent =
    (kind === "add" || kind === "correct") && cursor.takes("head", "dependent")?.value === "dependent";
  for (let more = /^(?:agree|inherit|add|correct)$/.test(kind); more; more = !cursor.sees(";", "")) {
    const attribute = cursor.name("a feature", "As in: agree Gender Number; add Number=Plur");
    if (kind === "agree" || kind === "inherit") {
      rule.operations.push({
        kind,
        attribute,
        as: kind === "inherit" && cursor.takes("as") ? cursor.name("a feature's name") : attribute,
      });
    } else {
      cursor.expect("=", `As in: ${kind} Number=Plur`);
      rule.operations.push({
        kind: kind === "add" ? "add" : "correct",
        onDependent,
        attribute,
        value: cursor.name("a value"),
      });
    }
    cursor.takes(",");
  }
}

function rule(cursor: Cursor): RuleSyntax {
  const label = cursor.name("a rule's label, or a keyword", EXAMPLE);
  cursor.expect(
    ":",
    `${EXAMPLE}. The other statements are include, class, words, tags, features, weight, repeat, block and end.`,
  );
  const result: RuleSyntax = {
    kind: "rule",
    label,
    contexts: [[]],
    cores: [],
    operations: [],
    keep: false,
    reduce: false,
  };
  const { contexts, cores } = result;
  while (!cursor.sees(";", "")) {
    const token = cursor.peek();
    if (cursor.takes("<-", "->")) {
      if (cores.length !== 1 || result.arrow)
        throw new GrammarError("one arrow stands between the two core tokens, which are in [brackets].", token);
      result.arrow = token.value === "<-" ? "<-" : "->";
    } else if (cursor.takes("[")) {
      if (cores.length === 2)
        throw new GrammarError("a rule has at most two core tokens. Leave the brackets off a context.", token);
      if (cores.length === 1 && !result.arrow)
        throw new GrammarError(
          "an arrow must come before the second core token. It points from the head: <- or ->.",
          token,
        );
      cores.push(alternatives(cursor));
      cursor.expect("]", "A core token is one token, as in [NOUN | PRON].");
      contexts.push([]);
    } else {
      const context = contexts[cores.length];
      context.push({ test: alternatives(cursor), quantifier: cursor.takes("?", "*", "+")?.value ?? "" });
      if (context.length > MAX_CONTEXT)
        throw new GrammarError(`a context has at most ${MAX_CONTEXT} elements. Repeat one with * or +.`, token);
    }
  }
  if (cores.length < (result.arrow ? 2 : 1)) cursor.refuse("a core token in [brackets]", EXAMPLE);
  while (cursor.takes(";") && !cursor.sees("")) operation(cursor, result);
  return result;
}

function rest<T>(cursor: Cursor, read: () => T): T[] {
  const items: T[] = [];
  for (; !cursor.sees(""); cursor.takes(",")) items.push(read());
  return items;
}

function statement(cursor: Cursor): Statement | undefined {
  const keyword =
    cursor.peek(1).value === ":"
      ? undefined
      : cursor.takes("grammar", "include", "class", "words", "tags", "features", "weight", "repeat", "block", "end");
  const kind = keyword?.value;
  if (!keyword) return rule(cursor);
  if (kind === "repeat" || kind === "block" || kind === "end") return { kind, token: keyword };
  if (kind === "tags" || kind === "features") return { kind, names: rest(cursor, () => cursor.name("a name")) };
  if (kind === "weight") return { kind, weight: cursor.sees("") ? undefined : weight(cursor) };
  const token = cursor.name(
    kind === "include" ? 'a language, or a file in "quotes"' : kind === "grammar" ? "a version" : "a name",
  );
  if (kind === "include") return { kind, token };
  if (kind === "grammar") {
    if (token.value !== String(VERSION))
      throw new GrammarError(
        `the grammar has version ${token.value}, and this Hondo reads version ${VERSION}. Upgrade Hondo.`,
        token,
      );
    return undefined;
  }
  cursor.expect("=", kind === "class" ? "As in: class nominal = NOUN | PROPN" : "As in: words days = lunes martes");
  return kind === "class"
    ? { kind, token, test: alternatives(cursor) }
    : { kind: "words", token, values: rest(cursor, () => value(cursor)) };
}

export function readStatements(text: string, file?: string): Statement[] {
  const cursor = new Cursor(tokenise(text, file));
  const statements: Statement[] = [];
  while (!cursor.isOver) {
    const one = statement(cursor);
    cursor.expect("", "A line that is indented further goes on with the statement above it.");
    if (one) statements.push(one);
  }
  return statements;
}
