/** Derives what each leaf expects from the rules applied to it (Chiruzzo, "Statistical Deep Parsing for Spanish", 4.6). */
import { Trait } from "@hondo/native-cky";
import { ABSENT, LeafColumns, NO_LEAF, RULES, Vocabulary, type Outline, type Rule } from "@hondo/sentence";
import { FeatureList, featureOf, markerOf, Markers, withoutRole } from "./feature-list.js";
import { CATEGORIES } from "./lexicon.js";
import { CONTENT_ROLE, type Valence } from "./supertag.js";

interface LeafFacts {
  category: string;
  traits: number;
  /** A leaf that heads a semantic argument has a role, such as `arg1`. */
  role?: string;
}

/** The feature that a head has for a dependent that it selects. */
const SELECTS: Partial<Record<Rule, number>> = {
  spec_head: Markers.s,
  head_spec: Markers.s,
  comp_head: Markers.c,
  head_comp: Markers.c,
  clitic_head: Markers.t,
};
const SELECTED_BY_RULE = RULES.map((rule) => SELECTS[rule] ?? -1);

const VERB = CATEGORIES.indexOf("v");

/** The content verb takes over the arguments. The support verb still expects the subject that it agrees with. */
function shareWithContentVerb(leaves: LeafColumns, handed: FeatureList[], support: number, content: number): void {
  const { vocabulary, category } = leaves;
  const { features } = handed[support];
  let kept = FeatureList.emptyIn(vocabulary);
  for (const feature of features) {
    const marker = markerOf(feature);
    if (marker === Markers.m) kept = kept.with(feature);
    else handed[content] = handed[content].with(feature);
    if (marker === Markers.s && category[support] === VERB) kept = kept.with(withoutRole(feature));
  }
  handed[support] = kept.with(featureOf(Markers.c, category[content], false, vocabulary.idOf(CONTENT_ROLE)));
}

function relativePronounUnder({ first, last, traits }: LeafColumns, clause: number): number {
  for (let leaf = first[clause]; leaf <= last[clause]; leaf++) if (traits[leaf] & Trait.relative) return leaf;
  return NO_LEAF;
}

/** Gives each leaf's features. The phrases are taken from the top down, so a dependent has been handed nothing yet. */
function featuresOf(leaves: LeafColumns): FeatureList[] {
  const { rowCount, category, role, governor } = leaves;
  const empty = FeatureList.emptyIn(leaves.vocabulary);
  const own = new Array<FeatureList>(rowCount).fill(empty);
  // What the phrases above have handed to each leaf so far. It may still pass on to a conjunct or a content verb.
  const handed = own.slice();
  for (let phrase = 0; phrase < rowCount; phrase++) {
    const dependent = leaves.dependent[phrase];
    if (dependent === NO_LEAF) continue;
    const head = governor[dependent];
    const rule = leaves.ruleOf(dependent);
    const selected = SELECTED_BY_RULE[leaves.rule[dependent]];
    if (selected >= 0) {
      handed[head] = handed[head].with(featureOf(selected, category[dependent], dependent < head, role[dependent]));
    } else if (rule === "head_mod" || rule === "mod_head") {
      handed[dependent] = empty.with(featureOf(Markers.m, category[head], head < dependent, role[dependent]));
    } else if (rule === "head_rel") {
      const pronoun = relativePronounUnder(leaves, dependent);
      if (pronoun !== NO_LEAF)
        own[pronoun] = own[pronoun].with(featureOf(Markers.r, category[head], true, role[dependent]));
    } else if (rule === "head_comp_sem") {
      shareWithContentVerb(leaves, handed, head, dependent);
    } else if (rule === "coord_left") {
      handed[dependent] = handed[head];
    } else if (rule === "coord_right") {
      const left = governor[head] === NO_LEAF ? leaves.first[head] : governor[head];
      own[dependent] = own[dependent]
        .with(featureOf(Markers.e, category[left], true, ABSENT))
        .with(featureOf(Markers.e, category[head], false, ABSENT));
    }
  }
  for (let leaf = 0; leaf < rowCount; leaf++)
    if (own[leaf] !== empty) handed[leaf] = own[leaf].withAll(handed[leaf].features);
  return handed;
}

/** Fills in the column `supertag`, and gives the features. The leaves have their tree, categories, traits and roles. */
export function addSupertags(leaves: LeafColumns): FeatureList[] {
  const lists = featuresOf(leaves);
  for (let leaf = 0; leaf < lists.length; leaf++) leaves.supertag[leaf] = lists[leaf].supertagOf(leaves.category[leaf]);
  return lists;
}

function columnsOf(tree: Outline, facts: readonly LeafFacts[]): LeafColumns {
  const leaves = LeafColumns.of(tree, Vocabulary.current());
  facts.forEach(({ category, traits, role }, leaf) => {
    leaves.category[leaf] = CATEGORIES.indexOf(category);
    leaves.traits[leaf] = traits;
    leaves.role[leaf] = leaves.vocabulary.idOrAbsent(role);
  });
  return leaves;
}

export function valencesOf(tree: Outline, facts: readonly LeafFacts[]): Valence[] {
  const leaves = columnsOf(tree, facts);
  return addSupertags(leaves).map((list, leaf) => list.valenceOf(leaves.category[leaf]));
}

export function supertagsOf(tree: Outline, facts: readonly LeafFacts[]): string[] {
  const leaves = columnsOf(tree, facts);
  addSupertags(leaves);
  return Array.from(leaves.supertag, (id) => leaves.vocabulary.strings[id]);
}
