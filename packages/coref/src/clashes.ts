/** What keeps a mention out of a chain, whatever the network says. */
import { isSubject, Kind, Role, Type } from "./kinds.js";
import { Trait } from "./traits.js";

/** A chain whose pronouns mostly have another agreement keeps this share of its probability. */
const DISAGREEING = 0.1;
/** The subject and the object pronoun of one verb are one thing only where the tree is wrong. */
const SAME_CLAUSE = 0.02;

/** A pronoun's agreement is its gender, or this if it is plural. It is 0 for any other mention. */
const PLURAL = 4;

function agreementOf(traits: Int32Array): number {
  const isPronoun = traits[Trait.kind] === Kind.pronoun && traits[Trait.person] === 3;
  if (!isPronoun || traits[Trait.type] === Type.otherPronoun) return 0;
  return traits[Trait.number] === 2 ? PLURAL : traits[Trait.gender];
}

const isObjectPronoun = (traits: Int32Array): boolean =>
  traits[Trait.type] === Type.personal && (traits[Trait.role] === Role.object || traits[Trait.role] === Role.recipient);

/** In "lo colgó", the unsaid subject is the surer of the two, so it is linked before the pronoun. */
export const waitsFor = (pronoun: Int32Array, next: Int32Array): boolean =>
  isObjectPronoun(pronoun) && next[Trait.type] === Type.nullSubject && pronoun[Trait.governor] === next[Trait.governor];

/** What a chain's mentions have been so far. */
export class History {
  /** Under each agreement, this counts the third-person pronouns that the chain has had. */
  private pronouns?: number[] = undefined;
  /** These are the places of the latest verbs that had it as their subject, and as their object pronoun. */
  private subjectOf?: number = undefined;
  private objectOf?: number = undefined;

  record(traits: Int32Array): void {
    const agreement = agreementOf(traits);
    if (agreement !== 0) (this.pronouns ??= new Array<number>(PLURAL + 1).fill(0))[agreement]++;
    if (isSubject(traits[Trait.role])) this.subjectOf = traits[Trait.governor];
    else if (isObjectPronoun(traits)) this.objectOf = traits[Trait.governor];
  }

  /** Gives the share of its probability that the chain keeps for this mention. */
  shareLeftFor(traits: Int32Array): number {
    const { pronouns, subjectOf, objectOf } = this;
    const otherSide = isSubject(traits[Trait.role]) ? objectOf : isObjectPronoun(traits) ? subjectOf : undefined;
    if (otherSide === traits[Trait.governor]) return SAME_CLAUSE;
    const agreement = agreementOf(traits);
    return agreement !== 0 && pronouns && pronouns[agreement] < Math.max(...pronouns) ? DISAGREEING : 1;
  }
}

/** Two people may share a surname, as "Ana Gil" and "Rosa Gil" do. "A. Gil" may be the first. */
export function areNamesakes(a: string, b: string): boolean {
  const [own, other] = [a, b].map((name) => name.toLowerCase().split(/[\s.·]+/));
  const lacksFirstOf = (name: string[], words: string[]): boolean => !words.some((word) => word.startsWith(name[0]));
  return own.at(-1) === other.at(-1) && lacksFirstOf(own, other) && lacksFirstOf(other, own);
}
