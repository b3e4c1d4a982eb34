/** How a layer is kept in files. JSON, CoNLL-U's comments and the server's OpenAPI description all follow from it. */
import type { Sentence, Word } from "@hondo/sentence";
import * as v from "valibot";

export interface StoredLayer {
  /** Its field in a sentence, and its name in a CoNLL-U comment. */
  field: keyof Sentence;
  shape: v.GenericSchema;
  /** A recursive shape needs a name to refer to itself by. */
  shapeName?: string;
  /** For a sentence that has the layer in that shape: where it does not fit the words, if anywhere. */
  referenceFault?(sentence: Sentence): string | undefined;
  /** The layer on one line. By default, its JSON. */
  comment?(sentence: Sentence): string;
  /** For a layer that CoNLL-U has in its words' MISC, and not in a comment. */
  misc?: { read(sentence: Sentence): unknown; write(sentence: Sentence): Word[] };
}

export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const ids = v.array(count);
export const cell = v.pipe(v.string(), v.regex(/^[^\t\r\n]+$/, "expected text without tabs or line breaks"));
export const features = v.record(cell, cell);

/** One of two shapes, by whether the value has a key. A plain union would not say what is wrong within. */
export function eitherBy(key: string, having: () => v.GenericSchema, lacking: () => v.GenericSchema): v.GenericSchema {
  return v.lazy((value) => {
    if (value === undefined) return v.union([having(), lacking()]);
    return typeof value === "object" && value !== null && key in value ? having() : lacking();
  });
}

export const isWordOf = ({ words }: Sentence, id: number): boolean => id >= 1 && id <= words.length;

export const listsEachWord = ({ words }: Sentence, list: readonly number[]): boolean =>
  list.length === words.length && list.every((id, i) => id === i + 1);
