/** Takes a Romance verb form apart by a table of endings. */
import { memoise } from "@hondo/collections";
import type { Features } from "@hondo/sentence";
import { withoutAccents } from "./accents.js";
import type { Paradigms, VerbReading } from "./conjugation.js";

/** No form is longer, and a long run of accents is slow to take apart. */
export const LONGEST_VERB = 60;

/**
 * A row gives the kinds of stem, a mood and a tense, and the endings from the first person singular to the third plural.
 * A bar separates alternatives. A kind such as `=ser` names an irregular verb, and its row has whole forms.
 */
export type Endings = readonly (readonly [kinds: string, tense: string, endings: string])[];

/** Reads pairs that are written `from:to from:to`. */
export const stemTable = (text: string): string[][] => text.split(/\s+/).map((pair) => pair.split(":"));

/** A stem of the table also matches the end of a longer one, so derived verbs need no rows. */
export function byStemTable(stem: string, table: readonly string[][]): string[] {
  const found: string[] = [];
  for (const pair of table) if (stem.endsWith(pair[0])) found.push(stem.slice(0, -pair[0].length) + pair[1]);
  return found;
}

/** Gives a function from a form's stem to those that its infinitive may have. Any of the changes may apply, one after another. */
export function stemChanger(changes: readonly [RegExp, string][]): (stem: string) => string[] {
  const any = new RegExp(changes.map(([from]) => from.source).join("|"));
  const changed = memoise((stem) => {
    const stems = [stem];
    for (const [from, to] of changes) {
      for (const earlier of [...stems]) {
        const other = earlier.replace(from, to);
        if (!stems.includes(other)) stems.push(other);
      }
    }
    return stems;
  });
  return (stem) => (any.test(stem) ? changed(stem) : [stem]);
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

interface Rule {
  ending: string;
  kinds: string[];
  feats: Features;
}

/** Groups the table's rules by their endings without accents. */
function rulesOf(table: Endings): Map<string, Rule[]> {
  const rules = new Map<string, Rule[]>();
  for (const [kinds, tense, endings] of table) {
    endings.split(" ").forEach((some, place) => {
      for (const ending of some.split("|")) {
        const rule = { ending, kinds: kinds.split(" "), feats: featuresOf(tense, place) };
        rules.set(withoutAccents(ending), [...(rules.get(withoutAccents(ending)) ?? []), rule]);
      }
    });
  }
  return rules;
}

/**
 * Longer endings come first, and then the stems that change least. A form without accents may have lost them.
 * `infinitivesOf` gets the stem as it is written, and without its accents.
 */
export function readerOfEndings(
  table: Endings,
  infinitivesOf: (stem: string, plainStem: string, kind: string, ending: string) => string[],
): Paradigms["readingsOf"] {
  const rules = rulesOf(table);
  const longest = Math.max(...Array.from(rules.keys(), ({ length }) => length));
  return (given, isWanted) => {
    if (given.length > LONGEST_VERB) return [];
    const form = given.toLowerCase();
    const plain = withoutAccents(form);
    const readings: VerbReading[] = [];
    for (let size = Math.min(longest, plain.length); size > 0; size--) {
      for (const { ending, kinds, feats } of rules.get(plain.slice(-size)) ?? []) {
        if ((plain !== form && !form.endsWith(ending)) || isWanted?.(feats) === false) continue;
        const stem = plain.slice(0, -size);
        for (const kind of kinds) {
          const found =
            kind[0] === "=" ? [stem + kind.slice(1)] : infinitivesOf(form.slice(0, -size), stem, kind, ending);
          for (const infinitive of found) readings.push({ infinitive, feats });
        }
      }
    }
    return readings;
  };
}
