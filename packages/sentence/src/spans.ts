/** Where words stand in the input, and how they are written there. */
import { withoutMarkup } from "./plain.js";
import type { Sentence, Token } from "./sentence.js";
import { wordOf, type WordOrId } from "./tree.js";

/** `text` is without markup, and has `…` where words are left out. */
export interface Span {
  text: string;
  start: number;
  end: number;
}

const folded = (text: string): string =>
  (/^\w*$/.test(text) ? text : text.normalize("NFD").replace(/\p{M}/gu, "")).toLowerCase();

/** Where each word of a token starts, and where the last ends. Undefined if they have run together, as in `del`. */
function wordBoundaries({ text, words: ids }: Token, { words }: Sentence): number[] | undefined {
  const boundaries = [text.length];
  for (const id of ids.slice(1).reverse()) {
    const { form } = words[id - 1];
    const rest = text.slice(0, boundaries[0]).replace(/-$/, "");
    if (!folded(rest).endsWith(folded(form))) return undefined;
    boundaries.unshift(rest.length - form.length);
  }
  const written = folded(text.slice(0, boundaries[0]));
  const first = folded(words[ids[0] - 1].form);
  return written !== "" && written.slice(0, 2) === first.slice(0, 2) ? [0, ...boundaries] : undefined;
}

/** Gives the spans of one sentence, for ids in rising order. */
export function spanFinder(sentence: Sentence): (ids: readonly number[]) => Span {
  const shown = withoutMarkup(sentence);
  const tokenOfWord: number[] = [];
  sentence.tokens.forEach(({ words }, i) => {
    for (const id of words) tokenOfWord[id - 1] = i;
  });
  /** Gives a word's offsets, with or without the markup. Markup inside a token hides the boundaries of its words. */
  function rangeOf({ tokens }: Sentence, id: number): [start: number, end: number] {
    const token = tokens[tokenOfWord[id - 1]];
    const { text, start, end, words: ids, plain } = token;
    const boundaries = ids.length > 1 && plain === undefined ? wordBoundaries(token, sentence) : undefined;
    if (!boundaries) return [start, end];
    const [from, to] = boundaries.slice(id - ids[0]);
    return [start + from, start + to - Number(text[to - 1] === "-" && to < text.length)];
  }
  return (ids) => {
    const first = ids[0];
    const last = ids[ids.length - 1];
    // Most spans have no gap and no markup, so only their ends need to be found.
    if (shown === sentence && last - first === ids.length - 1) {
      const [start] = rangeOf(sentence, first);
      const [, end] = rangeOf(sentence, last);
      return { text: sentence.text.slice(start - sentence.start, end - sentence.start), start, end };
    }
    const runs: [start: number, end: number][] = [];
    ids.forEach((id, i) => {
      const [start, end] = rangeOf(shown, id);
      const run = runs.at(-1);
      if (run && (id === ids[i - 1] + 1 || start <= run[1])) run[1] = end;
      else runs.push([start, end]);
    });
    return {
      text: runs.map(([start, end]) => shown.text.slice(start - shown.start, end - shown.start)).join(" … "),
      start: rangeOf(sentence, first)[0],
      end: rangeOf(sentence, last)[1],
    };
  };
}

/** The words as they are written: `al día`, and not `a el día`. A word of a contraction stands for all of it. */
export function spanOf(sentence: Sentence, words: readonly WordOrId[]): Span {
  if (words.length === 0) throw new RangeError("a span needs a word.");
  const ids = new Set(words.map((word) => wordOf(sentence, word).id));
  return spanFinder(sentence)([...ids].sort((a, b) => a - b));
}
