/** Lexical entries from supertags (Chiruzzo, "Statistical Deep Parsing for Spanish", 3.2 and 4.6). */
import type { Word } from "@hondo/sentence";
import { EXOCENTRIC, parseSupertag, type Marker, type Valence } from "../supertag.js";
import { atom, list, type FeatureStructure } from "../unification/feature-structure.js";

const AGREEMENT: Record<string, Record<string, string | undefined>> = {
  NUM: { "Number=Sing": "s", "Number=Plur": "p" },
  GEN: { "Gender=Masc": "m", "Gender=Fem": "f" },
  PER: { "Person=1": "1", "Person=2": "2", "Person=3": "3" },
};

const matrix = (features: FeatureStructure["features"], type?: string): FeatureStructure => ({
  ...(type !== undefined && { type }),
  features,
});

/** A possessive's person is its possessor's, and agrees with nothing. */
function agreementOf(word: Word | undefined): FeatureStructure {
  const feats = Object.entries(word?.feats ?? {}).filter(
    ([name]) => name !== "Person" || word?.feats.Poss === undefined,
  );
  const values = Object.entries(AGREEMENT).flatMap(([feature, table]) =>
    feats.flatMap(([name, value]) => table[`${name}=${value}`] ?? []).map((type) => [feature, atom(type)] as const),
  );
  return matrix(Object.fromEntries(values));
}

/** `words` are the leaf's: none for a null subject, and undefined for an entry without a word. */
export function entryOf({ category, features }: Valence, words?: readonly Word[]): FeatureStructure {
  const slots = features
    .toReversed()
    .map((feature) => ({ ...feature, expression: matrix({ HEAD: atom(feature.category) }) }));
  const expected = (marker: Marker, onLeft?: boolean): FeatureStructure =>
    list(
      slots
        .filter((slot) => slot.marker === marker && (onLeft ?? slot.onLeft) === slot.onLeft)
        .map((slot) => slot.expression),
    );
  // An argument that is doubled by a clitic has both in its list.
  const roles = new Map<string, FeatureStructure[]>();
  for (const { marker, role, expression } of slots) {
    const name = `${EXOCENTRIC.includes(marker) ? "IS_" : ""}${role?.toUpperCase() ?? ""}`;
    if (role !== undefined) roles.set(name, [...(roles.get(name) ?? []), expression]);
  }
  return matrix(
    {
      ...(words && {
        PHON: atom(words.map((word) => word.form).join("_") || "∅"),
        WORDS: list(words.map((word) => atom(String(word.id)))),
      }),
      // The first word of a name or a fixed phrase says nothing of the whole.
      HEAD: matrix({ AGR: agreementOf(words?.length === 1 || category === "v" ? words?.[0] : undefined) }, category),
      VAL: matrix({
        SPEC: expected("s"),
        COMP: expected("c"),
        CLITIC: expected("t"),
        MOD: expected("m"),
        LEFT_COORD: expected("e", true),
        RIGHT_COORD: expected("e", false),
      }),
      NONLOCAL: matrix({ REL: expected("r") }),
      SEM: matrix(
        Object.fromEntries(
          [...roles].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, expressions]) => [name, list(expressions)]),
        ),
      ),
    },
    "word",
  );
}

/** The entry of a supertag. Its complements on the right come before those on the left. */
export function lexicalEntry(supertag: string): FeatureStructure {
  return entryOf(parseSupertag(supertag));
}
