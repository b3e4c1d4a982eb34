/** What a scheme's tables say of a word. */
import { memoise } from "@hondo/collections";
import { treeOf, type TreeNode } from "@hondo/linear";
import type { Sentence, Word } from "@hondo/sentence";
import { ALWAYS_REMOVED, SCHEMES, type Inflection, type Scheme, type SchemeName } from "./schemes.js";

export interface WordRules {
  isAuxiliary: boolean;
  isReflexive: boolean;
  isConflated: boolean;
  isSubject: boolean;
  isRemoved: boolean;
  grammemes: Record<string, string>;
}

/** What was found for a lemma in one place of a tree. */
interface Use {
  upos?: string;
  deprel?: string;
  complement?: string;
  said: WordRules;
}

const MOST_USES = 16;

export class Rules {
  readonly scheme: Scheme;
  readonly isNominal: (tag: string) => boolean;
  readonly isVerbal: (tag: string) => boolean;
  private readonly isComplement: (relation: string) => boolean;
  private readonly lookUp: (description: string) => WordRules;
  /** By lemma, which spares most words the making of their description. */
  private readonly usesOf = memoise((): Use[] => []);

  constructor(readonly name: SchemeName) {
    const scheme = (this.scheme = SCHEMES[name]);
    this.isNominal = memoise((tag) => scheme.nominal.test(tag));
    this.isVerbal = memoise((tag) => scheme.verbal.test(tag));
    this.isComplement = memoise((relation) => scheme.complement.test(relation));
    this.lookUp = memoise((description) => {
      const fits = (pattern?: RegExp): boolean => pattern?.test(description) ?? false;
      return {
        isAuxiliary: fits(scheme.auxiliary),
        isReflexive: fits(scheme.reflexive),
        isConflated: fits(scheme.conflated),
        isSubject: fits(scheme.subject),
        isRemoved: fits(scheme.removed),
        grammemes: Object.fromEntries(
          scheme.markers.flatMap(([pattern, some]) => (fits(pattern) ? Object.entries(some) : [])),
        ),
      };
    });
  }

  /** A word's own feature, as a grammeme's value. */
  inflection({ feats }: Word, grammeme: Inflection): string | undefined {
    const row = this.scheme.features[grammeme];
    if (!row || !(row[0] in feats)) return undefined;
    return row[1] ? row[1][feats[row[0]]] : feats[row[0]];
  }

  complementOf({ children }: TreeNode): TreeNode | undefined {
    for (const child of children) if (this.isComplement(child.word.deprel ?? "")) return child;
    return undefined;
  }

  /** The word at the end of a chain of function words. */
  contentOf(node: TreeNode): TreeNode {
    const complement = this.complementOf(node);
    return complement ? this.contentOf(complement) : node;
  }

  /** The word as the tables' patterns see it. */
  describe(node: TreeNode): string {
    const { form, lemma = form, upos = "_", deprel = "_" } = node.word;
    return `${deprel} ${lemma.toLowerCase().replaceAll(" ", "_")} ${upos} > ${this.complementOf(node)?.word.deprel ?? "-"}`;
  }

  /** A tree is read by one scheme. */
  of(node: TreeNode): WordRules {
    return (node.cached ??= this.find(node)) as WordRules;
  }

  private find(node: TreeNode): WordRules {
    const { form, lemma = form, upos, deprel } = node.word;
    const uses = this.usesOf(lemma);
    const complement = this.complementOf(node)?.word.deprel;
    for (const use of uses)
      if (use.deprel === deprel && use.upos === upos && use.complement === complement) return use.said;
    const said = this.lookUp(this.describe(node));
    if (uses.length < MOST_USES) uses.push({ upos, deprel, complement, said });
    return said;
  }

  /** A complement takes its removed governor's place. So does any dependent of a word that has none. */
  claim(node: TreeNode): number {
    const heir = node.parent && this.complementOf(node.parent);
    return heir === node ? 1 : heir ? 0 : 0.75;
  }
}

/** Enough sentences to tell the scheme by. */
const SAMPLE = 200;

/** The scheme whose tables fit some surface trees best. */
export function schemeOf(sentences: readonly Pick<Sentence, "words">[]): SchemeName {
  const nodes = sentences.slice(0, SAMPLE).flatMap(({ words }) => treeOf(words));
  const has = (pattern: RegExp): boolean => nodes.some(({ word }) => pattern.test(word.deprel ?? ""));
  if (has(/^(?:analyt_|aux_refl_|prepos$|sub_conj$|punc$|subj$|obl_)/)) return "ancora-upf";
  if (!has(/^(?:case|mark|aux|cop|cc)\S*:comp$|^nsubj$/)) return "none";
  const rules = new Rules("universal");
  const descriptions = nodes.map((node) => rules.describe(node));
  const fitting = (pattern: RegExp): number => descriptions.filter((text) => pattern.test(text)).length;
  const candidates = [
    ["universal", fitting(rules.scheme.removed) + nodes.length / 100] as const,
    ...Object.entries(ALWAYS_REMOVED).map(([name, pattern]) => [name as SchemeName, fitting(pattern)] as const),
  ];
  return candidates.reduce((a, b) => (b[1] > a[1] ? b : a))[0];
}
