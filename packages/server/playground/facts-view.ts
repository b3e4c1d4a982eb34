/** Facts and triples in plain words. Each part is linked to its words in the text. */
import type { Antecedent, Claim, Fact, FactArgument, Triple } from "@hondo/sentence";
import { addArrowKeys, element, find, rowOf, tableOf, withClass } from "./dom.js";
import { linked } from "./text-view.js";

const FORCES = { required: "must", forbidden: "must not", allowed: "may", optional: "need not" };

const STATUSES: Record<Claim["status"], string | undefined> = {
  asserted: undefined,
  asked: "a question",
  commanded: "an order",
  reported: "someone says or thinks so",
  supposed: "only supposed",
  mentioned: "only mentioned",
};

const CONSTRUCTIONS = { apposition: "from a description", title: "from a title", possessive: "from a possessive" };

const UNSAID: Record<string, string | undefined> = {
  "1 Sing": "I",
  "2 Sing": "you",
  "3 Sing": "he, she or it",
  "1 Plur": "we",
  "2 Plur": "you",
  "3 Plur": "they",
};

/** A force has its negation in it. */
function verbOf({ force, negated }: Claim, verb: string): HTMLElement {
  const operator = force ? FORCES[force] : negated ? "not" : undefined;
  return element(
    "span",
    ...(operator ? [withClass("operator", element("span", operator)), " "] : []),
    element("strong", verb),
  );
}

function mannerOf({ status, tense, condition, source, via }: Claim): string {
  const notes = [
    tense,
    source ? `according to “${source.text}”` : STATUSES[status],
    condition && `on the condition “${condition.text}”`,
    via && CONSTRUCTIONS[via],
  ];
  return notes.filter(Boolean).join(" · ");
}

/** A pronoun or a null subject goes by what it refers to, with its own words after that. */
function thingOf(written: string, refersTo?: Antecedent): HTMLElement {
  return refersTo ? element("span", refersTo.text, " ", element("small", `(${written})`)) : element("span", written);
}

function argumentOf(argument: FactArgument): HTMLElement[] {
  const { name, text, person = "", number = "", refersTo } = argument;
  const unsaid = refersTo ? "left unsaid" : `left unsaid: ${UNSAID[`${person} ${number}`] ?? "someone"}`;
  return [element("dt", name), linked(element("dd", thingOf(text || unsaid, refersTo)), argument, refersTo)];
}

function factOf(fact: Fact): HTMLElement {
  const { predicate, negation, condition, source, args } = fact;
  const heading = element("p", verbOf(fact, predicate), " ", element("small", mannerOf(fact)));
  const item = element(
    "li",
    linked(heading, fact, negation, condition, source),
    element("dl", ...args.flatMap(argumentOf)),
  );
  return linked(item, fact, negation, ...args);
}

function tripleOf(triple: Triple): HTMLElement {
  const { subject, relation, object } = triple;
  const [from, to] = [subject, object].map(({ text, refersTo }) => thingOf(text || "left unsaid", refersTo));
  const row = rowOf(from, verbOf(triple, relation), to, element("small", mannerOf(triple)));
  return linked(row, subject, subject.refersTo, triple, object, object.refersTo);
}

export function showFacts(facts: readonly Fact[], triples: readonly Triple[]): void {
  const [items, rows] = [facts.map(factOf), triples.map(tripleOf)];
  for (const parts of [items, rows]) addArrowKeys(parts);
  find("facts", HTMLElement).replaceChildren(
    items.length > 0 ? element("ul", ...items) : element("p", "Hondo found no facts in this text."),
  );
  find("triples", HTMLElement).replaceChildren(
    rows.length > 0
      ? tableOf("Triples", ["Subject", "Relation", "Object", "How it is meant"], rows)
      : element("p", "No fact here has both a subject and an object."),
  );
}
