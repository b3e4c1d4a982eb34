/**
 * The TypeScript twin of core/rules: the same steps in the same order, and so the same trees.
 *
 * Every firing attaches a word that had no head, or is a rule's one turn on a word, so matching always ends. A context
 * is run as an automaton, in one pass over the words.
 */

/** A test is three numbers: `bits` with a slot and a mask, or another kind with two earlier tests. */
export const TestKind = { bits: 0, and: 1, or: 2, not: 3 } as const;

/**
 * An operation is four numbers. `agree` and `inherit` have the head's first slot, the dependent's, and a number of
 * slots. `set` and `add` have a slot, its bits, and 1 for the dependent or 0 for the head.
 */
export const OperationKind = { agree: 0, inherit: 1, set: 2, add: 3 } as const;

/** An element of a context is a test and these flags. */
export const ElementFlag = { optional: 1, repeats: 2 } as const;

/** `left` makes the first core token depend on the second. With `none` and `root` there is only the first. */
export const ArcKind = { none: 0, left: 1, right: 2, root: 3 } as const;

/** These take a rule's place in the log. One removes the dependent. The other ends a sentence, and its head is its steps. */
export const LogMark = { removal: -1, end: -2 } as const;

export interface CompiledRule {
  first: number;
  second: number;
  arc: number;
  reduces: boolean;
  /** `left` runs away from the first core token. */
  left: Int32Array;
  middle: Int32Array;
  right: Int32Array;
  operations: Int32Array;
}

export interface RuleProgram {
  /** So many numbers describe a word. */
  slots: number;
  tests: Int32Array;
  rules: CompiledRule[];
  /** Each group has its first rule, its end, and 1 if its removals wait. They are in the order in which they open. */
  groups: Int32Array;
}

export interface RuleMatcher {
  /** Each sentence has a row for its start, one for each word and one for its end. Gives threes of rule, head and dependent. */
  match(lengths: Int32Array, rows: Int32Array): Promise<Int32Array>;
}

/** A sentence gets this many steps for each word and rule, and never fewer than the minimum. */
const STEPS_PER_RULE = 24;
const MIN_STEPS = 4_000_000;

/** Bit i of the states waits for element i, and the last bit accepts. */
function closure(context: Int32Array, given: number): number {
  let states = given;
  for (let i = 0; 2 * i < context.length; i++)
    if ((states >> i) & 1 && context[2 * i + 1] & ElementFlag.optional) states |= 2 << i;
  return states;
}

const accepts = (context: Int32Array, states: number): boolean => ((states >> (context.length / 2)) & 1) === 1;

class Matcher {
  steps = 0;
  private readonly limit: number;
  private readonly truths: Uint8Array[];
  private readonly next: number[];
  private readonly previous: number[];
  private readonly heads: number[];
  private readonly fired = new Set<number>();
  private readonly rightContextCache = new Map<number, boolean>();
  private removals: number[] = [];
  private deferring = 0;

  constructor(
    private readonly program: RuleProgram,
    private readonly rows: Int32Array[],
    private readonly log: number[],
  ) {
    this.limit = Math.max(MIN_STEPS, STEPS_PER_RULE * program.rules.length * rows.length);
    this.truths = rows.map((row) => this.evaluate(row));
    this.next = rows.map((_, word) => (word + 1 < rows.length ? word + 1 : -1));
    this.previous = rows.map((_, word) => word - 1);
    this.heads = rows.map(() => -1);
  }

  run(first: number, end: number, group: number): void {
    const { groups } = this.program;
    for (let before = -1; before !== this.log.length;) {
      before = this.log.length;
      for (let rule = first, inner = group; rule < end;) {
        while (groups[inner] < rule) inner += 3;
        if (groups[inner] !== rule) {
          while (this.sweep(rule));
          rule++;
          continue;
        }
        this.deferring += groups[inner + 2];
        this.run(rule, groups[inner + 1], inner + 3);
        this.deferring -= groups[inner + 2];
        this.flush();
        rule = groups[inner + 1];
      }
    }
  }

  private evaluate(row: Int32Array): Uint8Array {
    const { tests } = this.program;
    const truths = new Uint8Array(tests.length / 3);
    for (let i = 0; i < truths.length; i++) {
      const kind = tests[3 * i];
      const a = tests[3 * i + 1];
      const b = tests[3 * i + 2];
      if (kind === TestKind.bits) truths[i] = Number((row[a] & b) !== 0);
      else if (kind === TestKind.and) truths[i] = truths[a] & truths[b];
      else truths[i] = kind === TestKind.or ? truths[a] | truths[b] : truths[a] ^ 1;
    }
    return truths;
  }

