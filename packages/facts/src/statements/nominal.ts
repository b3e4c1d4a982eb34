/** Statements that no verb makes: appositions, titles, possessives, and nouns that name an event. */
import { childOf, hasCue, isIn, isName, isPause, isRelational, type Node, type Range } from "../tree/nodes.js";
import { hasOwnVerb, isOfPhrase, type Tree } from "../tree/tree.js";
import { participantOf } from "./participants.js";
import { argumentOf, isArgumentLabel } from "./roles.js";
import type { Argument, Statement } from "./statement.js";

export interface Phrase {
  head: Node;
  range: Range;
}

/** Two phrases for one thing, of which the first is its name if either is. */
export interface Naming {
  via: "apposition" | "title";
  name: Phrase;
  description: Phrase;
}

/** Gives a phrase without its preposition, and without what only adds to it. */
export function coreOf(head: Node, tree: Tree, other?: Node): Phrase {
  const isOfSameEntity = ({ entity }: Node): boolean => entity !== undefined && entity === head.entity;
  const range = tree.rangeOf(head, (child) => {
    if (child === other || child.relation === "case" || !isOfPhrase(child)) return false;
    if (child.relation === "conj") return isOfSameEntity(child);
    return child.id < head.id || isOfSameEntity(child) || !isPause(tree.at(child.first - 1));
  });
  // The article of a contraction goes with its preposition.
  const opening = tree.nodes[range.first - 1];
  const isContracted = tree.at(range.first - 1)?.token === opening.token;
  if (opening !== head && (isContracted || opening.relation === "cc")) range.first++;
  return { head, range };
}

const mayBePerson = (words: readonly Node[]): boolean =>
  words.every((word) => (word.entity?.type ?? "PER") === "PER" && !isIn(word, "institutions"));

/** Finds the title that a name begins with, where the tree has both as one name: "President Obama". */
function titleInName(head: Node, tree: Tree): Naming | undefined {
  const rest = head.children.filter(({ relation, id }) => relation === "flat" && id > head.id);
  if (rest.length === 0 || !rest.every(isName) || rest[0].id !== head.id + 1 || isRelational(rest[0])) return undefined;
  if (isIn(rest[0], "ranks") || !mayBePerson(rest)) return undefined;
  return {
    via: "title",
    name: { head: rest[0], range: { first: rest[0].id, last: rest[rest.length - 1].last } },
    description: { head, range: { first: coreOf(head, tree).range.first, last: head.id } },
  };
}

/** Tells whether two phrases only stand side by side, as a term and its gloss in brackets do, or the parts of an address. */
function isLoosePair(head: Node, other: Node, tree: Tree): boolean {
  if (isRelational(head) || isRelational(other)) return false;
  if (tree.at(other.first - 1)?.form === "(")
    return (
      head.tag === "NOUN" &&
      (head.relation === "nmod" || (head.number === "Plur" && isName(other)) || /^\p{Lu}[^\p{Ll}]+$/u.test(other.text))
    );
  const isBare = (noun: Node): boolean =>
    noun.tag === "NOUN" && !isName(noun) && noun.number === "Sing" && !childOf(noun, "det");
  if (!tree.lexicon.traits.dropsSubjects || !tree.isSetOff(other)) return false;
  return (
    (isBare(head) && isName(other)) ||
    (isBare(other) &&
      head.relation !== "nsubj" &&
      other.children.some((child) => child.relation === "nmod" && isName(child)))
  );
}

function appositionOf(head: Node, other: Node, tree: Tree): Naming | undefined {
  if (other.id < head.id || !/\p{L}/u.test(other.form) || hasOwnVerb(other) || childOf(other, "case")) return undefined;
  const isCommon = (node: Node): boolean => (node.tag === "NOUN" && !isName(node)) || isRelational(node);
  const via = tree.isSetOff(other) ? "apposition" : "title";
  if (via === "title" && other.last === other.id && isIn(other, "ranks")) return undefined;
  const first = coreOf(head, tree, other);
  const second = coreOf(other, tree);
  if (isCommon(head) && isName(other) && !isCommon(other))
    return via === "apposition" || isRelational(head) || other.entity?.type === "PER"
      ? { via, name: second, description: first }
      : undefined;
  const isInList = childOf(other, "conj") !== undefined || childOf(head, "conj") !== undefined;
  // Between two common nouns, only an article tells an apposition from a list.
  const describes =
    isCommon(other) && (isName(head) || (head.tag === "NOUN" && childOf(other, "det") !== undefined && !isInList));
  return describes && via === "apposition" ? { via, name: first, description: second } : undefined;
}

/** Gives a naming for each title in a list: "Ana, abogada y profesora". */
function appositionsOf(head: Node, other: Node, tree: Tree): Naming[] {
  const first = isAside(other, tree) || isLoosePair(head, other, tree) ? undefined : appositionOf(head, other, tree);
  if (first?.description.head !== other) return first ? [first] : [];
  const isTitle = (node: Node): boolean =>
    isRelational(node) && !hasOwnVerb(node) && !childOf(node, "det") && !childOf(node, "appos");
  const more = other.children.filter(
    (child) => child.relation === "conj" && child.id > first.description.range.last && isTitle(child),
  );
  return [first, ...more.map((title) => ({ ...first, description: coreOf(title, tree) }))];
}

