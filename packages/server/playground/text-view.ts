/** The text as it was given, with its names and mentions marked. Other parts of the page light up its words. */
import { clauseOfVerb, type Entity, type Sentence, type Word } from "@hondo/sentence";
import { ENTITY_TYPES } from "./codes.js";
import { addArrowKeys, element, find, withClass } from "./dom.js";

/** A null subject and a speaker have no offsets. */
export interface Place {
  start?: number;
  end?: number;
}

const view = find("marked", HTMLElement);
let tokens: (Required<Place> & { node: HTMLElement })[] = [];
const placesOf = new WeakMap<Element, readonly Place[]>();

/** Pointing at the part, or giving it the focus, will light up those places of the text. */
export function linked<Part extends HTMLElement>(part: Part, ...places: (Place | undefined)[]): Part {
  placesOf.set(
    part,
    places.flatMap((place) => place ?? []),
  );
  part.classList.add("linked");
  return part;
}

/** Gives the class to the tokens in those places, and takes it from all others. It returns the marked ones. */
export function markPlaces(className: string, places: readonly Place[]): HTMLElement[] {
  return tokens.flatMap(({ start, end, node }) => {
    const isIn = places.some((place) => start < (place.end ?? 0) && end > (place.start ?? 0));
    return node.classList.toggle(className, isIn) ? node : [];
  });
}

function light({ target, type }: Event): void {
  const part = target instanceof Element ? target.closest(".linked") : null;
  const first = markPlaces("lit", (part && placesOf.get(part)) ?? []).at(0);
  // The text must not move under the pointer.
  if (!first || (view.contains(part) && type === "pointerover")) return;
  const top = first.offsetTop - view.scrollTop;
  if (top < 0 || top > view.clientHeight - first.offsetHeight) view.scrollTop += top - view.clientHeight / 3;
}
for (const name of ["pointerover", "focusin"]) addEventListener(name, light);

function labelOf({ type, value }: Entity): string {
  const name = ENTITY_TYPES[type] ?? type;
  if (value === undefined) return name;
  return `${name} ${typeof value === "object" ? `${value.amount} ${value.currency ?? ""}`.trim() : value}`;
}

/** A note stands in the text, and is no part of it. */
const noteOf = (className: string, text: string): HTMLElement => withClass(`note ${className}`, element("small", text));

/** A subject stands before its verb's auxiliaries, negations and unstressed pronouns. */
function startOfVerbGroup({ words }: Sentence, verb: number): number {
  const clause = clauseOfVerb(words, verb);
  const isOfGroup = ({ head, upos = "", feats }: Word): boolean =>
    head === clause && (upos === "AUX" || feats.PronType === "Prs" || feats.Polarity === "Neg");
  let first = verb;
  while (first > 1 && isOfGroup(words[first - 2])) first--;
  return first;
}

function appendSentence(text: string, from: number, sentence: Sentence): number {
  const { entities = [], mentions = [] } = sentence;
  const referring = mentions.flatMap(({ refersTo, ...mention }) => (refersTo ? { ...mention, refersTo } : []));
  let end = from;
  let name: HTMLElement | undefined;
  for (const token of sentence.tokens) {
    const holds = (id?: number): boolean => token.words.includes(id ?? 0);
    (name ?? view).append(text.slice(end, token.start));
    end = token.end;
    for (const { verb, refersTo } of referring)
      if (verb !== undefined && holds(startOfVerbGroup(sentence, verb)))
        view.append(linked(noteOf("refers", `(${refersTo.text})`), refersTo, token), " ");
    const opening = entities.find(({ words }) => holds(words[0]));
    if (opening) {
      name = view.appendChild(linked(element("mark"), opening));
      name.dataset.type = opening.type;
    }
    const node = (name ?? view).appendChild(element("span", token.text));
    tokens.push({ start: token.start, end, node });
    const closing = entities.find(({ words }) => holds(words.at(-1)));
    if (closing) {
      name?.append(noteOf("type", labelOf(closing)));
      name = undefined;
    }
    for (const mention of referring)
      if (holds(mention.words.at(-1)))
        view.append(linked(noteOf("refers", `= ${mention.refersTo.text}`), mention.refersTo, mention));
  }
  return end;
}

export function showText(text: string, sentences: readonly Sentence[], language: string): void {
  view.replaceChildren();
  view.lang = language;
  tokens = [];
  sentences.reduce((end, sentence) => appendSentence(text, end, sentence), sentences.at(0)?.start ?? 0);
  addArrowKeys([...view.querySelectorAll<HTMLElement>(".linked")]);
}
