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

const bare = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Where each word of a token starts, and where the last ends. Undefined if they have run together, as in `del`. */
function cutsOf({ text, words: ids }: Token, { words }: Sentence): number[] | undefined {
  const cuts = [text.length];
  for (const id of ids.slice(1).reverse()) {
    const [{ form }, rest] = [words[id - 1], text.slice(0, cuts[0]).replace(/-$/, "")];
    if (!bare(rest).endsWith(bare(form))) return undefined;
    cuts.unshift(rest.length - form.length);
  }
  const [written, first] = [text.slice(0, cuts[0]), words[ids[0] - 1].form].map(bare);
  return written !== "" && written.slice(0, 2) === first.slice(0, 2) ? [0, ...cuts] : undefined;
}

/** Gives the spans of one sentence, for ids in rising order. */
export function spannerOf(sentence: Sentence): (ids: readonly number[]) => Span {
  const shown = withoutMarkup(sentence);
  const places = sentence.tokens.flatMap(({ words }, i) => words.map(() => i));
  /** Of a word in either of the two. Markup inside a token hides where its words part. */
  function rangeOf({ tokens }: Sentence, id: number): [start: number, end: number] {
    const { text, start, end, words: ids, plain } = tokens[places[id - 1]];
    const cuts = ids.length > 1 && plain === undefined ? cutsOf(tokens[places[id - 1]], sentence) : undefined;
    if (!cuts) return [start, end];
    const [from, to] = cuts.slice(id - ids[0]);
    return [start + from, start + to - Number(text[to - 1] === "-" && to < text.length)];
  }
  return (ids) => {
    const runs: [start: number, end: number][] = [];
    ids.forEach((id, i) => {
      const [[start, end], last] = [rangeOf(shown, id), runs.at(-1)];
      if (last && (id === ids[i - 1] + 1 || start <= last[1])) last[1] = end;
      else runs.push([start, end]);
    });
    return {
      text: runs.map(([start, end]) => shown.text.slice(start - shown.start, end - shown.start)).join(" … "),
      start: rangeOf(sentence, ids[0])[0],
      end: rangeOf(sentence, ids[ids.length - 1])[1],
    };
  };
}

/** The words as they are written: `al día`, and not `a el día`. A word of a contraction stands for all of it. */
export function spanOf(sentence: Sentence, words: readonly WordOrId[]): Span {
  if (words.length === 0) throw new RangeError("a span needs a word.");
  const ids = new Set(words.map((word) => wordOf(sentence, word).id));
  return spannerOf(sentence)([...ids].sort((a, b) => a - b));
}
