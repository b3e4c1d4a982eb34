/** Puts the mentions of one document into chains, in order, and finds what each refers to. */
import { detached } from "@hondo/collections";
import type { Antecedent, Span } from "@hondo/sentence";
import { boundedMap } from "./counters.js";
import { areNamesakes, record, shareLeft, type History } from "./clashes.js";
import { Kind, Role, Type } from "./kinds.js";
import { Trait } from "./traits.js";

/** A mention joins a chain that is at least so many times as likely as its having no antecedent. */
const LEAST_ODDS = 0.6;
/** A wrong `refersTo` is a false fact, so one is given only from this confidence on. */
const LEAST_TRUST = 0.78;

/** A mention by which a thing may be called, and the probability that it is of that thing. */
interface Guess {
  span: Span;
  trust: number;
}

interface Chain extends History {
  number: number;
}

/** What later mentions need of an earlier one. */
export interface Linked {
  chain: Chain;
  name?: Guess;
  description?: Guess;
}

export interface Link {
  chain: number;
  refersTo?: Antecedent;
  score?: number;
}

export interface NewMention {
  traits: Int32Array;
  label?: Span;
  speaker?: string;
  hasDoubtfulNames?: boolean;
  /** The network's candidates for its antecedent. */
  antecedents: readonly { linked: Linked; probability: number }[];
}

/** The network compares two mentions at a time, and so does not see all that a chain rules out. */
function withoutClashes(antecedents: NewMention["antecedents"], traits: Int32Array): NewMention["antecedents"] {
  let total = 1;
  const weighed = antecedents.map(({ linked, probability }) => {
    const share = shareLeft(linked.chain, traits);
    total -= (1 - share) * probability;
    return { linked, probability: share * probability };
  });
  return weighed.map(({ linked, probability }) => ({ linked, probability: probability / total }));
}

/** Gives the option with the greatest sum of weights. */
function heaviest<Option>(
  options: readonly (Option | undefined)[],
  isSame: (a: Option, b: Option) => boolean,
  weightOf: (option: Option, i: number) => number,
): { option: Option; weight: number } | undefined {
  let best: { option: Option; weight: number } | undefined;
  for (const option of options) {
    if (option === undefined) continue;
    const weight = options.reduce<number>(
      (sum, other, i) => (other !== undefined && isSame(option, other) ? sum + weightOf(other, i) : sum),
      0,
    );
    if (!best || weight > best.weight) best = { option, weight };
  }
  return best;
}

/** A name also gets the weight of those that are a part of it. */
function guessFrom(antecedents: NewMention["antecedents"], kind: "name" | "description"): Guess | undefined {
  const best = heaviest(
    antecedents.map(({ linked }) => linked[kind]),
    (a, b) => a.span.text === b.span.text || (kind === "name" && a.span.text.includes(b.span.text)),
    ({ trust }, i) => trust * antecedents[i].probability,
  );
  return best && { span: best.option.span, trust: best.weight };
}

/** The mention inherits each guess of its likeliest chain, by the probability of the antecedents that have it. */
function inherited(antecedents: NewMention["antecedents"]): Linked | undefined {
  const none = antecedents.reduce((rest, { probability }) => rest - probability, 1);
  const best = heaviest(
    antecedents.map(({ linked }) => linked.chain),
    (a, b) => a === b,
    (_, i) => antecedents[i].probability,
  );
  if (!best || best.weight < LEAST_ODDS * none) return undefined;
  const own = antecedents.filter(({ linked }) => linked.chain === best.option);
  return { chain: best.option, name: guessFrom(own, "name"), description: guessFrom(own, "description") };
}

const isTrusted = (guess?: Guess): guess is Guess => guess !== undefined && guess.trust >= LEAST_TRUST;

/** These say something new of a thing, or stand for it only by grammar, so they take no other words for it. */
function keepsItsWords(traits: Int32Array): boolean {
  const type = traits[Trait.type];
  const role = traits[Trait.role];
  if (role === Role.predicate || role === Role.apposition || traits[Trait.kind] === Kind.speechPerson) return true;
  return [Type.titled, Type.indefinite, Type.bare, Type.value, Type.relative, Type.group].some((one) => one === type);
}

export class Chains {
  private count = 0;
  /** Names are remembered for longer than the network looks back. A surname that two people have is false. */
  private readonly names = boundedMap<Linked>();
  private readonly surnames = boundedMap<{ person?: Linked }>();

  add({ traits, label, speaker, hasDoubtfulNames, antecedents }: NewMention): { linked: Linked; link: Link } {
    const isName = traits[Trait.kind] === Kind.name;
    const known = isName ? this.names.get(traits[Trait.nameKey]) : undefined;
    const fullName = isName && traits[Trait.surnameKey] !== 0 ? label?.text : undefined;
    const possible = fullName
      ? antecedents.filter(({ linked: { name } }) => !name || !areNamesakes(fullName, name.span.text))
      : antecedents;
    const likeliest = inherited(withoutClashes(possible, traits));
    const person = isName ? this.surnames.get(traits[Trait.nameKey])?.person : undefined;
    const earlier = known ?? (person && (likeliest ?? person).chain === person.chain ? person : likeliest);
    const linked = { ...(earlier ?? { chain: { number: ++this.count } }) };
    record(linked.chain, traits);
    if (label && isName) this.addName(linked, label, traits, known !== undefined);
    else if (label && !isTrusted(linked.description)) linked.description = { span: label, trust: 1 };

    const link: Link = { chain: linked.chain.number };
    const isSpeaker = traits[Trait.person] === 1 && traits[Trait.number] === 1 && traits[Trait.isQuoted] === 0;
    if (speaker !== undefined && isSpeaker) return { linked, link: { ...link, refersTo: { text: speaker }, score: 1 } };
    if (isName && hasDoubtfulNames) return { linked, link };
    const best = [linked.name, isName ? undefined : linked.description].find(isTrusted);
    if (best && !keepsItsWords(traits) && best.span.text.toLowerCase() !== label?.text.toLowerCase()) {
      link.refersTo = best.span;
      link.score = Math.min(1, Math.round(1000 * best.trust) / 1000);
    }
    return { linked, link };
  }

  /** A name gives way only to a longer one. */
  private addName(linked: Linked, label: Span, traits: Int32Array, isKnown: boolean): void {
    if (!isTrusted(linked.name) || linked.name.span.text.length < label.text.length)
      linked.name = { span: { ...label, text: detached(label.text) }, trust: 1 };
    if (isKnown) return;
    const remembered = { chain: linked.chain, name: linked.name };
    this.names.set(traits[Trait.nameKey], remembered);
    const surname = traits[Trait.surnameKey];
    if (surname === 0 || surname === traits[Trait.nameKey]) return;
    const other = this.surnames.get(surname);
    this.surnames.set(surname, { person: !other || other.person?.chain === linked.chain ? remembered : undefined });
  }
}
