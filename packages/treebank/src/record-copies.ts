/** Each line of output repeats the rest of its row. This keeps those copies in proportion to the row. */
import type { Sentence } from "@hondo/sentence";

type Fields = NonNullable<Sentence["record"]>;

/** A row's record is written whole at least once, and until its copies add up to this many characters of JSON. */
const WHOLE_COPIES = 200_000;
/** Each later copy has at most this many characters. */
const SHORT_COPY = 500;

/** The shortest fields that fit in a short copy, in their own order. */
function shortened(record: Fields): Fields {
  const fields = Object.entries(record).map((entry, place) => ({ entry, place, size: JSON.stringify(entry).length }));
  let room = SHORT_COPY;
  const kept = fields.sort((a, b) => a.size - b.size).filter(({ size }) => (room -= size) >= 0);
  return Object.fromEntries(kept.sort((a, b) => a.place - b.place).map(({ entry }) => entry));
}

/** One of these serves the lines of one output, in order. The sentences of a row share one record, so a new one starts a row. */
export class RecordCopies {
  private record?: Fields;
  private short?: Fields;
  private copiesLeft = 0;

  /** Gives the record for the next line: whole, or shortened. */
  next(record: Fields | undefined): Fields | undefined {
    if (!record) return undefined;
    if (record !== this.record) {
      this.record = record;
      this.short = undefined;
      this.copiesLeft = WHOLE_COPIES / JSON.stringify(record).length;
    }
    return this.copiesLeft-- > 0 ? record : (this.short ??= shortened(record));
  }

  /** Gives the sentence for the next line, with such a record. */
  of(sentence: Sentence): Sentence {
    const record = this.next(sentence.record);
    return record === sentence.record ? sentence : { ...sentence, record };
  }

  /** Whether the record is so short that every copy is whole, however many lines repeat it. */
  static isAlwaysWhole(record: Fields): boolean {
    return Object.keys(shortened(record)).length === Object.keys(record).length;
  }
}
