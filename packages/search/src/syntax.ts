/** Reads Semgrex's pattern language into goals. */
import { closest } from "fastest-levenshtein";
import {
  annotationOf,
  FEATURE_LISTS,
  featureNamed,
  NAMED_ATTRIBUTES,
  type Annotation,
  type Attribute,
} from "./attributes.js";
import { all, either, named, not, optional, related, test, type Goal } from "./goals.js";
import { ANYWHERE, RELATIONS, type Distance } from "./relations.js";
import { Scanner } from "./scanner.js";

/** These limits keep the search's recursion within the stack. */
const MAX_LENGTH = 10_000;
const MAX_NODES = 100;
const MAX_DEPTH = 30;

const NAME = /^[\p{L}_][\p{L}\p{N}_]*/u;
const FEATURE = /^[\p{L}_][\p{L}\p{N}_]*(?:\[\w+\])?/u;
const VALUE = /^[^\s;{}/]+/u;
const EDGE_NAME = /^\p{L}[\p{L}\p{N}_]*(?:[:-]\p{L}[\p{L}\p{N}_]*)*/u;
const STARTS_RELATION = /^[!?[<>$.\-\d]|^==/;
const ANY_DISTANCE: Distance = [1, Infinity];

class PatternReader {
  readonly annotations = new Set<Annotation>();
  private readonly scanner: Scanner;
  private readonly names = new Set<string>();
  private nodes = 0;
  private depth = 0;
  private negations = 0;

  constructor(pattern: string) {
    this.scanner = new Scanner(pattern);
    if (pattern.length > MAX_LENGTH) this.scanner.fail(`a pattern has at most ${MAX_LENGTH} characters`, MAX_LENGTH);
  }

  pattern(): Goal {
    const { scanner } = this;
    const parts = [this.withRelations()];
    while (!scanner.isAt("::") && scanner.take(":"))
      parts.push(related({ relation: ANYWHERE, distance: ANY_DISTANCE }, this.withRelations()));
    if (scanner.isAt(/^(?:::|@|~)/)) scanner.fail("uniq, alignments and named edges are not supported");
    if (scanner.isAt(/^[)\]}]/)) scanner.fail("this bracket closes nothing");
    if (!scanner.isAtEnd) scanner.fail("expected a relation, as in >nsubj {}");
    return all(parts);
  }

  private withRelations(): Goal {
    const node = this.node();
    return this.scanner.isAt(STARTS_RELATION) ? all([node, this.relations()]) : node;
  }

  private within(close: string, read: () => Goal): Goal {
    if (++this.depth > MAX_DEPTH) this.scanner.fail(`brackets nest at most ${MAX_DEPTH} deep`);
    const goal = read();
    this.scanner.expect(close, `${close} or a relation`);
    this.depth--;
    return goal;
  }

  /** Reads items with `&` or nothing between them, and `|` between such groups. */
  private combined(item: () => Goal, starts: RegExp): Goal {
    const choices: Goal[] = [];
    do {
      const items = [item()];
      while (this.scanner.take("&") ?? this.scanner.isAt(starts)) items.push(item());
      choices.push(all(items));
    } while (this.scanner.take("|"));
    return either(choices);
  }

  private node(): Goal {
    const { scanner } = this;
    if (scanner.take("(")) return this.within(")", () => this.withRelations());
    if (scanner.take("[")) return this.within("]", () => this.combined(() => this.node(), /^!?\s*\{/));
    if (++this.nodes > MAX_NODES) scanner.fail(`a pattern has at most ${MAX_NODES} nodes`);
    const isNegated = scanner.take("!") !== undefined;
    scanner.expect("{", "a node, as in {lemma:vender} or {}");
    const description = this.description((name, place) => this.attribute(name, place));
    const name = this.name();
    return all([isNegated ? not(description) : description, ...(name === undefined ? [] : [named(name)])]);
  }

  private name(): string | undefined {
    const { scanner } = this;
    if (scanner.isAt("==") || !scanner.take("=")) return undefined;
    const { place } = scanner;
    const name = scanner.expect(NAME, "a name after =");
    if (this.negations > 0 && !this.names.has(name))
      scanner.fail("what is negated cannot get a new name, since it is never found", place);
    this.names.add(name);
    return name;
  }

  /** Reads from after a `{` to its `}`. */
  private description(attributeOf: (name: string, place: number) => Goal): Goal {
    const { scanner } = this;
    const tests = [];
    while (!scanner.take("}")) {
      if (tests.length > 0) scanner.expect(";", "; or }");
      if (tests.length === MAX_NODES) scanner.fail(`a node has at most ${MAX_NODES} attributes`);
      const { place } = scanner;
      tests.push(
        scanner.take("$")
          ? test(({ up, down, word }) => up.length === 0 && (down.length > 0 || !word?.head))
          : attributeOf(scanner.expect(FEATURE, "an attribute, as in lemma:vender, or }"), place),
      );
    }
    return tests.length === 0 ? test(() => true) : all(tests);
  }

  private attribute(name: string, place: number): Goal {
    const { scanner } = this;
    if (FEATURE_LISTS.includes(name)) {
      scanner.expect(/^:\s*\{/, "features, as in feats:{Mood:Imp}");
      return this.description((feature) => this.value(featureNamed(feature)));
    }
    const attribute = NAMED_ATTRIBUTES.get(name) ?? (/^\p{Lu}/u.test(name) ? featureNamed(name) : undefined);
    const annotation = annotationOf(name);
    if (annotation) this.annotations.add(annotation);
    if (attribute) return this.value(attribute);
    const nearest = closest(name, [...NAMED_ATTRIBUTES.keys(), ...FEATURE_LISTS]);
    return scanner.fail(
      `there is no attribute "${name}". Did you mean ${nearest}? A feature has a capital, as in Mood:Imp`,
      place,
    );
  }

  private value(attribute: Attribute): Goal {
    const { scanner } = this;
    const isWanted = scanner.expect(/^!?:/, ": and a value, as in {lemma:vender}") === ":";
    const accepts = scanner.textTest(VALUE) ?? scanner.fail("expected a value, or a regular expression as in /ven.*/");
    return test((node, graph) => {
      const value = attribute(node, graph);
      return (value !== undefined && accepts(value)) === isWanted;
    });
  }

  private relations(): Goal {
    return this.combined(() => this.modifiedRelation(), STARTS_RELATION);
  }

  private modifiedRelation(): Goal {
    const { scanner } = this;
    const modifier = scanner.take(/^[!?]/);
    this.negations += Number(modifier === "!");
    const goal = scanner.take("[") ? this.within("]", () => this.relations()) : this.relation();
    this.negations -= Number(modifier === "!");
    return modifier === "!" ? not(goal) : modifier === "?" ? optional(goal) : goal;
  }

  private relation(): Goal {
    const { scanner } = this;
    const { place } = scanner;
    const range = scanner.take(/^\d+\s*,\s*\d+/)?.split(",");
    const [symbol, relation] =
      [...RELATIONS].find(([one]) => scanner.take(one)) ??
      scanner.fail(`expected a relation: ${[...RELATIONS.keys()].sort().join(" ")}`);
    const distance: Distance = range ? [Number(range[0]), Number(range[1])] : ANY_DISTANCE;
    if (range && (!["<<", ">>"].includes(symbol) || distance[0] > distance[1]))
      scanner.fail("a distance goes before << or >>, with the lesser number first, as in 1,3>>", place);
    const accepts = relation.hasEdges ? scanner.textTest(EDGE_NAME) : undefined;
    const name = relation.hasEdges ? this.name() : undefined;
    if (scanner.isAt("~")) scanner.fail("named edges are not supported. Name the relation, as in >=rel {}");
    return related({ relation, distance, accepts, name }, this.node());
  }
}

export function readPattern(pattern: string): { goal: Goal; annotations: Annotation[] } {
  const reader = new PatternReader(pattern);
  return { goal: reader.pattern(), annotations: [...reader.annotations] };
}
