/** What a sentence's roles and HPSG tree say of its deep tree. */
import type { Argument, Frame, Outline } from "@hondo/treebank";
import { isCoreRole } from "@hondo/treebank/internal";

export const ACTANTS = ["I", "II", "III", "IV", "V", "VI"];

/** Its `arg0`, or without one its `arg1`. A relative pronoun and its antecedent are both that. */
function firstOf({ args }: Frame): Argument[] {
  const agents = args.filter(({ role }) => role === "arg0");
  return agents.length > 0 ? agents : args.filter(({ role }) => role === "arg1");
}

export class Guide {
  private readonly frames: Map<number, Frame>;
  private readonly doubles: Set<number | undefined>;
  /** The verbs that have a null subject. Unknown without an HPSG tree. */
  readonly subjectless?: Set<number>;

  constructor(frames: readonly Frame[], tree?: Outline) {
    this.frames = new Map(frames.map((frame) => [frame.predicate, frame]));
    this.doubles = new Set(frames.flatMap(({ args }) => args.map(({ clitic }) => clitic)));
    if (!tree) return;
    const { leaves, attachments } = tree;
    this.subjectless = new Set(
      leaves.flatMap(({ words }, i) => (words.length === 0 ? leaves[attachments[i].governor].words[0] : [])),
    );
  }

  /** Whether a word is a clitic that doubles an argument, and so no node. */
  isDouble(word: number): boolean {
    return this.doubles.has(word);
  }

  /** Which labels a predicate's dependent may have, by the content word of that dependent. Undefined for any. */
  labelsOf(predicate: number, word: number): ((label: string) => boolean) | undefined {
    const frame = this.frames.get(predicate);
    if (!frame) return undefined;
    const first = firstOf(frame);
    const role = frame.args.find(({ head }) => head === word)?.role ?? "";
    const mayBeFirst = first.length === 0 || first.some(({ words }) => words.includes(word));
    if (role === "arg0") return (label) => label === "I";
    if (role === "argM") return (label) => !ACTANTS.includes(label);
    return (label) => (label === "I" ? mayBeFirst : !isCoreRole(role) || ACTANTS.includes(label));
  }

  /** Whether a predicate's null subject is its `arg0`, or has another argument before it. Undefined if neither. */
  isNullFirst(predicate: number): boolean | undefined {
    const first = firstOf(this.frames.get(predicate) ?? { predicate, sense: "", args: [] });
    const subject = first.find(({ head }) => head === null);
    return subject?.role === "arg0" ? true : first.length > 0 && !subject ? false : undefined;
  }
}
