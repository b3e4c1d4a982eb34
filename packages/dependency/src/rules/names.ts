/** Resolves a grammar's names, and warns of those that nothing defines. */
import { isLexical } from "./layout.js";
import type { Statement, Test, Value } from "./syntax.js";
import { GrammarError, placeOf, type Token } from "./tokens.js";
import { FEATURES, suggestion, TAGS } from "./universal.js";

/** `has` holds the labels of a word's dependents, and `label` its own. */
const BUILT_IN = ["tag", "lemma", "form", "capital", "has", "label"];
const MAX_WORDS = 1_000_000;

/** A name may be used before it is defined. A later definition of a class replaces an earlier one; word lists add up. */
export class Names {
  readonly warnings = new Set<string>();
  private readonly classes = new Map<string, Test>();
  private readonly lists = new Map<string, Value[]>();
  private readonly expanded = new Map<string, string[] | undefined>();
  private readonly values = new Map(
    [...FEATURES, ["tag", TAGS] as const].map(([name, values]) => [name, new Set(values)]),
  );
  /** The features that are declared, and so may have any value. */
  private readonly open = new Set<string>();
  private readonly sources = new Map<string, string>();

  constructor(statements: readonly Statement[]) {
    const know = (attribute: string, value: string): void => {
      this.values.set(attribute, (this.values.get(attribute) ?? new Set()).add(value));
    };
    for (const statement of statements) {
      if (statement.kind === "class") this.classes.set(statement.token.value, statement.test);
      if (statement.kind === "words")
        this.lists.set(statement.token.value, [...(this.lists.get(statement.token.value) ?? []), ...statement.values]);
      if (statement.kind === "tags") for (const { value } of statement.names) know("tag", value);
      if (statement.kind === "features") for (const { value } of statement.names) this.open.add(value);
      for (const operation of statement.kind === "rule" ? statement.operations : []) {
        const name = operation.attribute.value;
        if ("as" in operation && operation.as.value !== name) this.alias(operation.as, name);
        if ("value" in operation && name !== "tag" && !FEATURES.has(name)) know(name, operation.value.value);
      }
    }
  }

  classOf(name: string): Test | undefined {
    return this.classes.get(name);
  }

  /** The attribute whose values this one takes: itself, unless it is inherited under another name. */
  sourceOf(attribute: string): string {
    return this.sources.get(attribute) ?? attribute;
  }

  /** The values that a tag or a feature is known to take. */
  valuesOf(attribute: string): Iterable<string> {
    return this.values.get(this.sourceOf(attribute)) ?? [];
  }

  wordsOf({ token, isList }: Value): string[] {
    if (!isList) return [token.value];
    const { value: name } = token;
    const values = this.lists.get(name);
    if (!values)
      throw new GrammarError(
        `there is no word list ${name}. ${suggestion(name, this.lists.keys()) ?? `Define it with: words ${name} = …`}`,
        token,
      );
    let words = this.expanded.get(name);
    if (words) return words;
    if (this.expanded.has(name))
      throw new GrammarError(`the word list ${name} holds itself. Take @${name} out of it.`, token);
    this.expanded.set(name, undefined);
    words = [...new Set(values.flatMap((value) => this.wordsOf(value)))];
    if (words.length > MAX_WORDS) throw new GrammarError(`a word list has at most ${MAX_WORDS} words.`, token);
    this.expanded.set(name, words);
    return words;
  }

  checkAttribute(token: Token): void {
    const known = [...BUILT_IN, ...this.values.keys(), ...this.open, ...this.sources.keys()];
    if (!known.includes(token.value))
      this.warn(token, `the feature ${token.value} is unknown.`, known, `features ${token.value}`);
  }

  checkValue(attribute: string, token: Token): void {
    const source = this.sourceOf(attribute);
    const known = this.values.get(source);
    if (!known || known.has(token.value) || isLexical(source) || this.open.has(attribute)) return;
    if (source === "tag")
      this.warn(token, `the tag ${token.value} is unknown.`, [...known, ...this.classes.keys()], `tags ${token.value}`);
    else this.warn(token, `${token.value} is no known value of ${attribute}.`, known, `features ${attribute}`);
  }

  private alias(token: Token, attribute: string): void {
    const source = this.sourceOf(attribute);
    const isSource = [...this.sources.values()].includes(token.value);
    if (BUILT_IN.includes(token.value) || isSource || (this.sources.get(token.value) ?? source) !== source)
      throw new GrammarError(
        `${token.value} already holds other values than those of ${attribute}. Inherit under a new name.`,
        token,
      );
    this.sources.set(token.value, source);
  }

  private warn(token: Token, message: string, known: Iterable<string>, declaration: string): void {
    this.warnings.add(
      `${placeOf(token)}: ${message} ${suggestion(token.value, known) ?? `If your tagger gives it, declare it with: ${declaration}`}`,
    );
  }
}
