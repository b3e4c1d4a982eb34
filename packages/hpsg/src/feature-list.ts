/** Lists of a supertag's features. Equal lists are one object, so each supertag is spelt only once. */
import { ABSENT, perVocabulary, type Vocabulary } from "@hondo/sentence";
import { CATEGORIES } from "./lexicon.js";
import { formatSupertag, type Feature, type Marker, type Valence } from "./supertag.js";

export const Markers = { s: 0, c: 1, t: 2, m: 3, r: 4, e: 5 } as const satisfies Record<Marker, number>;
const MARKER_NAMES = Object.keys(Markers) as Marker[];

/** A feature is one integer. From the lowest bit up it has its side, its marker, its category and its role's id. */
export const featureOf = (marker: number, category: number, onLeft: boolean, role: number): number =>
  (onLeft ? 1 : 0) | (marker << 1) | (category << 4) | (role << 8);

export const markerOf = (feature: number): number => (feature >> 1) & 7;

export const withoutRole = (feature: number): number => feature & 0xff;

const unpackFeature = (feature: number, vocabulary: Vocabulary): Feature => ({
  marker: MARKER_NAMES[markerOf(feature)],
  category: CATEGORIES[(feature >> 4) & 15],
  onLeft: (feature & 1) === 1,
  role: vocabulary.stringOf(feature >> 8),
});

export class FeatureList {
  /** Every list grows from this one. The supertags go into the vocabulary, whose limits therefore hold for the lists too. */
  static readonly emptyIn = perVocabulary((vocabulary) => new FeatureList(vocabulary, undefined, 0));

  private readonly longer = new Map<number, FeatureList>();
  /** The id of the supertag that each category makes with this list, once that is known. */
  private readonly supertags = CATEGORIES.map(() => ABSENT);

  private constructor(
    private readonly vocabulary: Vocabulary,
    private readonly shorter: FeatureList | undefined,
    private readonly last: number,
  ) {}

  get features(): number[] {
    const features = this.shorter?.features;
    features?.push(this.last);
    return features ?? [];
  }

  with(feature: number): FeatureList {
    let list = this.longer.get(feature);
    if (!list) this.longer.set(feature, (list = new FeatureList(this.vocabulary, this, feature)));
    return list;
  }

  withAll(features: readonly number[]): FeatureList {
    return features.reduce<FeatureList>((list, feature) => list.with(feature), this);
  }

  valenceOf(category: number): Valence {
    const features = this.features.map((feature) => unpackFeature(feature, this.vocabulary));
    return { category: CATEGORIES[category], features };
  }

  supertagOf(category: number): number {
    return (this.supertags[category] ||= this.vocabulary.idOf(formatSupertag(this.valenceOf(category))));
  }
}
