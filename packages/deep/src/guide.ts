/** What a sentence's roles and HPSG tree say of its deep tree. */
import { isCoreRole, type Argument, type Frame, type Outline } from "@hondo/sentence";

export const ACTANTS = ["I", "II", "III", "IV", "V", "VI"];

/** A set of kinds of label has a bit for the first actant, one for later actants, and one for all else. */
const FIRST = 1;
const LATER = 2;
const NO_ACTANT = 4;
export const kindOfLabel = (label: string): number =>
  label === "I" ? FIRST : ACTANTS.includes(label) ? LATER : NO_ACTANT;

/** The first argument is `arg0`, or without one `arg1`. A relative pronoun and its antecedent may both have that role. */
function firstAmong(args: readonly Argument[]): Argument[] {
  const agents = args.filter(({ role }) => role === "arg0");
  return agents.length > 0 ? agents : args.filter(({ role }) => role === "arg1");
}

export class RoleGuide {
  private readonly argumentsByPredicate = new Map<number, readonly Argument[]>();
  private readonly doubles: number[] = [];
  /** These verbs have a null subject. That is known only from an HPSG tree. */
  readonly subjectless?: Set<number>;

  /** The HPSG tree may be given as just the verbs of its null subjects. */
  constructor(frames: readonly Frame[], tree?: Outline | readonly number[]) {
    for (const frame of frames) {
      this.argumentsByPredicate.set(frame.predicate, frame.args);
      for (const { clitic } of frame.args) if (clitic !== undefined) this.doubles.push(clitic);
    }
    if (!tree) return;
    this.subjectless = new Set("leaves" in tree ? [] : tree);
    if (!("leaves" in tree)) return;
    const { leaves, attachments } = tree;
    for (let i = 0; i < leaves.length; i++)
      if (leaves[i].words.length === 0) this.subjectless.add(leaves[attachments[i].governor].words[0]);
  }

  /** A clitic that doubles an argument gets no node. */
  isDouble(word: number): boolean {
    return this.doubles.includes(word);
  }

  hasFrame(predicate: number): boolean {
    return this.argumentsByPredicate.has(predicate);
  }

  /** Gives the kinds of label that a predicate's dependent may have. `word` is the dependent's content word. */
  labelsOf(predicate: number, word: number): number {
    const args = this.argumentsByPredicate.get(predicate) ?? [];
    const role = args.find(({ head }) => head === word)?.role ?? "";
    if (role === "arg0") return FIRST;
    if (role === "argM") return NO_ACTANT;
    const first = firstAmong(args);
    const mayBeFirst = first.length === 0 || first.some(({ words }) => words.includes(word));
    return (mayBeFirst ? FIRST : 0) | LATER | (isCoreRole(role) ? 0 : NO_ACTANT);
  }

  /** Gives true if the null subject is `arg0`, false if another argument is the first, and else undefined. */
  isNullFirst(predicate: number): boolean | undefined {
    const first = firstAmong(this.argumentsByPredicate.get(predicate) ?? []);
    const subject = first.find(({ head }) => head === null);
    return subject?.role === "arg0" ? true : first.length > 0 && !subject ? false : undefined;
  }
}
