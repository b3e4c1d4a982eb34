/** Passes are the named corrections of the network's answers. docs/passes.md says what each does and is worth. */
import type { WordSelector, WordView } from "@hondo/sentence";

/** The passes whose code the languages share, by the step that runs them. Each comment says where that code is. */
export const SHARED_PASSES = {
  // inference/src/network/tag-passes.ts
  tags: ["symbol-tags", "unlisted-verbs", "verb-lemmas", "listed-lemmas", "verb-features"],
  // dependency/src/passes/index.ts
  tree: [
    "copula-lemmas",
    "auxiliary-tags",
    "climbed-clitics",
    "raised-subjects",
    "valid-tree",
    "reflexive-passives",
    "fixed-phrase-tags",
    "crossing-punctuation",
  ],
  // hpsg/src/layer/null-subjects.ts
  leaves: ["null-subject-places"],
  // roles/src/passes/labels.ts. On an HPSG tree, hpsg/src/layer/distinct-roles.ts does the second.
  labels: ["moved-adjuncts", "distinct-roles"],
  // roles/src/passes/index.ts
  frames: [
    "causatives",
    "null-subject-agreement",
    "clitic-doubling",
    "antecedents",
    "governed-arguments",
    "understood-subjects",
    "null-subjects",
    "clitic-roles",
    "shared-objects",
    "negation-and-modality",
  ],
} as const;

type Step = keyof typeof SHARED_PASSES;
type SharedName<Steps extends Step = Step> = (typeof SHARED_PASSES)[Steps][number];

/** A step's code for each of its passes. The name of any other pass finds nothing. */
export type PassTable<Steps extends Step, Run> = Record<SharedName<Steps>, Run> & Partial<Record<string, Run>>;

/** Finds words in a batch of sentences. It leaves out those whose tags the caller gave, since no pass may change them. */
export type FindWords = (selector: WordSelector) => WordView[];

/** A pass that only one language has brings its own code, which runs on the tagged words or once they have their tree. */
export interface Pass {
  name: string;
  onTags?: (find: FindWords) => void;
  onTree?: (find: FindWords) => void;
}

export type PassList = readonly (SharedName | Pass)[];

/** A language without a list gets every shared pass. One that needs words which the language lacks does nothing. */
export function passesOf({ passes }: { passes?: PassList }, skipped: readonly string[] = []): Pass[] {
  return (passes ?? Object.values(SHARED_PASSES).flat())
    .map((pass) => (typeof pass === "string" ? { name: pass } : pass))
    .filter(({ name }) => !skipped.includes(name));
}

export const hasPass = (passes: readonly Pass[], name: SharedName): boolean =>
  passes.some((pass) => pass.name === name);
