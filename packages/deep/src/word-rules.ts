/** Looks words up in a scheme's tables, and tells which scheme a treebank has. */
import { memoise } from "@hondo/collections";
import { hashedTreeOf, type TreeNode } from "@hondo/linear";
import type { Sentence, Word } from "@hondo/sentence";
import type { Inflection, Scheme } from "./scheme.js";
import { LANGUAGE_SCHEMES, SCHEMES } from "./schemes.js";

interface WordTraits {
  isAuxiliary: boolean;
  isReflexive: boolean;
  isConflated: boolean;
  isSubject: boolean;
  isEmpty: boolean;
  isGoverned: boolean;
  grammemes: Record<string, string>;
}

interface CachedUse {
  upos?: string;
  deprel?: string;
  complement?: string;
  traits: WordTraits;
}

const MOST_USES = 16;

export class SchemeRules {
  readonly scheme: Scheme;
  readonly isNominal: (tag: string) => boolean;
  readonly isVerbal: (tag: string) => boolean;
  private readonly isComplement: (relation: string) => boolean;
  private readonly lookUp: (description: string) => WordTraits;
  /** Each lemma's uses are cached, which spares most words the making of their description. */
  private readonly usesOf = memoise((): CachedUse[] => []);

  constructor(readonly name: string) {
    const scheme = (this.scheme = SCHEMES[name]);
    this.isNominal = memoise((tag) => scheme.nominal?.test(tag) ?? false);
    this.isVerbal = memoise((tag) => scheme.verbal?.test(tag) ?? false);
    this.isComplement = memoise((relation) => scheme.complement?.test(relation) ?? false);
    this.lookUp = memoise((description) => {
      const fits = (pattern?: RegExp): boolean => pattern?.test(description) ?? false;
      const markers = scheme.markers.filter(([pattern]) => fits(pattern));
      return {
        isAuxiliary: fits(scheme.auxiliary),
        isReflexive: fits(scheme.reflexive?.pronoun),
        isConflated: fits(scheme.conflated),
        isSubject: fits(scheme.nullSubjects?.subject),
        isEmpty: scheme.emptyWords.some(fits),
        isGoverned: fits(scheme.governed),
        grammemes: Object.fromEntries(markers.flatMap(([, grammemes]) => Object.entries(grammemes))),
      };
    });
  }

  /** Gives a word's own feature as a grammeme's value. */
  inflection({ feats }: Word, grammeme: Inflection): string | undefined {
    const row = this.scheme.features[grammeme];
    if (!row || !(row[0] in feats)) return undefined;
    const value = feats[row[0]];
    return row[1] ? row[1][value] : value;
  }

  private complementOf({ children }: TreeNode): TreeNode | undefined {
    for (const child of children) if (this.isComplement(child.word.deprel ?? "")) return child;
    return undefined;
  }

  /** Follows a chain of function words down to its content word. */
  contentOf(node: TreeNode): TreeNode {
    const complement = this.complementOf(node);
    return complement ? this.contentOf(complement) : node;
  }

  /** Writes the word as the tables' patterns see it. */
  describe(node: TreeNode): string {
    const { form, lemma = form, upos = "_", deprel = "_" } = node.word;
    return `${deprel} ${lemma.toLowerCase().replaceAll(" ", "_")} ${upos} > ${this.complementOf(node)?.word.deprel ?? "-"}`;
  }

  /** The traits are cached on the node, so a tree must be read by only one scheme. */
  of(node: TreeNode): WordTraits {
    return (node.cached ??= this.find(node)) as WordTraits;
  }

  private find(node: TreeNode): WordTraits {
    const { form, lemma = form, upos, deprel } = node.word;
    const uses = this.usesOf(lemma);
    const complement = this.complementOf(node)?.word.deprel;
    for (const use of uses)
      if (use.deprel === deprel && use.upos === upos && use.complement === complement) return use.traits;
    const traits = this.lookUp(this.describe(node));
    if (uses.length < MOST_USES) uses.push({ upos, deprel, complement, traits });
    return traits;
  }

  /** A complement takes its removed governor's place. So does any dependent of a word that has none. */
  claim(node: TreeNode): number {
    const heir = node.parent && this.complementOf(node.parent);
    return heir === node ? 1 : heir ? 0 : 0.75;
  }
}

const SENTENCES_TO_TELL_SCHEME = 200;

/** Names the scheme whose tables fit the surface trees best. */
export function schemeOf(sentences: readonly Pick<Sentence, "words">[]): string {
  const nodes = sentences.slice(0, SENTENCES_TO_TELL_SCHEME).flatMap(({ words }) => hashedTreeOf(words));
  const has = (pattern: RegExp): boolean => nodes.some(({ word }) => pattern.test(word.deprel ?? ""));
  if (has(/^(?:analyt_|aux_refl_|prepos$|sub_conj$|punc$|subj$|obl_)/)) return "ancora-upf";
  if (!has(/^(?:case|mark|aux|cop|cc)\S*:comp$|^nsubj$/)) return "none";
  const rules = new SchemeRules("universal");
  const descriptions = nodes.map((node) => rules.describe(node));
  const emptyWordsIn = ({ emptyWords }: Scheme): number =>
    descriptions.filter((text) => emptyWords.some((pattern) => pattern.test(text))).length;
  // A language's scheme must find one more empty word in a hundred than the universal one does.
  const universal = { name: "universal", count: emptyWordsIn(rules.scheme) + nodes.length / 100 };
  const others = LANGUAGE_SCHEMES.map(([name, scheme]) => ({ name, count: emptyWordsIn(scheme) }));
  return others.reduce((best, other) => (other.count > best.count ? other : best), universal).name;
}
