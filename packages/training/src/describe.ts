/** Derives a model's description from its training sentences. It gets a head for each layer that they have. */
import { countByKey, Counter } from "@hondo/collections";
import { SPELLING_SLOTS, TAGGER_HEADS, type HeadPlan } from "@hondo/inference";
import { DataError } from "@hondo/io";
import { languageOf } from "@hondo/languages";
import { linesOfEntries, linesOfWords, type Description, type Recipe, type Variation } from "@hondo/models";
import type { HeadSpec } from "@hondo/native-cky";
import { outline, type Sentence, type Word } from "@hondo/sentence";
import { keyOf } from "@hondo/text";
import { segmenterFor, tokenSplits } from "@hondo/text/training";
import { everydayRelations } from "./borrowed.js";

export const VECTOR_SIZE = 96;
const MIN_VARIED_COUNT: Record<string, number> = { tag: 2, lemma: 10 };

/** What training shows or knows besides the sentences. */
export interface Extras extends Pick<Variation, "lemmas"> {
  /** This is a sample of the varied sentences, if the epochs will show any. */
  varied?: readonly Sentence[];
  borrowed?: readonly Sentence[];
}

function headsAndLabels(
  sentences: readonly Sentence[],
  plans: readonly HeadPlan[],
): { heads: HeadSpec[]; labels: Description["labels"] } {
  const trees = sentences.map(({ hpsg }) => hpsg && outline(hpsg));
  const labels: Description["labels"] = {};
  const heads = plans.flatMap(({ name, kind, onLeaves, hidden, paths, classes, answers }): HeadSpec[] => {
    if (!sentences.some((sentence, i) => answers(sentence, trees[i]))) return [];
    if (typeof classes === "number") return [{ name, kind, onLeaves, hidden, classes }];
    const seen = sentences
      .flatMap((sentence, i) => answers(sentence, trees[i])?.labels ?? [])
      .filter((label) => typeof label === "string");
    const first = typeof classes.first === "function" ? classes.first(sentences) : (classes.first ?? []);
    const names = [...new Set([...first, ...new Counter(seen).ranked(classes.least)])];
    labels[name] = names;
    return [{ name, kind, onLeaves, hidden, paths, classes: names.length }];
  });
  if (!labels.tag) throw new DataError("the training sentences have no UPOS tags.");
  if (!labels.lemma) {
    labels.lemma = ["k\t\t"];
    heads.push({ name: "lemma", kind: "token", hidden: 2, classes: 1 });
  }
  return { heads, labels };
}

type Entry = Pick<Word, "upos" | "form" | "lemma">;

/** The varied sentences add no form, but may show that one has another lemma too. */
function unambiguousLemmas(own: readonly Entry[], { varied = [], lemmas: listed = [] }: Extras): Description["lemmas"] {
  const keyOfEntry = ({ upos = "", form }: Entry): string => `${upos} ${form}`;
  const seen = new Set(own.map(keyOfEntry));
  const words = [
    ...own,
    ...varied
      .flatMap((sentence) => sentence.words)
      .filter((word) => word.upos === "VERB" && seen.has(keyOfEntry(word))),
    ...listed.filter((entry) => !seen.has(keyOfEntry(entry))),
  ];
  return new Counter(words.flatMap((word) => word.upos ?? [])).ranked().map((upos) => {
    const tagged = words.filter((word) => word.upos === upos);
    const lemmas = countByKey(
      tagged.flatMap(({ form, lemma }) => (lemma === undefined ? [] : [[form, lemma] as const])),
    );
    const unambiguous = [...lemmas].filter(([, counter]) => counter.ranked().length === 1);
    return [upos, linesOfEntries(unambiguous.map(([form, counter]) => [form, counter.ranked()[0]] as const))];
  });
}

/** Adds the tags and lemma scripts that only varied sentences have. A script must be commoner, since each costs time. */
function addVariedClasses(labels: Description["labels"], varied: readonly Sentence[]): void {
  for (const { name, answers } of TAGGER_HEADS) {
    const seen = varied
      .flatMap((sentence) => answers(sentence, undefined)?.labels ?? [])
      .filter((label) => typeof label === "string");
    labels[name] = [...new Set([...(labels[name] ?? []), ...new Counter(seen).ranked(MIN_VARIED_COUNT[name])])];
  }
}

export function describe(
  sentences: readonly Sentence[],
  plans: readonly HeadPlan[],
  vectorWords: string[],
  recipe: Recipe,
  extras: Extras = {},
): Description {
  const words = sentences.flatMap((sentence) => sentence.words);
  const forms = new Counter(words.map((word) => keyOf(word.form))).ranked(2).filter((key) => key !== "");
  const { heads, labels } = headsAndLabels(sentences, plans);
  const language = languageOf(recipe.language);
  addVariedClasses(labels, extras.varied ?? []);
  labels.relation &&= [
    ...new Set([...labels.relation, ...everydayRelations([...(extras.varied ?? []), ...(extras.borrowed ?? [])])]),
  ];
  for (const head of heads) head.classes = labels[head.name]?.length ?? head.classes;
  const tables = plans
    .filter(({ name }) => heads.some((head) => head.name === name))
    .reduce<Partial<Description>>((all, plan) => ({ ...all, ...plan.tables?.(sentences) }), {});
  const vectorSize = vectorWords.length > 0 ? VECTOR_SIZE : 4;
  const buckets = Math.min(1 << 15, 256 + words.length);
  return {
    language: recipe.language,
    networks: {
      segmenter: segmenterFor(language, words.length),
      parser: {
        tables: [
          { name: "vectors", rows: Math.max(1, vectorWords.length), size: vectorSize, slots: 1, frozen: true },
          { name: "forms", rows: forms.length + 2, size: 64, slots: 1 },
          { name: "spelling", rows: buckets, size: 64, slots: SPELLING_SLOTS },
        ],
        hidden: recipe.hidden,
        wordLayers: recipe.layers,
        leafLayers: heads.some((head) => head.onLeaves) ? 1 : 0,
        heads,
      },
    },
    labels,
    vectorWords: linesOfWords(vectorWords),
    forms: linesOfWords(forms),
    lemmas: unambiguousLemmas(words, extras),
    ...tokenSplits(sentences, language),
    ...tables,
    verbs: new Counter(
      words.flatMap(({ upos, lemma }) => (upos === "VERB" || upos === "AUX" ? (lemma ?? []) : [])),
    ).ranked(),
    abbreviations: language.abbreviations ?? { leading: [], closing: [] },
  };
}
