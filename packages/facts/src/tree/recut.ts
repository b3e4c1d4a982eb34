/**
 * Cuts the words of an unspaced language as its table has them. The parser may cut a modal in two, or join a negation to its
 * verb. While this runs, a node's range is that of the parser's words in it.
 */
import type { Lexicon } from "../lexicon.js";
import {
  attach,
  childOf,
  complementOf,
  isBelow,
  isNominal,
  isVerb,
  takePlace,
  type Node,
  type Range,
  type WordClass,
} from "./nodes.js";

/** The most words into which the parser may have cut one. */
const MOST_PIECES = 3;
const LONGEST_TITLE = 20;

/** The words of these classes are never in pieces. */
const NOUNS: readonly WordClass[] = ["titles", "kinship", "persons"];
const OTHERS: readonly WordClass[] = ["wholeWords", "adverbs", "saying", "interrogatives"];

const isListed = (form: string, names: readonly WordClass[], { classes }: Lexicon): boolean =>
  classes.get(form)?.some((name) => names.includes(name)) ?? false;

const isCue = (form: string, { cues }: Lexicon): boolean => cues.get(form)?.at(-1)?.words.length === 1;

const vocabularies = new WeakMap<Lexicon, Map<string, boolean>>();

/** Gives true for each word that stays whole, and false for what is only the start of one. */
function vocabularyOf(lexicon: Lexicon): ReadonlyMap<string, boolean> {
  const known = vocabularies.get(lexicon);
  if (known) return known;
  const words = [
    ...[...lexicon.cues.keys()].filter((form) => isCue(form, lexicon)),
    ...lexicon.frames.keys(),
    ...[...lexicon.classes.keys()].filter((form) => isListed(form, [...NOUNS, ...OTHERS], lexicon)),
  ];
  const vocabulary = new Map<string, boolean>();
  for (const word of words) for (let end = 1; end < word.length; end++) vocabulary.set(word.slice(0, end), false);
  for (const word of words) vocabulary.set(word, true);
  vocabularies.set(lexicon, vocabulary);
  return vocabulary;
}

const isWhole = (form: string, lexicon: Lexicon): boolean => vocabularyOf(lexicon).get(form) === true;

/** Makes one node of several, and returns it. */
function merge(pieces: readonly Node[], lexicon: Lexicon): Node {
  const form = pieces.map((piece) => piece.form).join("");
  const isNoun = isListed(form, NOUNS, lexicon);
  const tops = pieces.filter(({ head }) => !head || !pieces.includes(head));
  const isInfixed = pieces[0].tag === "VERB" && !isWhole(form, lexicon);
  const isVerbal = (piece: Node): boolean => piece.tag === "VERB" || piece.tag === "ADJ";
  const fitting = isNoun ? tops.findLast(isNominal) : isCue(form, lexicon) ? undefined : tops.find(isVerbal);
  const kept = fitting ?? tops[tops.length - 1];
  for (const piece of pieces) {
    if (piece === kept) continue;
    const holder = piece.children.find((child) => child === kept || isBelow(kept, child));
    const heir = holder ?? (piece.subtype === "relcl" ? complementOf(piece) : undefined);
    if (heir) takePlace(heir, piece);
    for (const child of piece.children) attach(child, kept, child.relation, child.subtype);
    attach(piece, undefined, "");
  }
  if (kept.relation === "discourse" && lexicon.frames.has(form)) kept.relation = "aux";
  kept.text = kept.citation = pieces.map(({ text }) => text).join("");
  kept.form = kept.lemma = form;
  kept.first = pieces[0].first;
  kept.last = pieces[pieces.length - 1].last;
  if (isNoun || isInfixed || (fitting && lexicon.frames.has(form))) kept.tag = isNoun ? "NOUN" : "VERB";
  return kept;
}

/** Counts the words from a place on that are pieces of one, or gives 1. */
function piecesAt(nodes: readonly Node[], start: number, lexicon: Lexicon): number {
  const opening = nodes[start];
  if (opening.tag !== "VERB" && !vocabularyOf(lexicon).has(opening.form)) return 1;
  let form = opening.form;
  let count = 1;
  for (let i = start + 1; i < Math.min(start + MOST_PIECES, nodes.length); i++) {
    // What was cut here stays cut.
    if (nodes[i].first === opening.last || nodes[i].tag === "PUNCT") break;
    form += nodes[i].form;
    if (isWhole(form, lexicon) || (opening.tag === "VERB" && lexicon.negativeInfix?.test(form))) count = i - start + 1;
  }
  return count;
}

/** The title of a work is one name, whatever verbs and negations it has. */
function mergeTitle(pieces: readonly Node[], lexicon: Lexicon): Node {
  const title = merge(pieces, lexicon);
  title.tag = "PROPN";
  if (title.relation === "xcomp" || title.relation === "ccomp") title.relation = "obj";
  return title;
}

