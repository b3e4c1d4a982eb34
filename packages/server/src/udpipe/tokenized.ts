/** Gives sentences from plain text the comments and the MISC that UDPipe's tokenizer gives. */
import { DataError } from "@hondo/io";
import { sentenceOf, type Sentence } from "@hondo/sentence";
import { MAX_WORDS } from "@hondo/text";
import { escapeSpaces } from "@hondo/treebank";

export interface TokenizerOptions {
  ranges: boolean;
  normalizedSpaces: boolean;
}

/** A sentence is read and written in one piece, so its size is bounded as its words are. */
export const MAX_SENTENCE = 1000 * MAX_WORDS;

export function requireShort(length: number, line?: number): void {
  if (length > MAX_SENTENCE)
    throw new DataError(`a sentence has over ${MAX_SENTENCE} characters, with its white space. Shorten it.`, {
      file: "data",
      line,
    });
}

export function withComments(sentence: Sentence, index: number, opensParagraph: boolean): Sentence {
  const comments = [...(index === 0 ? ["# newdoc"] : []), ...(opensParagraph ? ["# newpar"] : [])];
  return { ...sentence, comments: [...comments, `# sent_id = ${index + 1}`, `# text = ${sentence.text}`] };
}

/** Turns offsets, which must not go back, from UTF-16 units into code points. */
function codePointCounter(text: string): (offset: number) => number {
  let units = 0;
  let points = 0;
  return (offset) => {
    for (; units < offset; points++) units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
    return points;
  };
}

export async function* tokenized(
  sentences: AsyncIterable<Sentence>,
  data: string,
  { ranges, normalizedSpaces }: TokenizerOptions,
): AsyncGenerator<Sentence> {
  const pointsTo = codePointCounter(data);
  let index = 0;
  let opensParagraph = true;

  function withSpacing({ tokens, words, start }: Sentence, next: number): Sentence {
    if (!normalizedSpaces) requireShort(next - (index === 0 ? 0 : start));
    const gaps = tokens.map(({ end }, i) => data.slice(end, tokens.at(i + 1)?.start ?? next));
    const spaced = sentenceOf(
      tokens.map(({ text, words: ids }, i) => ({ text, forms: ids.map(String), gap: gaps[i] && " " })),
    );
    tokens.forEach((token, i) => {
      const misc = [
        gaps[i] === "" && "SpaceAfter=No",
        !normalizedSpaces && index + i === 0 && start > 0 && `SpacesBefore=${escapeSpaces(data.slice(0, start))}`,
        !normalizedSpaces && gaps[i] !== "" && gaps[i] !== " " && `SpacesAfter=${escapeSpaces(gaps[i])}`,
        ranges && `TokenRange=${pointsTo(token.start)}:${pointsTo(token.end)}`,
      ].filter((item) => item !== false);
      if (token.words.length === 1) words[token.words[0] - 1].form = token.text;
      if (misc.length > 0)
        (token.words.length > 1 ? spaced.tokens[i] : words[token.words[0] - 1]).misc = misc.join("|");
    });
    const sentence = withComments({ ...spaced, words }, index++, opensParagraph);
    opensParagraph = /\n[^\n]*\n/.test(gaps[gaps.length - 1]);
    return sentence;
  }

  let last: Sentence | undefined;
  for await (const sentence of sentences) {
    if (last) yield withSpacing(last, sentence.start);
    last = sentence;
  }
  if (last) yield withSpacing(last, data.length);
}
