/** A sentence on its way through the layers. Its words stay in columns, and become objects only for a caller who asks. */
import type { ByteWriter } from "@hondo/collections";
import type { Sentence, Token, Word } from "../sentence.js";
import { tokensOf, type TokenisedSentence } from "./token-columns.js";
import type { WordColumns } from "./word-columns.js";

/** A layer of one sentence that is kept as numbers until it is written, or until a caller asks for its objects. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It ties a packed layer to its field's type.
export abstract class PackedLayer<Value> {
  abstract unpack(): Value;
  /** Writes the same bytes as `JSON.stringify` makes of the unpacked value. */
  abstract writeJson(out: ByteWriter): void;
}

type OtherFields = Omit<Sentence, "text" | "start" | "end" | "tokens" | "words">;
type Packable = "hpsg" | "deep" | "tesniere";

/** A sentence's fields besides its text, its tokens and its words. They are written in the order in which they were set. */
export type SentenceFields = {
  [Name in keyof OtherFields]: Name extends Packable
    ? OtherFields[Name] | PackedLayer<NonNullable<OtherFields[Name]>>
    : OtherFields[Name];
};

const unpacked = <Value>(value: Value | PackedLayer<Value>): Value =>
  value instanceof PackedLayer ? value.unpack() : value;

export class ParsedSentence implements TokenisedSentence {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly root: number;
  readonly length: number;
  private wordObjects?: readonly Word[];
  private tokenObjects?: Token[];

  /** `index` is the sentence's place among those of `rows`. A caller who gave its words also gave its tokens. */
  constructor(
    readonly rows: WordColumns,
    readonly index: number,
    { text, start, end }: Pick<Sentence, "text" | "start" | "end">,
    readonly given?: Pick<Sentence, "tokens">,
    readonly fields: SentenceFields = {},
  ) {
    this.text = text;
    this.start = start;
    this.end = end;
    this.root = rows.roots[index];
    this.length = rows.lengths[index];
  }

  /** The words as objects. They are made once, so ask only when the tags and the dependency tree are final. */
  get words(): readonly Word[] {
    return (this.wordObjects ??= this.rows.wordsOf(this.index));
  }

  get tokens(): Token[] {
    return this.given ? this.given.tokens : (this.tokenObjects ??= tokensOf(this));
  }

  /** Makes the plain object. One that a caller may change needs its own features for each word. */
  toSentence(ownFeatures = false): Sentence {
    const { text, start, end, tokens, fields } = this;
    const sentence = { text, start, end, tokens, words: this.rows.wordsOf(this.index, ownFeatures) };
    for (const name in fields)
      (sentence as Record<string, unknown>)[name] = unpacked<unknown>(fields[name as keyof SentenceFields]);
    return sentence;
  }
}
