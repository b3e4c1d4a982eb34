/** What the conversion needs to know of the Penn Treebank's tags and phrases. */
import type { PennNode } from "@hondo/treebank";
import { CategoryId, entryOf, Kind, type ClassifiedWords } from "./classified-words.js";

/** These tags make a word empty, after the paper's note 10. Later releases of the treebank added the last marks. */
const KINDS: readonly [RegExp, number][] = [
  [/^(?:[,.:]|``|''|-[LR][RSC]B-|HYPH|NFP)$/, Kind.punctuation],
  [/^CC$/, Kind.conjunction],
  [/^(?:IN|TO|RP)$/, Kind.linker],
  [/^MD$/, Kind.auxiliary],
  [/^(?:DT|EX|POS|SYM|WDT|WRB)$/, Kind.empty],
  [/^NNPS?$/, Kind.name],
];

const CATEGORIES: readonly [RegExp, number][] = [
  [/^(?:VB|MD)/, CategoryId.verb],
  [/^(?:JJ|CD|PDT|AFX|PRP\$|WP\$)/, CategoryId.adjective],
  [/^(?:RB|WRB|UH|RP|IN)/, CategoryId.adverb],
];

export function classify(words: ClassifiedWords, id: number, form: string, tag: string): void {
  words.entry[id] = entryOf(form);
  words.kind[id] = KINDS.find(([tags]) => tags.test(tag))?.[1] ?? Kind.full;
  words.category[id] = CATEGORIES.find(([tags]) => tags.test(tag))?.[1] ?? CategoryId.noun;
}

/**
 * A phrase's head is among the daughters that hold a full word. Each step takes the first (>) or last (<) with one of
 * its labels; failing all, the first daughter does. A conjunction comes before any of these, and makes a junction.
 */
const HEAD_RULES: Record<string, string> = {
  "S SINV": ">VP >VB.* >S|SINV|SQ|SBARQ|FRAG >SBAR <ADJP|JJP|UCP <NP >PP",
  SQ: ">VP >VB.* >SQ",
  SBARQ: ">SQ|S|SINV|SBARQ|FRAG",
  SBAR: ">S|SQ|SINV|SBAR|FRAG",
  RRC: ">VP >ADJP|PP",
  "NP NX NML NAC WHNP": "<NN.*|NX|NML|ADD|FW|GW|PRP|WP|\\$|# >NP|WHNP <CD|QP <JJ.*|ADJP|JJP",
  VP: ">VB.* >VP >ADJP|JJ.* >NN.*|NP",
  PP: "<NP|WHNP|S|SBAR|SBARQ <PP <ADJP|ADVP",
  WHPP: "<WHNP",
  ADJP: "<JJ.*|VBN|VBG >ADJP|JJP <NN.*|\\$ <RB.*",
  JJP: "<JJ.*|VBN|VBG >ADJP|JJP <NN.*",
  ADVP: "<RB.* >ADVP <JJ.*",
  QP: ">\\$ <CD <NN.*",
  FRAG: ">S|VP >NP|ADJP >SBAR|PP",
  PRN: ">S|SINV|VP >NP",
};

const STEPS = new Map<string, { fromEnd: boolean; labels: RegExp }[]>();
for (const [phrases, rule] of Object.entries(HEAD_RULES)) {
  const steps = rule
    .split(" ")
    .map((step) => ({ fromEnd: step.startsWith("<"), labels: new RegExp(`^(?:${step.slice(1)})$`) }));
  for (const phrase of phrases.split(" ")) STEPS.set(phrase, steps);
}

export function headAmong(label: string, candidates: readonly PennNode[]): PennNode {
  for (const { fromEnd, labels } of STEPS.get(label) ?? []) {
    const fits = (node: PennNode): boolean => labels.test(node.label);
    const head = fromEnd ? candidates.findLast(fits) : candidates.find(fits);
    if (head) return head;
  }
  return candidates[0];
}

/** These labels and function tags mark a circumstantial, after the paper's note 15. */
const CIRCUMSTANTIAL = new Set("ADVP PP PRN RB RBR RBS ADV BNF CLR DIR EXT LOC MNR PRP TMP VOC".split(" "));

/** A pronoun's tag is spelt like the function tag of purpose, and is none. */
export const hasCircumstantialLabel = ({ label, functions }: PennNode): boolean =>
  (label !== "PRP" && CIRCUMSTANTIAL.has(label)) ||
  label === "INTJ" ||
  functions.some((tag) => CIRCUMSTANTIAL.has(tag));

/** Where function tags are missing, these show a clause to be an adverb. */
export const ADVERBIAL_SUBORDINATOR =
  /^(?:when(?:ever)?|while|if|because|since|(?:al)?though|unless|until|till|before|after|as|once|so|whereas|even|in)$/;
