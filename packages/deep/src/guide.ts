/** What the roles and the HPSG trees of a batch say of its deep trees. Words are known by their rows. */
import { isCoreRole, type Argument, type Frame, type WordColumns } from "@hondo/sentence";

export const ACTANTS = ["I", "II", "III", "IV", "V", "VI"];

/** A set of kinds of label has a bit for the first actant, one for later actants, and one for all else. */
const FIRST = 1;
const LATER = 2;
const NO_ACTANT = 4;
export const kindOfLabel = (label: string): number =>
  label === "I" ? FIRST : ACTANTS.includes(label) ? LATER : NO_ACTANT;

/** The first argument is `arg0`, or without one `arg1`. A relative pronoun and its antecedent may both have that role. */
function firstRoleAmong(args: readonly Argument[]): string | undefined {
  let first: string | undefined;
  for (let i = 0; i < args.length && first !== "arg0"; i++)
    if (args[i].role === "arg0" || args[i].role === "arg1") first = args[i].role;
  return first;
}

/** A guide to which nothing was added leaves every choice open. */
export class RoleGuide {
  /** A clitic that doubles an argument gets no node. */
  readonly isDouble: Uint8Array;
  /** Marks the verbs that have a null subject. That is known only from an HPSG tree. */
  isSubjectless?: Uint8Array = undefined;
  private readonly argumentsOf: (readonly Argument[] | undefined)[];

  constructor(private readonly words: WordColumns) {
    this.isDouble = new Uint8Array(words.rowCount);
    this.argumentsOf = new Array<undefined>(words.rowCount);
  }

  add(sentence: number, frames: readonly Frame[], nullSubjectVerbs?: readonly number[]): void {
    const root = this.words.roots[sentence];
    for (const { predicate, args } of frames) {
      this.argumentsOf[root + predicate] = args;
      for (const { clitic } of args) if (clitic !== undefined) this.isDouble[root + clitic] = 1;
    }
    if (!nullSubjectVerbs) return;
    this.isSubjectless ??= new Uint8Array(this.words.rowCount);
    for (const id of nullSubjectVerbs) this.isSubjectless[root + id] = 1;
  }

  hasFrame(predicate: number): boolean {
    return this.argumentsOf[predicate] !== undefined;
  }

  /** Gives the kinds of label that a predicate's dependent may have. `content` is the dependent's content word. */
  labelsOf(predicate: number, content: number): number {
    const args = this.argumentsOf[predicate] ?? [];
    const id = this.words.idOf(content);
    const role = args.find(({ head }) => head === id)?.role;
    if (role === "arg0") return FIRST;
    if (role === "argM") return NO_ACTANT;
    const first = firstRoleAmong(args);
    const mayBeFirst = !first || args.some((other) => other.role === first && other.words.includes(id));
    return (mayBeFirst ? FIRST : 0) | LATER | (role && isCoreRole(role) ? 0 : NO_ACTANT);
  }

  /** Gives true if the null subject is `arg0`, false if another argument is the first, and else undefined. */
  isNullFirst(predicate: number): boolean | undefined {
    const args = this.argumentsOf[predicate] ?? [];
    const first = firstRoleAmong(args);
    if (!first) return undefined;
    if (!args.some(({ role, head }) => role === first && head === null)) return false;
    return first === "arg0" ? true : undefined;
  }
}
