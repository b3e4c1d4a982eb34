/** Draws a model's description from its training sentences. It gets the heads whose layers they have. */
import type { HeadSpec } from "@hondo/native-cky";
import { DataError, outline, type Sentence } from "@hondo/treebank";
import type { Description } from "../file/description.js";
import { SPELLING_SLOTS } from "../network/word-features.js";
import { ABBREVIATIONS } from "../text/abbreviations.js";
import { BREAK_SLOTS } from "../text/breaks.js";
import { splitEnclitics } from "../text/enclitics.js";
import { keyOf } from "../text/spelling.js";
import { countByKey, Counter } from "./counter.js";
import { HEADS } from "./heads.js";
import type { Recipe } from "./recipe.js";

export const VECTOR_SIZE = 96;

function headsAndLabels(sentences: readonly Sentence[]): { heads: HeadSpec[]; labels: Description["labels"] } {
  const trees = sentences.map(({ hpsg }) => hpsg && outline(hpsg));
  const labels: Description["labels"] = {};
  const heads = HEADS.flatMap(({ name, kind, onLeaves, hidden, classes, answers }): HeadSpec[] => {
    if (!sentences.some((sentence, i) => answers(sentence, trees[i]))) return [];
    if (typeof classes === "number") return [{ name, kind, onLeaves, hidden, classes }];
    const seen = sentences
      .flatMap((sentence, i) => answers(sentence, trees[i])?.labels ?? [])
      .filter((label) => typeof label === "string");
    const names = [...new Set([...(classes.first ?? []), ...new Counter(seen).ranked(classes.least)])];
    labels[name] = names;
    return [{ name, kind, onLeaves, hidden, classes: names.length }];
  });
  if (!labels.tag) throw new DataError("the training sentences have no UPOS tags.");
  if (!labels.lemma) {
    labels.lemma = ["k\t\t"];
    heads.push({ name: "lemma", kind: "token", hidden: 2, classes: 1 });
  }
  return { heads, labels };
}

function unambiguousLemmas(sentences: readonly Sentence[]): Description["lemmas"] {
  const words = sentences.flatMap((sentence) => sentence.words);
  return new Counter(words.flatMap((word) => word.upos ?? [])).ranked().map((upos) => {
    const lemmas = countByKey(
      words.flatMap(({ form, lemma, upos: own }) =>
        own === upos && lemma !== undefined ? [[form, lemma] as const] : [],
      ),
    );
    return [
      upos,
      [...lemmas].flatMap(([form, counter]): [string, string][] =>
        counter.ranked().length === 1 ? [[form, counter.ranked()[0]]] : [],
      ),
    ];
  });
}

/** The commonest reading of each token that was split, or that the rules might split. */
function tokenSplits(sentences: readonly Sentence[]): Description["splits"] {
  const readings = countByKey(
    sentences.flatMap(({ tokens, words }) =>
      tokens.map(
        ({ text, words: ids }) => [text, ids.map((id) => words[id - 1].form.toLowerCase()).join("\t")] as const,
      ),
    ),
  );
  return [...readings].flatMap(([token, counter]): Description["splits"] => {
    const forms = counter.ranked()[0].split("\t");
    const looksSplit =
      splitEnclitics(
        token,
        () => true,
        () => true,
      ) !== undefined;
    return forms.length > 1 || looksSplit ? [[token, forms]] : [];
  });
}

export function describe(sentences: readonly Sentence[], vectorWords: string[], recipe: Recipe): Description {
  const words = sentences.flatMap((sentence) => sentence.words);
  const forms = new Counter(words.map((word) => keyOf(word.form))).ranked(2).filter((key) => key !== "");
  const { heads, labels } = headsAndLabels(sentences);
  const buckets = Math.min(1 << 15, 256 + words.length);
  return {
    language: recipe.language,
    networks: {
      segmenter: {
        tables: [{ name: "context", rows: buckets, size: 16, slots: BREAK_SLOTS }],
        hidden: 1,
        wordLayers: 0,
        leafLayers: 0,
        heads: [{ name: "break", kind: "token", hidden: 32, classes: 3 }],
      },
      parser: {
        tables: [
          { name: "vectors", rows: Math.max(1, vectorWords.length), size: VECTOR_SIZE, slots: 1, frozen: true },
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
    vectorWords,
    forms,
    lemmas: unambiguousLemmas(sentences),
    splits: tokenSplits(sentences),
    verbs: new Counter(
      words.flatMap(({ upos, lemma }) => (upos === "VERB" || upos === "AUX" ? (lemma ?? []) : [])),
    ).ranked(),
    abbreviations: ABBREVIATIONS[recipe.language] ?? { leading: [], closing: [] },
  };
}
