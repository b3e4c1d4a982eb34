/** AnCora's terminals as tokens and words. A terminal (`Río_Bravo`, `del`, `decirlo`) is a unit: a run of words. */
import { CATEGORY_TRAITS } from "@hondo/hpsg";
import { encliticReadings } from "@hondo/languages";
import { sentenceOf, type LooseToken, type Sentence } from "@hondo/sentence";
import type { AncoraNode } from "@hondo/treebank";

export interface Unit {
  node: AncoraNode;
  /** This is the EAGLES tag, or just the category where AnCora gives none. */
  tag: string;
  category: string;
  /** A null subject has no words. */
  words: number[];
}

const NO_SPACE_BEFORE = /^(?:[,;:?!)\]]|\.+)$/;
const NO_SPACE_AFTER = /^[(¿¡[]$/;
const QUOTES = /^["'`]$/;

/** A verb that takes enclitics ends like this, by its mood: infinitive, gerund or imperative. */
const HOSTS: Record<string, RegExp | undefined> = { n: /r$/i, g: /ndo$/i, m: /./ };

function isNullSubject({ name, attributes, children }: AncoraNode): boolean {
  return name === "sn" && children.length === 0 && attributes.func === "suj";
}

function terminals(node: AncoraNode): AncoraNode[] {
  return node.attributes.wd?.trim() || isNullSubject(node) ? [node] : node.children.flatMap(terminals);
}

function verbWithPronouns(text: string, tag: string, lemma: string): string[] | undefined {
  const host = HOSTS[tag[2]];
  const readings = encliticReadings(text).filter(([verb]) => host?.test(verb));
  if (tag[2] !== "m") return readings.at(0);
  // `vale` and `hable` only look as if they ended in a pronoun.
  return readings.find(
    ([verb]) => /[áéíóú]/i.test(text) || (verb.length <= 4 && !lemma.startsWith(text.toLowerCase().slice(0, -1))),
  );
}

function tokensOf({ wd = "", lem = "" }: AncoraNode["attributes"], tag: string): LooseToken[] {
  return (wd.normalize().match(/[^_\s]+/g) ?? [wd]).map((text, i) => {
    const isName = tag.startsWith("np") && i === 0;
    if (/^(?:al|del)$/i.test(text) && !isName) return { text, forms: [text.slice(0, -1), "el"] };
    return { text, forms: tag.startsWith("v") && i === 0 ? verbWithPronouns(text, tag, lem) : undefined };
  });
}

/** AnCora has no spacing. This is how its Universal Dependencies version writes the text out. */
function addSpacing(tokens: LooseToken[]): void {
  const open = new Set<string>();
  tokens.forEach((token, i) => {
    const isQuote = QUOTES.test(token.text);
    const closes = isQuote && open.delete(token.text);
    if (isQuote && !closes) open.add(token.text);
    if (i > 0 && (closes || NO_SPACE_BEFORE.test(token.text))) tokens[i - 1].gap = "";
    if ((isQuote && !closes) || NO_SPACE_AFTER.test(token.text)) token.gap = "";
  });
}

export function unitsOf(tree: AncoraNode): { sentence: Sentence; units: Unit[] } {
  const tokens: LooseToken[] = [];
  let count = 0;
  const units = terminals(tree).map((node): Unit => {
    if (isNullSubject(node)) return { node, tag: "n", category: "n", words: [] };
    const tag =
      [node.attributes.pos, node.name].find((name) => name !== undefined && name[0] in CATEGORY_TRAITS) ?? "n";
    const own = tokensOf(node.attributes, tag);
    tokens.push(...own);
    const words = own.flatMap((token) => token.forms ?? [token.text]).map(() => ++count);
    return { node, tag, category: tag[0], words };
  });
  addSpacing(tokens);
  return { sentence: sentenceOf(tokens), units };
}
