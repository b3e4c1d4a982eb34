/** Supertags as text, such as `v-sna0-x-cna1` (Chiruzzo, "Statistical Deep Parsing for Spanish", 5.4.1). */
import { DataError } from "@hondo/io";
import { CATEGORIES } from "./lexicon.js";

/** The letters stand for a specifier, a complement, a clitic, a modified head, a relative's referent and a conjunct. */
export type Marker = "s" | "c" | "t" | "m" | "r" | "e";

/** A word expects something of this category on one side, perhaps with a role such as `arg1`. */
export interface Feature {
  marker: Marker;
  category: string;
  onLeft: boolean;
  role?: string;
}

/** What a supertag says. The features of each side run from the outside in. */
export interface Valence {
  category: string;
  features: Feature[];
}

/** The role of a content verb towards its support verb. Supertags do not write it. */
export const CONTENT_ROLE = "argC";

export const EXOCENTRIC = "mr";

export function formatSupertag({ category, features }: Valence): string {
  let left = category;
  let right = "";
  for (const { marker, category: other, onLeft, role } of features) {
    const argument =
      role === undefined || role === CONTENT_ROLE
        ? ""
        : (EXOCENTRIC.includes(marker) ? "i" : "a") + role.slice(3).toLowerCase();
    if (onLeft) left += `-${marker}${other}${argument}`;
    else right = `-${marker}${other}${argument}${right}`;
  }
  return `${left}-x${right}`;
}

/** Says why a feature cannot follow those before it, or gives undefined if it can. */
function featureFault(text: string, onLeft: boolean, before: readonly Feature[]): string | undefined {
  const [marker] = text;
  if (!/^[sctmre]./.test(text)) return "a feature starts with s, c, t, m, r or e and a part of speech";
  if (!CATEGORIES.includes(text[1])) return `"${text[1]}" is no part of speech`;
  const role = marker === "e" ? /^$/ : EXOCENTRIC.includes(marker) ? /^(?:i[0-4ml])?$/ : /^(?:a[0-4ml])?$/;
  if (!role.test(text.slice(2)))
    return "a role is a0 to a4, am or al after s, c and t; the same with i after m and r; and none after e";
  if (!onLeft && "tr".includes(marker)) return "clitics and referents stand on the left";
  const repeats = before.some((other) => other.marker === marker && (marker !== "e" || other.onLeft === onLeft));
  return repeats && "smre".includes(marker) ? `there is a second "${marker}"` : undefined;
}

/** Throws a DataError that names the column of what is ill-formed. */
export function parseSupertag(supertag: string): Valence {
  const [category, ...parts] = supertag.split("-");
  const refuse = (column: number, reason: string): DataError =>
    new DataError(`supertag "${supertag}", column ${column}: ${reason}.`);
  if (!CATEGORIES.includes(category))
    throw refuse(1, `it must start with a part of speech, one of ${CATEGORIES.join(" ")}`);
  const position = parts.indexOf("x");
  if (position < 0) throw refuse(supertag.length + 1, 'an "x" must mark the word\'s own place');
  const features: Feature[] = [];
  let column = 3;
  parts.forEach((text, i) => {
    const fault = i === position ? undefined : featureFault(text, i < position, features);
    if (fault !== undefined) throw refuse(column, fault);
    const role = text.length > 2 ? `arg${text[3].toUpperCase()}` : undefined;
    if (i !== position)
      features.splice(Math.min(i, position), 0, {
        marker: text[0] as Marker,
        category: text[1],
        onLeft: i < position,
        role,
      });
    column += text.length + 1;
  });
  if (features.filter(({ marker }) => marker === "e").length === 1)
    throw refuse(supertag.indexOf("-e") + 2, 'a connector needs an "e" on each side');
  return { category, features };
}
