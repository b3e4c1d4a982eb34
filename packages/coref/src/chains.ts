/** Puts the mentions of one document into chains, in order, and finds what each refers to. */
import { detached } from "@hondo/collections";
import type { Span } from "@hondo/sentence";
import { boundedMap } from "./counters.js";
import { areNamesakes, History } from "./clashes.js";
import { Kind, Role, Type } from "./kinds.js";
import { Trait } from "./traits.js";

/** A mention joins a chain that is at least so many times as likely as its having no antecedent. */
const LEAST_ODDS = 0.6;
/** A wrong `refersTo` is a false fact, so one is given only from this confidence on. */
const LEAST_TRUST = 0.78;

const TYPES_WITH_OWN_WORDS = new Set<number>([
  Type.titled,
  Type.indefinite,
  Type.bare,
  Type.value,
  Type.relative,
  Type.group,
]);

/** A mention by which a thing may be called, and the probability that it is of that thing. */
export interface Guess {
  span: Span;
  trust: number;
}

class Chain extends History {
  constructor(readonly number: number) {
    super();
  }
}

/** What later mentions need of an earlier one. */
export interface Linked {
  chain: Chain;
  name: Guess | undefined;
  description: Guess | undefined;
}

/** One of the network's candidates for a mention's antecedent. */
export interface PossibleAntecedent {
  linked: Linked;
  probability: number;
}

export interface NewMention {
  traits: Int32Array;
  label: Span | undefined;
  antecedents: readonly PossibleAntecedent[];
}

const totalOf = (antecedents: readonly PossibleAntecedent[]): number =>
  antecedents.reduce((sum, { probability }) => sum + probability, 0);

/** Gives the chain whose mentions together are the likeliest, if that is likely enough. */
function likeliestChain(antecedents: readonly PossibleAntecedent[], none: number): Chain | undefined {
  let best: Chain | undefined;
  let most = 0;
  for (const { linked } of antecedents) {
    let sum = 0;
    for (const other of antecedents) if (other.linked.chain === linked.chain) sum += other.probability;
    if (sum <= most) continue;
    best = linked.chain;
    most = sum;
  }
  return most < LEAST_ODDS * none ? undefined : best;
}

/** A guess is trusted by the probability of the antecedents that have it. A name also gets that of its parts. */
function guessFrom(
  antecedents: readonly PossibleAntecedent[],
  kind: "name" | "description",
  total: number,
): Guess | undefined {
  let best: Guess | undefined;
  for (const { linked } of antecedents) {
    const span = linked[kind]?.span;
    if (!span) continue;
    let trust = 0;
    for (const other of antecedents) {
      const guess = other.linked[kind];
      if (guess && (kind === "name" ? span.text.includes(guess.span.text) : span.text === guess.span.text))
        trust += (guess.trust * other.probability) / total;
    }
    if (!best || trust > best.trust) best = { span, trust };
  }
  return best;
}

function withoutNamesakes({ traits, label, antecedents }: NewMention): readonly PossibleAntecedent[] {
  if (!label || traits[Trait.kind] !== Kind.name || traits[Trait.surnameKey] === 0) return antecedents;
  return antecedents.filter(({ linked: { name } }) => !name || !areNamesakes(label.text, name.span.text));
}

/** The mention inherits the guesses of its likeliest chain. */
function inherited(mention: NewMention): Linked | undefined {
  // Most mentions are too unlikely to have any antecedent, which the rules could only make less likely.
  const atMost = totalOf(mention.antecedents);
  if (atMost < LEAST_ODDS * (1 - atMost)) return undefined;
  const possible = withoutNamesakes(mention);
  const none = 1 - totalOf(possible);
  // The network compares two mentions at a time, and so does not see all that a chain rules out.
  const weighed = possible.map(({ linked, probability }) => ({
    linked,
    probability: probability * linked.chain.shareLeftFor(mention.traits),
  }));
  const chain = likeliestChain(weighed, none);
  if (!chain) return undefined;
  const total = none + totalOf(weighed);
  const own = weighed.filter(({ linked }) => linked.chain === chain);
  return { chain, name: guessFrom(own, "name", total), description: guessFrom(own, "description", total) };
}

const isTrusted = (guess?: Guess): guess is Guess => guess !== undefined && guess.trust >= LEAST_TRUST;

/** These say something new of a thing, or stand for it only by grammar, so they take no other words for it. */
function keepsItsWords(traits: Int32Array): boolean {
  const role = traits[Trait.role];
  if (role === Role.predicate || role === Role.apposition || traits[Trait.kind] === Kind.speechPerson) return true;
  return TYPES_WITH_OWN_WORDS.has(traits[Trait.type]);
}

/** Gives the best other words for a mention, if it has any that can be trusted. */
export function referentOf({ traits, label }: NewMention, { name, description }: Linked): Guess | undefined {
  const best = isTrusted(name) || traits[Trait.kind] === Kind.name ? name : description;
  // Most nouns are their own description, and then no texts need to be compared.
  if (!isTrusted(best) || best.span === label || keepsItsWords(traits)) return undefined;
  return best.span.text.toLowerCase() === label?.text.toLowerCase() ? undefined : best;
}

export class Chains {
  private count = 0;
  /** Names are remembered for longer than the network looks back. A surname that two people have has no person. */
  private readonly names = boundedMap<Linked>();
  private readonly surnames = boundedMap<{ person?: Linked }>();

  add(mention: NewMention): Linked {
    const { traits, label } = mention;
    const isName = traits[Trait.kind] === Kind.name;
    const known = isName ? this.names.get(traits[Trait.nameKey]) : undefined;
    const earlier = known ?? (isName ? this.personOf(mention) : inherited(mention));
    const chain = earlier?.chain ?? new Chain(++this.count);
    const linked = { chain, name: earlier?.name, description: earlier?.description };
    chain.record(traits);
    if (label && isName) this.addName(linked, label, traits, known !== undefined);
    else if (label && !isTrusted(linked.description)) linked.description = { span: label, trust: 1 };
    return linked;
  }

  /** A new name is of the person who has it as a surname, unless the network finds another chain for it. */
  private personOf(name: NewMention): Linked | undefined {
    const likeliest = inherited(name);
    const person = this.surnames.get(name.traits[Trait.nameKey])?.person;
    return person && (likeliest ?? person).chain === person.chain ? person : likeliest;
  }

  /** A name gives way only to a longer one. */
  private addName(linked: Linked, label: Span, traits: Int32Array, isKnown: boolean): void {
    if (!isTrusted(linked.name) || linked.name.span.text.length < label.text.length)
      linked.name = { span: { text: detached(label.text), start: label.start, end: label.end }, trust: 1 };
    if (isKnown) return;
    const remembered = { chain: linked.chain, name: linked.name, description: undefined };
    this.names.set(traits[Trait.nameKey], remembered);
    const surname = traits[Trait.surnameKey];
    if (surname === 0 || surname === traits[Trait.nameKey]) return;
    const other = this.surnames.get(surname);
    this.surnames.set(surname, { person: !other || other.person?.chain === linked.chain ? remembered : undefined });
  }
}
