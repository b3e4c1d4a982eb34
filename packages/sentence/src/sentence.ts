/** A sentence and its layers, as plain data. All layers refer to the same list of words. */
import type { Avm } from "./avm.js";
import type { Block } from "./blocks.js";
import type { HpsgNode } from "./hpsg.js";

/** A stretch of text. Offsets are UTF-16 units into the input; `words` are the ids of the words that it holds. */
export interface Token {
  text: string;
  start: number;
  end: number;
  words: number[];
  /** The text without markup, and with its character references resolved, if that differs. */
  plain?: string;
  /** The FEATS and MISC columns of a multiword token's own line in CoNLL-U. */
  feats?: Features;
  misc?: string;
}

export type Features = Record<string, string>;

/** A syntactic word. Ids start at 1, and the root's head is 0. A field that is not known is absent. */
export interface Word {
  id: number;
  form: string;
  lemma?: string;
  upos?: string;
  xpos?: string;
  feats: Features;
  head?: number;
  deprel?: string;
  /** The DEPS and MISC columns of CoNLL-U, verbatim. */
  deps?: string;
  misc?: string;
  /** PLEMMA, PPOS, PFEAT, PHEAD and PDEPREL of CoNLL-2009 or CoNLL-X, verbatim, where they say something more. */
  pColumns?: string[];
}

/** `head` is the argument's head in the dependency tree. A null subject has no head and no words. */
export interface Argument {
  role: string;
  theme?: string;
  head: number | null;
  words: number[];
  /** The construction through which the predicate understands an argument that it does not govern. */
  via?: "control" | "coordination" | "relative";
  /** A clitic pronoun that doubles the argument. */
  clitic?: number;
  /** A null subject has the person and the number of its verb. */
  person?: string;
  number?: string;
  /** A rule added it to what the treebank marks, so the papers' measures leave it out. */
  added?: true;
}

export interface Frame {
  predicate: number;
  sense: string;
  args: Argument[];
}

/** `currency` is an ISO 4217 code, and is absent where it is in doubt. */
export interface Money {
  amount: number;
  currency?: string;
}

/** A DATE has `2024-03-15`, `2024-03` or `2024`, MONEY has an amount, and a PERCENT has its number. */
export type EntityValue = string | Money | number;

/** A run of words. Hondo gives PER, ORG, LOC, DATE, MONEY and PERCENT, and in Spanish also MISC and NUM. */
export interface Entity {
  type: string;
  words: number[];
  start: number;
  end: number;
  value?: EntityValue;
  /** A name has the model's confidence in its words and its type, from 0 to 1. A term of the user's lexicon has 1. */
  score?: number;
}

/** The words of the best mention of a thing. A speaker's name has no offsets. */
export interface Antecedent {
  text: string;
  start?: number;
  end?: number;
}

/** A phrase that refers to someone or something. A null subject has no words, no head and no offsets, but a `verb`. */
export interface Mention {
  /** Mentions of one thing have the same number. Hondo counts from 1 in each document. */
  chain: number;
  words: number[];
  head?: number;
  start?: number;
  end?: number;
  /** This is the clause's copula, or else its head. */
  verb?: number;
  /** These two are given only where the model is sure enough. The score is its confidence, from 0 to 1. */
  refersTo?: Antecedent;
  score?: number;
}

/** A node of the deep-syntactic tree. Ids start at 1, and the root's head is 0. */
export interface DeepNode {
  id: number;
  lemma: string;
  head: number;
  /** `I` to `VI`, `ATTR`, `COORD`, `APPEND` or `ROOT`. */
  rel: string;
  /** The surface word that it comes from, and all that it stands for. A restored subject has none. */
  word?: number;
  words: number[];
  restored?: true;
  grammemes: Record<string, string>;
}

/** Scores are sums of log-probabilities and log-odds. They compare the trees of one sentence, and nothing else. */
export interface ScoredTree {
  score: number;
  hpsg: HpsgNode;
}

/** `head` and `dependent` are the words of the two head leaves, and `values` is what each has at `path`. */
export interface Disagreement {
  rule: string;
  head: number[];
  dependent: number[];
  path: string[];
  values: [string, string];
}

/** This mark goes in the MISC column of a word that no compression rule attached. */
export const FALLBACK_MARK = "Attached=Fallback";

/** One firing of a compression rule. `head` is there if it linked two words. */
export interface RuleStep {
  label: string;
  /** The rule's file and line. */
  place: string;
  word: number;
  head?: number;
  /** The words that are left in the sequence after it. */
  remaining: number[];
}

export interface Sentence {
  text: string;
  start: number;
  end: number;
  tokens: Token[];
  words: Word[];
  /** The text without markup, if that differs. */
  plain?: string;
  /** A sentence from a table has the rest of its row, the line on which the row starts, and the row's id if there is one. */
  record?: Record<string, unknown>;
  line?: number;
  documentId?: string;
  /** A sentence from subtitles has the start of its first cue and the end of its last, in seconds, and any named speaker. */
  startTime?: number;
  endTime?: number;
  speaker?: string;
  /** The model `auto` gives the language that it chose. */
  language?: string;
  hpsg?: HpsgNode;
  roles?: Frame[];
  deep?: DeepNode[];
  tesniere?: Block;
  entities?: Entity[];
  mentions?: Mention[];
  /** The option `nBest` gives the chart's best trees, of which `hpsg` is the first. */
  hpsgBest?: ScoredTree[];
  /** The options of these names give the full sign of `hpsg`, and the places where it breaks the Agreement Principle. */
  sign?: Avm;
  agreement?: Disagreement[];
  /** The `rules` parser lists the words that no rule attached and, with the option `trace`, each rule that fired. */
  unattached?: number[];
  trace?: RuleStep[];
  /** The comment lines and empty nodes of CoNLL-U, verbatim. */
  comments?: string[];
  emptyNodes?: string[];
}

