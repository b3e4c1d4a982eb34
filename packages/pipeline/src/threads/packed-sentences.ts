/**
 * Sentences on their way from a worker to the caller's thread, which makes their objects. The columns go as one buffer,
 * without a copy, and with a vocabulary of only the strings that they use.
 */
import { ByteWriter } from "@hondo/collections";
import { ParsedSentence, Vocabulary, WordColumns, type Sentence, type SentenceFields } from "@hondo/sentence";
import { writeFields } from "@hondo/treebank";

export interface PackedSentences {
  numbers: Int32Array;
  lengths: readonly number[];
  /** The strings are joined, with the end of each. As a list, each would be cloned by itself. */
  strings: { joined: string; ends: Int32Array };
  /** This JSON holds all else of each sentence. */
  rest: string;
  /** The sentences of a row share its record, so the JSON has only an index into these. */
  records: unknown[];
}

type Rest = Pick<Sentence, "text" | "start" | "end"> & { given?: Pick<Sentence, "tokens"> } & SentenceFields;

/** Copying asks once for each id that the columns use, so no string needs to be looked up. */
class StringList extends Vocabulary {
  override idOf(text: string): number {
    return this.strings.push(text) - 1;
  }
}

export class SentencePacker {
  private readonly sentences: ParsedSentence[] = [];
  private readonly rest = new ByteWriter();
  private readonly records: unknown[] = [];

  readonly add = (sentence: ParsedSentence): void => {
    const { records, rest } = this;
    const { text, start, end, given, fields } = sentence;
    if (fields.record && fields.record !== records.at(-1)) records.push(fields.record);
    const head: Rest = { text, start, end, given: given && { tokens: given.tokens } };
    rest.text(this.sentences.length > 0 ? "," : "").text(JSON.stringify(head).slice(0, -1));
    writeFields(rest, fields.record ? { ...fields, record: { index: records.length - 1 } } : fields);
    rest.text("}");
    this.sentences.push(sentence);
  };

  finish(): PackedSentences {
    const { sentences, records } = this;
    const words = new WordColumns(
      new StringList(),
      sentences.map(({ length }) => length),
    );
    words.copy(sentences);
    const { strings } = words.vocabulary;
    let end = 0;
    return {
      numbers: words.numbers,
      lengths: words.lengths,
      strings: { joined: strings.join(""), ends: new Int32Array(strings.map(({ length }) => (end += length))) },
      rest: `[${new TextDecoder().decode(this.rest.bytes)}]`,
      records,
    };
  }
}

export function unpackParsed({
  numbers,
  lengths,
  strings: { joined, ends },
  rest,
  records,
}: PackedSentences): ParsedSentence[] {
  const strings: string[] = [];
  for (let i = 0; i < ends.length; i++) strings.push(joined.slice(i === 0 ? 0 : ends[i - 1], ends[i]));
  const words = new WordColumns(new Vocabulary(strings), lengths, numbers);
  return (JSON.parse(rest) as Rest[]).map(({ text, start, end, given, ...fields }, i) => {
    if (fields.record) fields.record = records[fields.record.index as number] as Sentence["record"];
    return new ParsedSentence(words, i, { text, start, end }, given, fields);
  });
}