  private advance(context: Int32Array, states: number, word: number): number {
    this.steps++;
    let after = 0;
    for (let i = 0; 2 * i < context.length; i++)
      if ((states >> i) & 1 && this.truths[word][context[2 * i]])
        after |= (context[2 * i + 1] & ElementFlag.repeats ? 3 : 2) << i;
    return closure(context, after);
  }

  private matches(context: Int32Array, from: number, links: readonly number[]): boolean {
    let states = closure(context, 1);
    for (let word = links[from]; word >= 0 && states !== 0 && !accepts(context, states); word = links[word])
      states = this.advance(context, states, word);
    return accepts(context, states);
  }

  private rightMatches({ right }: CompiledRule, word: number): boolean {
    const answer = this.rightContextCache.get(word) ?? this.matches(right, word, this.next);
    this.rightContextCache.set(word, answer);
    return answer;
  }

  private canLink({ operations }: CompiledRule, head: number, dependent: number): boolean {
    if (this.heads[dependent] >= 0) return false;
    for (let above = head; above > 0; above = this.heads[above]) if (above === dependent) return false;
    for (let at = 0; at < operations.length; at += 4) {
      const [kind, slot, , count] = operations.subarray(at, at + 4);
      if (kind !== OperationKind.agree) continue;
      const [own, other] = [head, dependent].map((word) => this.rows[word].subarray(slot, slot + count));
      if (own.some(Boolean) && other.some(Boolean) && !own.some((bits, i) => bits & other[i])) return false;
    }
    return true;
  }

  private tryAt(index: number, x: number): boolean {
    const rule = this.program.rules[index];
    if (rule.arc === ArcKind.none || rule.arc === ArcKind.root) {
      const mark = index * this.rows.length + x;
      const applies =
        rule.arc === ArcKind.root ? !this.heads.includes(0) && this.heads[x] < 0 : !rule.reduces || this.heads[x] > 0;
      if (this.fired.has(mark) || !applies || !this.rightMatches(rule, x) || !this.matches(rule.left, x, this.previous))
        return false;
      this.fired.add(mark);
      return this.fire(index, x, x);
    }
    let states = closure(rule.middle, 1);
    for (let y = this.next[x]; y + 1 < this.rows.length && states !== 0; y = this.next[y]) {
      const [head, dependent] = rule.arc === ArcKind.left ? [y, x] : [x, y];
      if (
        accepts(rule.middle, states) &&
        this.truths[y][rule.second] &&
        this.canLink(rule, head, dependent) &&
        this.rightMatches(rule, y)
      )
        return this.matches(rule.left, x, this.previous) && this.fire(index, head, dependent);
      states = this.advance(rule.middle, states, y);
    }
    return false;
  }

  private sweep(rule: number): boolean {
    const before = this.log.length;
    const { first } = this.program.rules[rule];
    this.rightContextCache.clear();
    for (let x = this.next[0]; x + 1 < this.rows.length && this.steps <= this.limit;) {
      this.steps++;
      if (!this.truths[x][first] || !this.tryAt(rule, x) || this.next[this.previous[x]] !== x) x = this.next[x];
    }
    return this.log.length !== before;
  }

  private fire(index: number, head: number, dependent: number): true {
    const { arc, operations, reduces } = this.program.rules[index];
    this.log.push(index, head, dependent);
    if (arc !== ArcKind.none) this.heads[dependent] = arc === ArcKind.root ? 0 : head;
    for (let at = 0; at < operations.length; at += 4) {
      const [kind, slot, a, b] = operations.subarray(at, at + 4);
      if (kind === OperationKind.set) this.rows[b ? dependent : head][slot] = a;
      if (kind === OperationKind.add) this.rows[b ? dependent : head][slot] |= a;
      const source = kind === OperationKind.inherit ? this.rows[dependent].slice(a, a + b) : [];
      if (source.some(Boolean)) this.rows[head].set(source, slot);
    }
    for (const word of [head, dependent]) this.truths[word] = this.evaluate(this.rows[word]);
    if (reduces) this.removals.push(dependent);
    this.rightContextCache.clear();
    this.flush();
    return true;
  }

  private flush(): void {
    if (this.deferring > 0) return;
    const { next, previous } = this;
    for (const word of this.removals) {
      if (next[previous[word]] !== word) continue;
      next[previous[word]] = next[word];
      previous[next[word]] = previous[word];
      this.log.push(LogMark.removal, 0, word);
    }
    this.removals = [];
  }
}

export function ruleMatcherInJavaScript(program: RuleProgram): RuleMatcher {
  return {
    match(lengths, given) {
      const log: number[] = [];
      let at = 0;
      for (const length of lengths) {
        const rows = Array.from({ length }, () => given.slice(at, (at += program.slots)));
        const matcher = new Matcher(program, rows, log);
        matcher.run(0, program.rules.length, 0);
        log.push(LogMark.end, matcher.steps, 0);
      }
      return Promise.resolve(Int32Array.from(log));
    },
  };
}