/** A token that has no place in a text yet. Without `forms` it is one word. */
export interface LooseToken {
  text: string;
  forms?: readonly string[];
  /** The white space after the token. The default is one space. */
  gap?: string;
}

/** Writes tokens out as a sentence of its own, with words that have only a form. */
export function sentenceOf(loose: readonly LooseToken[]): Sentence {
  const tokens: Token[] = [];
  const words: Word[] = [];
  let text = "";
  for (const token of loose) {
    const ids = (token.forms ?? [token.text]).map((form) => words.push({ id: words.length + 1, form, feats: {} }));
    tokens.push({ text: token.text, start: text.length, end: text.length + token.text.length, words: ids });
    text += token.text + (tokens.length < loose.length ? (token.gap ?? " ") : "");
  }
  return { text, start: 0, end: text.length, tokens, words };
}

/** Unicode's stream-safe limit is 30 marks in a row. No language has more, and sorting them takes quadratic time. */
const SURPLUS_MARKS = /((?<=\p{M}{30})\p{M}{1,10000})/u;

/** Gives NFC in linear time, by leaving the marks beyond that limit as they are. */
export function toNfc(text: string): string {
  if (text.length <= 30) return text.normalize();
  return text.split(SURPLUS_MARKS).reduce((whole, piece, i) => whole + (i % 2 === 0 ? piece.normalize() : piece), "");
}

/** Decomposes a text and drops its accents. Loose marks go first, so that none of them has to be sorted. */
export const withoutMarks = (text: string, form: "NFD" | "NFKD"): string =>
  text.replace(/\p{M}/gu, "").normalize(form).replace(/\p{M}/gu, "");

/** A pattern for the codes by which a terminal colours text and moves its cursor. */
export const COLOUR_CODE = String.raw`\x1b\[[\d;:?]{0,40}[A-Za-z]`;

/** Only a text with one of these characters can differ from its plain spelling. */
const MAY_CHANGE = new RegExp(String.raw`[\u0300-\uffff\u00ad\x1b]`);
const INVISIBLE = new RegExp(String.raw`[\u00ad\u200b\u2060\ufeff]|${COLOUR_CODE}`, "g");

/** Gives the text in NFC, without the soft hyphens, zero-width spaces and colour codes that lie in or beside a word. */
export function plainSpelling(text: string): string {
  return MAY_CHANGE.test(text) ? toNfc(text.replace(INVISIBLE, "")) || text : text;
}

/** Reads `Gender=Fem|Number=Sing`. Returns undefined if a feature has no value or comes twice. */
export function parseFeatures(text: string): Features | undefined {
  const features: Features = {};
  if (text === "_") return features;
  for (const feature of text.split("|")) {
    const at = feature.indexOf("=");
    const name = feature.slice(0, at);
    if (at < 1 || name === "__proto__" || Object.hasOwn(features, name)) return undefined;
    features[name] = feature.slice(at + 1);
  }
  return features;
}

export function formatFeatures(features: Features): string {
  let text = "";
  for (const name in features) text += `${text === "" ? "" : "|"}${name}=${features[name]}`;
  return text === "" ? "_" : text;
}

/** Says why the words' heads form no tree, and at which word. Words that all lack a head are not at fault. */
export function treeFault(
  words: readonly Pick<Word, "id" | "head">[],
  { manyRoots = false } = {},
): { id: number; reason: string } | undefined {
  if (words.every((word) => word.head === undefined)) return undefined;
  for (const { id, head } of words) {
    if (head === undefined) return { id, reason: `word ${id} has no head, though other words have one` };
    if (!Number.isInteger(head) || head < 0) return { id, reason: `word ${id} has a head that is no word's id` };
    if (head > words.length) return { id, reason: `word ${id} has head ${head}, but there are ${words.length} words` };
  }
  const visitor = new Int32Array(words.length + 1);
  for (const { id } of words) {
    let node = id;
    for (; node !== 0 && visitor[node] === 0; node = words[node - 1].head ?? 0) visitor[node] = id;
    if (visitor[node] === id) return { id: node, reason: `word ${node} is its own ancestor: the heads form a cycle` };
  }
  const roots = words.filter((word) => word.head === 0);
  return roots.length > 1 && !manyRoots
    ? { id: roots[1].id, reason: `words ${roots[0].id} and ${roots[1].id} are both the root` }
    : undefined;
}

/** The word of a span that the dependency tree puts above the others. */
export function headWord(words: readonly Word[], span: readonly number[]): number {
  if (span.length === 1) return span[0];
  const depth = (id: number): number => {
    let steps = words[id - 1].deprel === "punct" ? words.length : 0;
    for (let node = id; node !== 0; node = words[node - 1].head ?? 0) steps++;
    return steps;
  };
  const leavesSpan = (id: number): boolean => {
    const head = words[id - 1].head ?? 0;
    return head < span[0] || head > span[span.length - 1];
  };
  return span.filter(leavesSpan).reduce((best, id) => (depth(id) < depth(best) ? id : best));
}