/** Tells whether a phrase only adds an example, or a date or a sum in brackets, and is not the thing itself. */
function isAside(node: Node, tree: Tree): boolean {
  if (isIn(tree.nodes[node.first - 1], "examples")) return true;
  return tree.at(node.first - 1)?.form === "(" && tree.within(node).some(({ tag }) => tag === "NUM");
}

/** Finds the appositions and titles, each under the head of its whole phrase. */
export function findNamings(tree: Tree): Map<Node, Naming[]> {
  const namings = new Map<Node, Naming[]>();
  const add = (head: Node, naming?: Naming): void => {
    if (naming) namings.set(head, [...(namings.get(head) ?? []), naming]);
  };
  for (const node of tree.nodes) {
    const { head, relation } = node;
    if (head && relation === "appos") for (const naming of appositionsOf(head, node, tree)) add(head, naming);
    if (!isRelational(node) || !["NOUN", "PROPN", "PART"].includes(node.tag)) continue;
    const isBeforeName =
      head && ["nmod", "compound"].includes(relation) && node.subtype !== "poss" && node.last < head.id && isName(head);
    if (!isBeforeName) add(node, titleInName(node, tree));
    else if (
      !isRelational(head) &&
      !childOf(node, "case") &&
      mayBePerson(tree.within({ first: node.last + 1, last: head.id }))
    ) {
      const { range } = coreOf(head, tree);
      if (range.first > node.id) continue;
      const name = { head, range: { first: node.last + 1, last: range.last } };
      add(head, { via: "title", name, description: { head: node, range: { first: range.first, last: node.last } } });
    }
  }
  return namings;
}

function namingStatement({ via, name, description }: Naming, tree: Tree): Statement {
  const args: Argument[] = [
    { ...name, part: "subject", role: "arg1", name: "theme" },
    { ...description, part: "attribute", role: "arg2", name: "attribute" },
  ];
  return { word: description.head, predicate: tree.lexicon.supplied.be, phrase: [], status: "asserted", via, args };
}

/** Finds the dependent that says whose a thing is. */
export function possessorOf(noun: Node): Node | undefined {
  return noun.children.find((child) => {
    const isDeterminer = child.relation === "det" && (child.isPossessive || isIn(child, "possessives"));
    if (child.subtype === "poss" || isDeterminer) return !child.pronounType.includes("Rel");
    const isOwner = child.tag === "PRON" || isName(child);
    return isOwner && child.children.some((particle) => isIn(particle, "genitives"));
  });
}

function possessiveStatement(noun: Node, isDescription: boolean, tree: Tree): Statement | undefined {
  const { supplied } = tree.lexicon;
  const isKin = isIn(noun, "kinship");
  const complement = isKin
    ? noun.children.find(
        (child) => child.relation === "nmod" && childOf(child, "case")?.lemma === supplied.of && isName(child),
      )
    : undefined;
  const owner = possessorOf(noun) ?? complement;
  if (!owner || hasCue(owner, "nobody") || isIn(noun, "unowned") || isIn(noun, "times") || isIn(owner, "times"))
    return undefined;
  const isEvent = !isRelational(noun) && noun.roles?.labels.some(({ head }) => head === owner);
  if (isEvent) return undefined;
  // The apposition or the copula says it already, and may deny it.
  if (childOf(noun, "cop") !== undefined || (isDescription && owner.tag !== "PRON" && owner.tag !== "DET"))
    return undefined;
  const args: Argument[] = [
    {
      head: owner,
      range: owner.tag === "DET" ? { first: owner.id, last: owner.id } : coreOf(owner, tree).range,
      part: "subject",
      role: "arg0",
      name: "owner",
    },
    { ...coreOf(noun, tree, owner), part: "object", role: "arg1", name: "theme" },
  ];
  return { word: noun, predicate: supplied.have, phrase: [], status: "asserted", via: "possessive", args };
}

const DENIALS = ["not", "never", "nobody", "without"] as const;

/** Gives the statement of a noun of the `roles` layer that has arguments or is denied: "the sale of the house", "without pain". */
function mentionOf(noun: Node, tree: Tree): Statement | undefined {
  const args: Argument[] = [];
  for (const label of noun.roles?.labels ?? [])
    if (label.head && label.head !== noun && isArgumentLabel(label))
      args.push(argumentOf(participantOf(label.head, "oblique", noun, tree, label.via), label, noun, tree));
  const negation = noun.children.find(
    (child) => child.id < noun.id && DENIALS.some((kind) => hasCue(child, kind)),
  )?.cue;
  if (args.length === 0 && !negation) return undefined;
  return {
    word: noun,
    predicate: noun.citation,
    sense: noun.roles?.sense,
    phrase: [noun],
    status: "mentioned",
    negation,
    args,
  };
}

export function nominalStatements(namings: ReadonlyMap<Node, readonly Naming[]>, tree: Tree): Statement[] {
  const all = [...namings.values()].flat();
  const statements = all.map((naming) => namingStatement(naming, tree));
  for (const noun of tree.nodes) {
    if (noun.children.length === 0 && !noun.roles) continue;
    if (noun.tag !== "NOUN" && noun.tag !== "PROPN") continue;
    const isDescription = all.some(({ description }) => description.head === noun);
    const possessive = possessiveStatement(noun, isDescription, tree);
    const mention = noun.roles && mentionOf(noun, tree);
    if (possessive) statements.push(possessive);
    if (mention) statements.push(mention);
  }
  return statements;
}
