/** Where words stand in the input, and how they are written there. */
import { wordsInToken, type TokenisedSentence } from "./columns/token-columns.js";
import { ABSENT } from "./columns/vocabulary.js";
import { withoutMarkup } from "./plain.js";
import { withoutMarks, type Sentence } from "./sentence.js";
import { wordOf, type WordOrId } from "./tree.js";

/** `text` is without markup, and has `…` where words are left out. */
export interface Span {
  text: string;
  start: number;
  end: number;
}

const folded = (text: string): string => (/^\w*$/.test(text) ? text : withoutMarks(text, "NFD")).toLowerCase();

/** Gives the spans of one sentence, for ids in rising order. */
export type SpanFinder = (ids: readonly number[]) => Span;

type Offsets = [start: number, end: number];

/** Where each word of a token starts, and where the last ends. Undefined if they have run together, as in `del`. */
function wordBoundaries(text: string, forms: readonly string[]): number[] | undefined {
  const boundaries = [text.length];
  for (const form of forms.slice(1).reverse()) {
    const rest = text.slice(0, boundaries[0]).replace(/-$/, "");
    if (!folded(rest).endsWith(folded(form))) return undefined;
    boundaries.unshift(rest.length - form.length);
  }
  const written = folded(text.slice(0, boundaries[0]));
  return written !== "" && written.slice(0, 2) === folded(forms[0]).slice(0, 2) ? [0, ...boundaries] : undefined;
}

/** Gives the offsets of one of a token's several words. */
function offsetsInToken({ text, start, end }: Span, forms: readonly string[], place: number): Offsets {
  const boundaries = wordBoundaries(text, forms);
  if (!boundaries) return [start, end];
  const [from, to] = boundaries.slice(place);
  return [start + from, start + to - Number(text[to - 1] === "-" && to < text.length)];
}

function spanIn(sentence: Span, ids: readonly number[], offsetsOf: (id: number) => Offsets): Span {
  const textOf = ([start, end]: Offsets): string => sentence.text.slice(start - sentence.start, end - sentence.start);
  const first = ids[0];
  const last = ids[ids.length - 1];
  const start = offsetsOf(first)[0];
  const end = offsetsOf(last)[1];
  // Most spans have no gap, so only their ends need to be found.
  if (last - first === ids.length - 1) return { text: textOf([start, end]), start, end };
  const runs: Offsets[] = [];
  ids.forEach((id, i) => {
    const word = offsetsOf(id);
    const run = runs.at(-1);
    if (run && (id === ids[i - 1] + 1 || word[0] <= run[1])) run[1] = word[1];
    else runs.push(word);
  });
  return { text: runs.map(textOf).join(" … "), start, end };
}

export function spanFinder(sentence: Sentence): SpanFinder {
  const shown = withoutMarkup(sentence);
  const tokenOfWord: number[] = [];
  sentence.tokens.forEach(({ words }, i) => {
    for (const id of words) tokenOfWord[id - 1] = i;
  });
  /** Gives a word's offsets, with or without the markup. Markup inside a token hides the boundaries of its words. */
  function offsetsOf({ tokens, words }: Sentence, id: number): Offsets {
    const token = tokens[tokenOfWord[id - 1]];
    if (token.words.length === 1 || token.plain !== undefined) return [token.start, token.end];
    const forms = token.words.map((one) => words[one - 1].form);
    return offsetsInToken(token, forms, id - token.words[0]);
  }
  return (ids) => {
    const span = spanIn(shown, ids, (id) => offsetsOf(shown, id));
    if (shown === sentence) return span;
    return { text: span.text, start: offsetsOf(sentence, ids[0])[0], end: offsetsOf(sentence, ids[ids.length - 1])[1] };
  };
}

/** The same for a sentence in columns, which must have no markup. */
export function spanFinderInColumns(sentence: TokenisedSentence): SpanFinder {
  const { rows, root, length } = sentence;
  const { strings } = rows.vocabulary;
  function offsetsOf(id: number): Offsets {
    let row = root + id;
    while (rows.tokenText[row] === ABSENT) row--;
    const start = sentence.start + rows.tokenStart[row];
    const end = sentence.start + rows.tokenEnd[row];
    const count = wordsInToken(rows, row, root + length);
    if (count === 1) return [start, end];
    const forms: string[] = [];
    for (let word = row; word < row + count; word++) forms.push(strings[rows.form[word]]);
    return offsetsInToken({ text: strings[rows.tokenText[row]], start, end }, forms, root + id - row);
  }
  return (ids) => spanIn(sentence, ids, offsetsOf);
}

/** The words as they are written: `al día`, and not `a el día`. A word of a contraction stands for all of it. */
export function spanOf(sentence: Sentence, words: readonly WordOrId[]): Span {
  if (words.length === 0) throw new RangeError("a span needs a word.");
  const ids = new Set(words.map((word) => wordOf(sentence, word).id));
  return spanFinder(sentence)([...ids].sort((a, b) => a - b));
}
