/** Compiles a grammar's statements into a program for the matcher. */
import {
  ArcKind,
  ElementFlag,
  OperationKind,
  TestKind,
  type CompiledRule,
  type RuleProgram,
} from "@hondo/native-cky/rule-matcher";
import { Alphabet, EDGES, isLexical, Layout, spelling } from "./layout.js";
import { Names } from "./names.js";
import type { Element, Operation, RuleSyntax, Statement, Test } from "./syntax.js";
import { GrammarError, type Token } from "./tokens.js";

const MAX_RULES = 20_000;
const MAX_DEPTH = 100;

const FLAGS: Record<string, number> = {
  "": 0,
  "?": ElementFlag.optional,
  "+": ElementFlag.repeats,
  "*": ElementFlag.optional | ElementFlag.repeats,
};

interface CompiledGrammar {
  program: RuleProgram;
  layout: Layout;
  /** The rules are in the program's order, each with the weight that holds for it. */
  rules: RuleSyntax[];
  warnings: string[];
}

/** The rules are compiled twice. The first run finds the sets of values that need a bit, and the second has their layout. */
class RuleCompiler {
  readonly tests: number[] = [];
  private readonly known = new Map<string, number>();
  private readonly classes = new Map<string, number | undefined>();

  constructor(
    private readonly names: Names,
    readonly alphabets: Map<string, Alphabet>,
    private readonly layout?: Layout,
  ) {}

  rule({ label, contexts, cores, arrow, operations, keep, reduce }: RuleSyntax): CompiledRule {
    let arc: number = label.value === "root" ? ArcKind.root : ArcKind.none;
    if (arrow) arc = arrow === "<-" ? ArcKind.left : ArcKind.right;
    if (label.value === "root" && (arrow ?? reduce))
      throw new GrammarError("the root has no head, and stays. Write: root: [VERB]", label);
    const context = (elements: readonly Element[]): Int32Array =>
      Int32Array.from(elements.flatMap(({ test, quantifier }) => [this.test(test, 0), FLAGS[quantifier]]));
    const [first, second = first] = cores.map((core) => this.test(core, 0));
    const marks = [
      ...(arrow ? this.write("add", "has", label.value, false) : []),
      ...(arc === ArcKind.none ? [] : this.write("set", "label", label.value, true)),
    ];
    return {
      ...{ first, second, arc, reduces: arrow ? !keep : reduce },
      left: context(contexts[0].toReversed()),
      middle: context(arrow ? contexts[1] : []),
      right: context(contexts[cores.length]),
      operations: Int32Array.from([...operations.flatMap((operation) => this.operation(operation)), ...marks]),
    };
  }

  private alphabetOf(attribute: string): Alphabet {
    const source = this.names.sourceOf(attribute);
    const alphabet = this.alphabets.get(source) ?? new Alphabet();
    this.alphabets.set(source, alphabet).set(attribute, alphabet);
    return alphabet;
  }

  private slotOf(attribute: string): number {
    return this.layout?.firstSlotOf(attribute) ?? 0;
  }

  private node(kind: number, a: number, b = a): number {
    const key = `${kind} ${a} ${b}`;
    if (!this.known.has(key)) this.known.set(key, this.tests.push(kind, a, b) / 3 - 1);
    return this.known.get(key) ?? 0;
  }

  /** Alternatives in one slot become one mask. */
  private join(kind: "and" | "or", parts: readonly number[]): number {
    return parts.reduce((a, b) => {
      const [kindA, slotA, maskA] = this.tests.slice(3 * a, 3 * a + 3);
      const [kindB, slotB, maskB] = this.tests.slice(3 * b, 3 * b + 3);
      const merges = kind === "or" && kindA === TestKind.bits && kindB === TestKind.bits && slotA === slotB;
      return merges ? this.node(TestKind.bits, slotA, maskA | maskB) : this.node(TestKind[kind], a, b);
    });
  }

  /** A long list of words gets one bit, and any other value its own. */
  private has(attribute: string, values: readonly string[] | undefined): number {
    const alphabet = this.alphabetOf(attribute);
    const masks = new Array<number>(alphabet.width).fill(values ? 0 : -1);
    const sets = isLexical(this.names.sourceOf(attribute))
      ? values && [values.map(spelling)]
      : values?.map((value) => [value]);
    for (const bit of sets?.map((set) => alphabet.bitOf(set)) ?? []) masks[bit >> 5] |= 1 << bit;
    const used = masks.flatMap((mask, i) =>
      mask === 0 ? [] : this.node(TestKind.bits, this.slotOf(attribute) + i, mask),
    );
    return used.length > 0 ? this.join("or", used) : this.node(TestKind.bits, 0, 0);
  }

