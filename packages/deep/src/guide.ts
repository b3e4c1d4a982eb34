/** What a sentence's roles and HPSG tree say of its deep tree. */
import { isCoreRole, type Argument, type Frame, type Outline } from "@hondo/sentence";

export const ACTANTS = ["I", "II", "III", "IV", "V", "VI"];

/** The kinds of label, as bits. */
const [FIRST, LATER, NO_ACTANT] = [1, 2, 4];
export const kindOfLabel = (label: string): number =>
  label === "I" ? FIRST : ACTANTS.includes(label) ? LATER : NO_ACTANT;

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

  hasFrame(predicate: number): boolean {
    return this.frames.has(predicate);
  }

  /** Which kinds of label a predicate's dependent may have, by the content word of that dependent. */
  labelsOf(predicate: number, word: number): number {
    const frame = this.frameOf(predicate);
    const role = frame.args.find(({ head }) => head === word)?.role ?? "";
    if (role === "arg0") return FIRST;
    if (role === "argM") return NO_ACTANT;
    const first = firstOf(frame);
    const mayBeFirst = first.length === 0 || first.some(({ words }) => words.includes(word));
    return (mayBeFirst ? FIRST : 0) | LATER | (isCoreRole(role) ? 0 : NO_ACTANT);
  }

  private frameOf(predicate: number): Frame {
    return this.frames.get(predicate) ?? { predicate, sense: "", args: [] };
  }

  /** Whether a predicate's null subject is its `arg0`, or has another argument before it. Undefined if neither. */
  isNullFirst(predicate: number): boolean | undefined {
    const first = firstOf(this.frameOf(predicate));
    const subject = first.find(({ head }) => head === null);
    return subject?.role === "arg0" ? true : first.length > 0 && !subject ? false : undefined;
  }
}
