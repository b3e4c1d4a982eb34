/** What linking needs of a portion's sentences, as plain data that can go to another thread. */
import { concatFloats, concatInts } from "@hondo/native-cky/scoring";
import { isNewDocument, speakerOf, type ParsedSentence, type Sentence, type Span } from "@hondo/sentence";

/** Each mention has a record, a row of traits, and a label if it is no pronoun. */
interface Encoded {
  /** This is the language of the model that encoded them. */
  language: string;
  records: Float32Array;
  traits: Int32Array;
  labels: (Span | undefined)[];
}

export interface FoundSentence extends Pick<Sentence, "comments" | "line" | "documentId" | "speaker"> {
  words: number;
  mentions: number;
}

/** Sentences in a row that one model has parsed. */
export interface FoundRun extends Encoded {
  sentences: FoundSentence[];
}

const encodings = new WeakMap<ParsedSentence, Encoded>();

export function noteFound(sentence: ParsedSentence, encoded: Encoded): void {
  encodings.set(sentence, encoded);
}

/** `place` has what the sentence was given with, since a parse does not keep the row of a given sentence. */
export interface PlacedSentence {
  parsed: ParsedSentence;
  place: Pick<Sentence, "line" | "documentId" | "speaker" | "comments">;
}

function runOf(sentences: readonly PlacedSentence[]): FoundRun {
  const encoded = sentences.map(({ parsed }) => encodings.get(parsed));
  return {
    language: encoded[0]?.language ?? "",
    records: concatFloats(encoded.map((one) => one?.records ?? [])),
    traits: concatInts(encoded.map((one) => one?.traits ?? [])),
    labels: encoded.flatMap((one) => one?.labels ?? []),
    sentences: sentences.map(({ parsed: { length, fields }, place }) => ({
      words: length,
      mentions: fields.mentions?.length ?? 0,
      comments: isNewDocument(fields) ? fields.comments : undefined,
      line: place.line,
      documentId: place.documentId,
      speaker: speakerOf(place),
    })),
  };
}

export function foundIn(sentences: readonly PlacedSentence[]): FoundRun[] {
  const runs: FoundRun[] = [];
  let first = 0;
  sentences.forEach(({ parsed }, i) => {
    if (i + 1 < sentences.length && sentences[i + 1].parsed.fields.language === parsed.fields.language) return;
    runs.push(runOf(sentences.slice(first, i + 1)));
    first = i + 1;
  });
  return runs;
}