  private named(token: Token, depth: number): number {
    const { value: name } = token;
    if (EDGES.includes(name)) return this.has("edge", [name]);
    if (name === "_") return this.node(TestKind.not, this.has("edge", undefined));
    const definition = this.names.classOf(name);
    if (!definition) {
      this.names.checkValue("tag", token);
      return this.has("tag", [name]);
    }
    let node = this.classes.get(name);
    if (node !== undefined) return node;
    if (this.classes.has(name) || depth > MAX_DEPTH)
      throw new GrammarError(
        `the class ${name} is defined by itself, or through too many others. Spell out its tags.`,
        token,
      );
    this.classes.set(name, undefined);
    node = this.test(definition, depth + 1);
    this.classes.set(name, node);
    return node;
  }

  private test(test: Test, depth: number): number {
    if (test.kind === "name") return this.named(test.token, depth);
    if (test.kind === "not") return this.node(TestKind.not, this.test(test.part, depth));
    if (test.kind !== "condition")
      return this.join(
        test.kind,
        test.parts.map((part) => this.test(part, depth)),
      );
    const { attribute, values } = test;
    this.names.checkAttribute(attribute);
    for (const { token, isList } of values ?? []) if (!isList) this.names.checkValue(attribute.value, token);
    return this.has(
      attribute.value,
      values?.flatMap((value) => this.names.wordsOf(value)),
    );
  }

  private write(kind: "set" | "add", attribute: string, value: string, onDependent: boolean): number[] {
    // What no test reads need not be written.
    if (!this.alphabets.has(attribute)) return [];
    const slots = this.alphabetOf(attribute).encode([
      isLexical(this.names.sourceOf(attribute)) ? spelling(value) : value,
    ]);
    return [...slots].flatMap((bits, i) => [
      OperationKind[kind],
      this.slotOf(attribute) + i,
      bits,
      Number(onDependent),
    ]);
  }

  private operation(operation: Operation): number[] {
    const { value: attribute } = operation.attribute;
    this.names.checkAttribute(operation.attribute);
    if ("value" in operation) {
      this.names.checkValue(attribute, operation.value);
      return this.write("set", attribute, operation.value.value, operation.onDependent);
    }
    if (operation.kind === "agree" && isLexical(attribute))
      throw new GrammarError(
        `agree compares tags and features, not the ${attribute}. Name the words in a condition.`,
        operation.attribute,
      );
    for (const value of this.names.valuesOf(attribute)) this.alphabetOf(attribute).bitOf([value]);
    const { width } = this.alphabetOf(operation.as.value);
    return [OperationKind[operation.kind], this.slotOf(operation.as.value), this.slotOf(attribute), width];
  }
}

/** Lists the rules in order. Each group is three numbers: its first rule, its end, and whether its removals wait. */
function flattenGroups(statements: readonly Statement[]): { rules: RuleSyntax[]; groups: number[][] } {
  const rules: RuleSyntax[] = [];
  const groups: number[][] = [];
  const open: { token: Token; group: number[] }[] = [];
  let weight: number | undefined;
  for (const statement of statements) {
    if (statement.kind === "weight") ({ weight } = statement);
    if (statement.kind === "rule" && rules.push({ ...statement, weight: statement.weight ?? weight }) > MAX_RULES)
      throw new GrammarError(`a grammar has at most ${MAX_RULES} rules. Join some with word lists.`, statement.label);
    if (statement.kind === "repeat" || statement.kind === "block") {
      const group = [rules.length, 0, Number(statement.kind === "block")];
      groups.push(group);
      if (open.push({ token: statement.token, group }) > 8)
        throw new GrammarError("groups are nested at most 8 deep. Close one with: end", statement.token);
    }
    if (statement.kind !== "end") continue;
    const closed = open.pop();
    if (!closed) throw new GrammarError("there is no repeat or block to end. Take this line out.", statement.token);
    closed.group[1] = rules.length;
  }
  if (open.length > 0)
    throw new GrammarError(
      `this ${open[0].token.value} never ends. Close it with a line that says: end`,
      open[0].token,
    );
  return { rules, groups: groups.filter(([first, end]) => first < end) };
}

export function compile(statements: readonly Statement[]): CompiledGrammar {
  const { rules, groups } = flattenGroups(statements);
  const names = new Names(statements);
  const alphabets = new Map([["tag", new Alphabet()]]);
  const survey = new RuleCompiler(names, alphabets);
  for (const rule of rules) survey.rule(rule);
  const layout = new Layout(alphabets);
  const compiler = new RuleCompiler(names, alphabets, layout);
  const compiled = rules.map((rule) => compiler.rule(rule));
  return {
    program: {
      slots: layout.slots,
      tests: Int32Array.from(compiler.tests),
      rules: compiled,
      groups: Int32Array.from(groups.flat()),
    },
    layout,
    rules,
    warnings: [...names.warnings],
  };
}
