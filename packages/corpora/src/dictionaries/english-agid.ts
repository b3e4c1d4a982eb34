/** Reads Kevin Atkinson's AGID, whose lines are like `leaf N: leaves, leafs 2` and `go V: went | gone | going | goes`. */
import { join } from "node:path";
import type { DictionaryEntry } from "@hondo/models";
import type { Features } from "@hondo/sentence";
import { linesOf } from "./lines.js";

const PAST: Features = { Tense: "Past" };

/** Each class has the features of its lemma, and then of each group of forms. A verb may lack the second group. */
const CLASSES: Record<string, { upos: string; own: Features[]; groups: Features[] }> = {
  N: { upos: "NOUN", own: [{ Number: "Sing" }], groups: [{ Number: "Plur" }] },
  A: { upos: "ADJ", own: [{ Degree: "Pos" }], groups: [{ Degree: "Cmp" }, { Degree: "Sup" }] },
  V: {
    upos: "VERB",
    own: [{ Tense: "Pres" }],
    groups: [PAST, { ...PAST, VerbForm: "Part" }, { Tense: "Pres", VerbForm: "Part" }, { Person: "3", Tense: "Pres" }],
  },
};

/** Leaves out the forms that are marked as doubtful, and the variants from level 2 on, which are archaic or rare. */
function formsIn(group: string): string[] {
  return group
    .split(",")
    .flatMap((variant) => /^([a-z]+)~?(?: [01](?:\.\d)?)?(?: \{.*\})?$/.exec(variant.trim())?.[1] ?? []);
}

const isIrregularPlural = ({ form, lemma, feats }: DictionaryEntry): boolean =>
  feats?.Number === "Plur" && /(?:f|fe|[sx]is)$/.test(lemma) && !form.startsWith(lemma);

const useOf = ({ form, upos, feats }: DictionaryEntry): string => JSON.stringify([form, upos, feats]);

export async function* readAgid(folder: string): AsyncGenerator<DictionaryEntry> {
  const sure: DictionaryEntry[] = [];
  const doubtful: DictionaryEntry[] = [];
  for await (const { text } of linesOf(join(folder, "infl.txt"))) {
    // A question mark after the class says that the word may not belong to it.
    const [, lemma, kind, isDoubtful, rest] = /^([a-z]+) ([NAV])(\??): (.*)/.exec(text) ?? [];
    if (!lemma) continue;
    const { upos, own, groups } = CLASSES[kind];
    const given = rest.split("|");
    const slots = given.length === groups.length ? groups : groups.toSpliced(1, 1);
    if (given.length !== slots.length || (isDoubtful && kind === "A")) continue;
    const entries = isDoubtful ? doubtful : sure;
    for (const feats of own) entries.push({ form: lemma, lemma, upos, feats });
    given.forEach((group, i) =>
      entries.push(...formsIn(group).map((form) => ({ form, lemma, upos, feats: slots[i] }))),
    );
  }
  // The list makes up `panick` for `panicked`, so a doubtful lemma stays only for a use that has no sure one.
  const sureUses = new Set(sure.map(useOf));
  const entries = [...sure, ...doubtful.filter((entry) => !sureUses.has(useOf(entry)))];
  // `leaves` and `analyses` are also the plurals of `leave` and `analyse`, but seldom in a text.
  const irregular = new Set(entries.filter(isIrregularPlural).map(({ form }) => form));
  yield* entries.filter((entry) => entry.upos !== "NOUN" || !irregular.has(entry.form) || isIrregularPlural(entry));
}
