/**
 * The feature templates of the transition parsers. An atom is a place and an attribute, and a template joins atoms.
 * In arc-eager an arc links `s0` and `b0`, which Ren et al. call TOP and NEXT; in the other systems, `s1` and `s0`.
 */
import type { TransitionSystem } from "@hondo/native-cky/transitions";

export const FEATURE_SETS = ["base", "extended", "rich"] as const;
export type FeatureSet = (typeof FEATURE_SETS)[number];

const list = (text: string): string[] => text.split(/[,\n]/).map((template) => template.trim());

/** Ren et al., "Parsing Syntactic and Semantic Dependencies for Multiple Languages with A Pipeline Approach", 2.1. */
const BASE = list(`s0.tag, b0.tag, b1.tag, b2.tag, b3.tag
  s0.label, s0l.label, s0r.label, b0l.label
  s0.form, s0h.form, b0.form, b1.form`);
const EXTENDED = [...BASE, ...list("b4.tag, b5.tag, s0h.tag, s0h.label")];

/** After Zhang and Nivre, "Transition-based Dependency Parsing with Rich Non-local Features", with morphology. */
const RICH = list(`s0.form, s0.tag, s0.lemma s0.tag, s0.tag s0.feats, b0.form, b0.tag, b0.lemma b0.tag, b0.tag b0.feats
  b1.form, b1.tag, b1.tag b1.feats, b2.form, s0.label
  s0.lemma b0.lemma, s0.lemma b0.tag, s0.tag b0.lemma, s0.tag b0.tag, s0.feats b0.feats
  s0.tag s0.feats b0.tag, s0.tag b0.tag b0.feats, s0.label s0.tag b0.tag, s0.label b0.form
  b0.tag b1.tag, b0.form b1.form, b0.form b1.tag, b0.tag b1.form, b0.tag b1.tag b2.tag, b1.tag b2.tag b3.tag
  b0.tag b1.tag b2.tag b3.tag, s0.tag b0.tag b1.tag, s0.tag b0.tag b1.form, b0.tag b4.tag b5.tag
  s0h.tag s0.tag b0.tag, s0h.label s0.label b0.tag, s0h.lemma b0.tag, s0h.feats b0.feats, s0hh.tag s0h.tag b0.tag
  s1.tag s0.tag b0.tag, s1.form s0.tag b0.tag, s2.tag s1.tag s0.tag b0.tag, s1.tag s0.tag, s1.lemma s0.tag
  s0.tag s0l.label b0.tag, s0.tag s0r.label b0.tag, s0.tag b0.tag b0l.label
  s0l.form s0.tag b0.tag, s0l.form b0.lemma, s0r.form s0.tag b0.tag, s0l.form b0l.form
  s0.lemma b0l.form, s0.tag b0l.form b0.tag, b0l.form b0.lemma, s0h.lemma b0l.form, s0h.tag s0.label b0l.form
  s0.tag b0l.form b0l2.form, s0.tag s0.label b0l.label b0l2.label, s0.tag s0r.label s0r2.label, s0l.label s0l2.form s0.tag
  s0.tag b0.tag b0.distance, s0.form b0.distance, b0.form b0.distance
  s0.tag s0.rights, s0.lemma s0.rightLabels, s0.tag s0.leftLabels b0.tag, s0.tag s0.rightLabels b0.tag
  s0.tag b0.tag b0.leftLabels, s0.leftLabels b0.leftLabels, b0.lemma b0.leftLabels
  s0.tag s0.after b0.before b0.tag, s0.before s0.tag b0.tag`);

/** The systems that make their arcs on the stack add these templates. */
const ON_THE_STACK = list(`s0r.label s0.tag s1.tag, s0r.form s0.tag, s0.rightLabels s0.tag b0.tag, s0.lemma b0.form
  s0.tag b0.form b1.tag, s0.feats b0.feats, s1.tag s0.tag b0.form b1.tag`);

/** These templates choose between a word's two tags. */
const READINGS = list("b0.tag b0.other, b0.tag b0.other b1.tag, s0.tag b0.tag b0.other, b0.form b0.other");

/** A factor covers up to three arcs: a head `s0`, its new dependent `d`, that one's sibling, and its own dependents. */
export const FACTORS = list(`s0.tag d.tag d.label d.distance, s0.lemma d.label, s0.lemma d.lemma, s0.tag d.lemma d.label
  s0.tag d.label sibling.label, s0.tag d.tag sibling.tag d.distance, s0.lemma d.label sibling.label, d.lemma sibling.lemma
  s0.tag d.label s0.leftLabels s0.rightLabels, d.tag d.label d.leftLabels d.rightLabels
  s0.tag d.label dl.form, s0.lemma d.label dl.form, s0.tag d.tag dl.form d.distance, s0.tag d.label dr.label
  s0.tag d.label dl.label dl2.label, s0.tag d.label dr.label dr2.label, s0.tag d.label dl.form dr.form
  s0.tag d.label sibling.label dl.form, s0.feats d.feats d.label`);

const SHIFTED: Record<string, string | undefined> = {
  ...{ s0: "s1", s1: "s2", s0h: "s2", b0: "s0", b1: "b0", b2: "b1", b3: "b2", b4: "b3", b5: "b4" },
  ...{ s0l: "s1l", s0l2: "s1l2", s0r: "s1r", s0r2: "s1r2", b0l: "s0l", b0l2: "s0l2" },
};

/** Moves arc-eager's templates one place along. No word on this stack has a head yet, and so none has a label. */
function onTheStack(templates: readonly string[]): string[] {
  const shifted = templates.map((template) =>
    template
      .split(" ")
      .flatMap((atom) => {
        const [place, attribute] = atom.split(".");
        if (attribute === "distance") return "s1.distance";
        return !SHIFTED[place] || /^s0h?\.label$/.test(atom) ? [] : `${SHIFTED[place]}.${attribute}`;
      })
      .join(" "),
  );
  return [...new Set(shifted)].filter((template) => template !== "");
}

/** The paper's SVM has a quadratic kernel, which this writes out. */
const withPairs = (atoms: readonly string[]): string[] => [
  ...atoms,
  ...atoms.flatMap((first, i) => atoms.slice(i + 1).map((second) => `${first} ${second}`)),
];

export function templatesFor(system: TransitionSystem, set: FeatureSet): string[] {
  if (set !== "rich") {
    const atoms = set === "base" ? BASE : EXTENDED;
    return withPairs(system === "arc-eager" ? atoms : [...onTheStack(atoms), "s0r.label"]);
  }
  return system === "arc-eager" ? RICH : [...onTheStack(RICH), ...ON_THE_STACK, ...(system === "swap" ? READINGS : [])];
}