function joinPieces(nodes: readonly Node[], lexicon: Lexicon): Node[] {
  const joined: Node[] = [];
  for (let i = 0; i < nodes.length;) {
    const end =
      i > 0 && nodes[i - 1].form === "《"
        ? nodes.slice(i, i + LONGEST_TITLE).findIndex(({ form }) => form === "》")
        : 0;
    if (end > 0) {
      joined.push(mergeTitle(nodes.slice(i, i + end), lexicon));
      i += end;
      continue;
    }
    const count = piecesAt(nodes, i, lexicon);
    joined.push(count > 1 ? merge(nodes.slice(i, i + count), lexicon) : nodes[i]);
    i += count;
  }
  return joined;
}

/** Finds a negation, a modal or an adverb that is written into a word. */
function gluedPartOf(node: Node, next: Node | undefined, lexicon: Lexicon): RegExpExecArray | null | undefined {
  const { form } = node;
  if (form.length === 1) return undefined;
  const part = lexicon.gluedWord?.exec(form) ?? lexicon.negativeInfix?.exec(form);
  const isNoun = isNominal(node) && (!childOf(node, "nsubj") || childOf(node, "cop") !== undefined);
  if (!part || (isNoun && !isListed(part[0], ["modals"], lexicon))) return undefined;
  const rest = form.slice(part[0].length);
  if (next && part.index === 0 && !lexicon.frames.has(form) && lexicon.frames.has(rest + next.form)) return part;
  // A negative modal with a noun for its object is a plain verb that is denied.
  const isMainVerb = node.tag === "VERB" && childOf(node, "obj") !== undefined && !complementOf(node);
  if (isWhole(form, lexicon))
    return isMainVerb && !isListed(form, ["modals", ...OTHERS], lexicon) && lexicon.frames.has(form) ? part : undefined;
  // An adverb that only looks negative must not deny its verb.
  const isKnown = isWhole(rest, lexicon) || lexicon.classes.has(rest) || isWhole(rest + (next?.form ?? ""), lexicon);
  return node.relation === "advmod" && part.index === 0 && !isKnown ? undefined : part;
}

/** Puts a part of a word before it, as a word of its own. */
function cutOff(node: Node, start: number, length: number, place: number, lexicon: Lexicon): Node {
  const form = node.form.slice(start, start + length);
  const text = node.text.slice(start, start + length);
  const isModal = lexicon.frames.has(form);
  const piece: Node = { ...node, id: place, form, lemma: form, text, citation: text, head: undefined, children: [] };
  Object.assign(piece, { tag: isModal ? "AUX" : "ADV", roles: undefined });
  node.form = node.lemma = node.form.slice(0, start) + node.form.slice(start + length);
  node.text = node.citation = node.text.slice(0, start) + node.text.slice(start + length);
  const isHelper = ["aux", "cop", "advmod", "mark", "nsubj", "obl"].includes(node.relation);
  const isNegation = lexicon.cues.get(form)?.some(({ kinds }) => kinds.has("not"));
  attach(piece, isHelper ? node.head : node, isModal ? "aux" : isNegation ? "advmod" : "discourse");
  return piece;
}

/** Tells whether a negation is the verb of its clause, and so denies being or having. */
function isNegativeVerb(node: Node, { cues }: Lexicon): boolean {
  if (!isVerb(node) || (node.relation !== "cop" && (node.tag === "AUX" || complementOf(node)))) return false;
  const isPredicate = node.relation === "cop" || node.children.some(({ relation }) => /^(?:obj|nsubj)$/.test(relation));
  return isPredicate && (cues.get(node.form)?.at(-1)?.kinds.has("not") ?? false);
}

function splitWords(nodes: readonly Node[], lexicon: Lexicon): Node[] {
  const split: Node[] = [];
  nodes.forEach((node, i) => {
    // The pieces come between this word and the one before it, until all are numbered anew.
    let gap = 1;
    const cut = (start: number, length: number): number =>
      split.push(cutOff(node, start, length, node.id - (gap /= 2), lexicon));
    for (let part; (part = gluedPartOf(node, nodes.at(i + 1), lexicon));) cut(part.index, part[0].length);
    if (isNegativeVerb(node, lexicon)) {
      const { be, have } = lexicon.supplied;
      const verb = node.form.length > 1 ? "" : node.relation === "cop" ? be : have;
      Object.assign(node, { form: node.form + verb, text: node.text + verb });
      cut(0, 1);
    }

    split.push(node);
  });
  return split;
}

/** Gives the new nodes, and for each the parser's words that it is in. */
export function recut(parsed: readonly Node[], lexicon: Lexicon): { nodes: Node[]; sources: Range[] } {
  const joined = joinPieces(parsed, lexicon);
  const split = splitWords(joined, lexicon);
  const nodes = split.length > joined.length ? joinPieces(split, lexicon) : split;
  const sources = nodes.map(({ first, last }) => ({ first, last }));
  nodes.forEach((node, i) => {
    node.id = node.first = node.last = i + 1;
    if (node.roles) node.roles.labels = node.roles.labels.filter(({ head }) => head?.relation !== "");
  });
  return { nodes, sources };
}

/** Gives the ids of the parser's words that some nodes are in. */
export function parsedIdsOf(ids: readonly number[], sources: readonly Range[]): number[] {
  const parsed: number[] = [];
  for (const id of ids) {
    const { first, last } = sources[id - 1];
    for (let word = Math.max(first, (parsed.at(-1) ?? 0) + 1); word <= last; word++) parsed.push(word);
  }
  return parsed;
}
