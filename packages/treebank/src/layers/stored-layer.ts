/** How a layer is kept in files. JSON, CoNLL-U's comments and the server's OpenAPI description all follow from it. */
import type { Sentence } from "@hondo/sentence";
import * as v from "valibot";

export interface StoredLayer {
  /** Its field in a sentence, and its name in a CoNLL-U comment. */
  field: keyof Sentence;
  shape: v.GenericSchema;
  /** A recursive shape needs a name to refer to itself by. */
  shapeName?: string;
  /** Says where the layer does not fit the words, if anywhere. It is called only once the shape has been checked. */
  referenceFault?(sentence: Sentence): string | undefined;
  /** Writes the layer on one line. The default is its JSON. */
  comment?(sentence: Sentence): string;
  /** A layer has this if CoNLL-U keeps it in the words' MISC column, and not in a comment. Any id that it writes starts with the prefix. */
  misc?: {
    read(sentence: Sentence): unknown;
    write(sentence: Sentence, idPrefix: string): Pick<Sentence, "words" | "emptyNodes">;
  };
}

export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const ids = v.array(count);
export const cell = v.pipe(v.string(), v.regex(/^[^\t\r\n]+$/, "expected text without tabs or line breaks"));
export const features = v.record(cell, cell);

/** Chooses one of two shapes by whether the value has a key, since a plain union would not say what is wrong within. */
export function eitherBy(key: string, having: () => v.GenericSchema, lacking: () => v.GenericSchema): v.GenericSchema {
  return v.lazy((value) => {
    if (value === undefined) return v.union([having(), lacking()]);
    return typeof value === "object" && value !== null && key in value ? having() : lacking();
  });
}

export const isWordOf = ({ words }: Sentence, id: number): boolean => id >= 1 && id <= words.length;

export const listsEachWord = ({ words }: Sentence, list: readonly number[]): boolean =>
  list.length === words.length && list.every((id, i) => id === i + 1);
