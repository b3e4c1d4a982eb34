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
  private readonly frames = new Map<number, Frame>();
  private readonly doubles: number[] = [];
  /** The verbs that have a null subject. Unknown without an HPSG tree. */
  readonly subjectless?: Set<number>;

  constructor(frames: readonly Frame[], tree?: Outline) {
    for (const frame of frames) {
      this.frames.set(frame.predicate, frame);
      for (const { clitic } of frame.args) if (clitic !== undefined) this.doubles.push(clitic);
    }
    if (!tree) return;
    const { leaves, attachments } = tree;
    this.subjectless = new Set();
    for (let i = 0; i < leaves.length; i++)
      if (leaves[i].words.length === 0) this.subjectless.add(leaves[attachments[i].governor].words[0]);
  }

  /** Whether a word is a clitic that doubles an argument, and so no node. */
  isDouble(word: number): boolean {
    return this.doubles.includes(word);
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
    const isCore = isCoreRole(role);
    return (label) => (label === "I" ? mayBeFirst : !isCore || ACTANTS.includes(label));
  }

  /** Whether a predicate's null subject is its `arg0`, or has another argument before it. Undefined if neither. */
  isNullFirst(predicate: number): boolean | undefined {
    const first = firstOf(this.frames.get(predicate) ?? { predicate, sense: "", args: [] });
    const subject = first.find(({ head }) => head === null);
    return subject?.role === "arg0" ? true : first.length > 0 && !subject ? false : undefined;
  }
}
