/** Takes a Romance verb form apart by a table of endings. */
import type { Features } from "@hondo/treebank";
import { memoise } from "../memo.js";
import { withoutAccents } from "../spelling.js";
import type { VerbReading } from "./conjugation.js";

/** No form is longer, and a long run of accents is slow to take apart. */
const LONGEST_VERB = 60;

/**
 * For some kinds of stem, a mood and a tense, with its endings from the first person singular to the third plural. A bar
 * parts alternatives. After `=` comes a verb that has no stem to speak of, with its whole forms.
 */
export type Endings = readonly (readonly [kinds: string, tense: string, endings: string])[];

/** Reads `from:to from:to`. */
export const stemTable = (text: string): string[][] => text.split(/\s+/).map((pair) => pair.split(":"));

/** The table's stems hold in derived verbs too. */
export const byStemTable = (stem: string, table: readonly string[][]): string[] =>
  table.filter((pair) => stem.endsWith(pair[0])).map(([from, to]) => stem.slice(0, -from.length) + to);

/** From the stem of a form to those that its infinitive may have. Any of the changes may apply, one after another. */
export function stemChanger(changes: readonly [RegExp, string][]): (stem: string) => string[] {
  return memoise((stem) => {
    const stems = new Set([stem]);
    for (const [from, to] of changes) for (const one of [...stems]) stems.add(one.replace(from, to));
    return [...stems];
  });
}

function featuresOf(tense: string, place: number): Features {
  const [Mood, Tense] = tense.split(" ") as [string, string?];
  if (Mood === "Ger" || Mood === "Part" || Mood === "Inf") return { VerbForm: Mood };
  return {
    Mood,
    Number: place < 3 ? "Sing" : "Plur",
    Person: String((place % 3) + 1),
    ...(Tense && { Tense }),
    VerbForm: "Fin",
  };
}

/**
 * Longer endings come first, and then the stems that change least. A form without accents may have lost them.
 * `infinitivesOf` gets the stem as it is written.
 */
export function readerOfEndings(
  table: Endings,
  infinitivesOf: (stem: string, kind: string, ending: string) => string[],
): (form: string) => VerbReading[] {
  const rules = table
    .flatMap(([kinds, tense, endings]) =>
      endings.split(" ").flatMap((some, place) =>
        some.split("|").map((ending) => ({
          ending,
          plain: withoutAccents(ending),
          kinds: kinds.split(" "),
          feats: featuresOf(tense, place),
        })),
      ),
    )
    .sort((a, b) => b.ending.length - a.ending.length);
  const rulesFor = memoise((last) =>
    rules.filter(({ ending, plain }) => [ending, plain].some((one) => last.endsWith(one.slice(-2)))),
  );
  return (given) => {
    if (given.length > LONGEST_VERB) return [];
    const form = given.toLowerCase();
    const isPlain = withoutAccents(form) === form;
    const readings: VerbReading[] = [];
    for (const { ending, plain, kinds, feats } of rulesFor(form.slice(-2))) {
      if (!form.endsWith(isPlain ? plain : ending)) continue;
      const stem = form.slice(0, -ending.length);
      for (const kind of kinds) {
        const found = kind.startsWith("=") ? [withoutAccents(stem) + kind.slice(1)] : infinitivesOf(stem, kind, ending);
        for (const infinitive of found) readings.push({ infinitive, feats });
      }
    }
    return readings;
  };
}
