/** White space as the value of SpacesAfter or SpacesBefore. */

const ESCAPES: Record<string, string | undefined> = {
  " ": "\\s",
  "\t": "\\t",
  "\r": "\\r",
  "\n": "\\n",
  "|": "\\p",
  "\\": "\\\\",
};
const SPACES = new Map(Object.entries(ESCAPES).map(([space, escape]) => [escape, space]));

const escapeOf = (space: string): string => ESCAPES[space] ?? `\\u${space.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function escapeSpaces(gap: string): string {
  // Each escape is made once, since a gap may be as long as its text.
  const escapes: (string | undefined)[] = [];
  return gap
    .split("")
    .map((space) => (escapes[space.charCodeAt(0)] ??= escapeOf(space)))
    .join("");
}

export function unescapeSpaces(value: string): string {
  return value.replace(
    /\\u[\da-f]{4}|\\./gi,
    (escape) => SPACES.get(escape) ?? (escape.length > 2 ? String.fromCharCode(parseInt(escape.slice(2), 16)) : escape),
  );
}
