/**
 * Sentences on their way from a worker to the caller's thread, which must rebuild those of all workers. Words and
 * tokens go as numbers and a table of strings, which is several times quicker to read than a clone or JSON.
 */
import type { Features, Sentence, Token, Word } from "@hondo/sentence";

export interface PackedSentences {
  /**
   * For each sentence, its number of tokens and of words, or two zeros if the tables have it whole. For each token: its
   * start and its end in the sentence, and its number of words. For each word: its form, lemma, tag, features, head and
   * relation.
   */
  numbers: Int32Array;
  /** The strings are joined, with the end of each. As JSON, each would be looked up in V8's table when it is read. */
  strings: { joined: string; ends: Int32Array };
  /** This JSON holds the features, and the other fields of each sentence. */
  tables: string;
  /** The sentences of a row share its record, so the tables have only an index into these. */
  records: unknown[];
}

const TOKEN_FIELDS = ["text", "start", "end", "words"];
const WORD_FIELDS = ["id", "form", "lemma", "upos", "feats", "head", "deprel"];
const WORD_FIELDS_WITHOUT_TREE = 5;
const ABSENT = -1;

/** Counts the object's fields. It gives 0 unless they are the first of `fields`, in order, and all have values. */
function countFields(object: object, fields: readonly string[]): number {
  let count = 0;
  for (const name in object)
    if (name !== fields[count++] || (object as Record<string, unknown>)[name] === undefined) return 0;
  return count;
}

/** Whether the sentence's words and tokens can be packed without loss. That holds for nearly all parsed text. */
function isRegular({ text, start, tokens, words }: Sentence): boolean {
  if (typeof text !== "string" || !Array.isArray(tokens)) return false;
  let id = 0;
  const isRegularToken = (token: Token): boolean =>
    countFields(token, TOKEN_FIELDS) === TOKEN_FIELDS.length &&
    token.text.length === token.end - token.start &&
    token.start >= start &&
    text.startsWith(token.text, token.start - start) &&
    token.words.every((word) => word === ++id);
  const isRegularWord = (word: Word): boolean => {
    const count = countFields(word, WORD_FIELDS);
    return count === WORD_FIELDS.length || count === WORD_FIELDS_WITHOUT_TREE;
  };
  return tokens.every(isRegularToken) && words.every(isRegularWord);
}

class Table<T> {
  private readonly indices = new Map<T, number>();

  indexOf(value: T | undefined): number {
    if (value === undefined) return ABSENT;
    const known = this.indices.get(value);
    return known ?? this.indices.set(value, this.indices.size).size - 1;
  }

  values(): T[] {
    return [...this.indices.keys()];
  }
}

export class SentencePacker {
  private readonly numbers: number[] = [];
  private readonly strings = new Table<string>();
  private readonly features = new Table<Features>();
  private readonly records = new Table<unknown>();
  private readonly rest: string[] = [];

  readonly add = (sentence: Sentence): void => {
    const { numbers, strings } = this;
    const { start, tokens, words, record } = sentence;
    const rest = { ...sentence, record: record && this.records.indexOf(record) };
    if (!isRegular(sentence)) {
      this.rest.push(JSON.stringify(rest));
      numbers.push(0, 0);
      return;
    }
    // The two fields keep their places, since a sentence's JSON has its fields in their order.
    this.rest.push(JSON.stringify({ ...rest, tokens: null, words: null }));
    numbers.push(tokens.length, words.length);
    for (const token of tokens) numbers.push(token.start - start, token.end - start, token.words.length);
    for (const { form, lemma, upos, feats, head = ABSENT, deprel } of words) {
      numbers.push(strings.indexOf(form), strings.indexOf(lemma), strings.indexOf(upos));
      numbers.push(this.features.indexOf(feats), head, strings.indexOf(deprel));
    }
  };

  finish(): PackedSentences {
    const strings = this.strings.values();
    let end = 0;
    return {
      numbers: new Int32Array(this.numbers),
      strings: { joined: strings.join(""), ends: new Int32Array(strings.map(({ length }) => (end += length))) },
      tables: `[${JSON.stringify(this.features.values())},[${this.rest.join()}]]`,
      records: this.records.values(),
    };
  }
}

export function unpackSentences({ numbers, strings: { joined, ends }, tables, records }: PackedSentences): Sentence[] {
  const [features, sentences] = JSON.parse(tables) as [Features[], Sentence[]];
  const strings: string[] = [];
  for (let i = 0; i < ends.length; i++) strings.push(joined.slice(i === 0 ? 0 : ends[i - 1], ends[i]));
  let at = 0;

  function readTokens({ text, start: origin }: Sentence, count: number): Token[] {
    const tokens = new Array<Token>(count);
    for (let i = 0, id = 0; i < count; i++, at += 3) {
      const start = numbers[at];
      const end = numbers[at + 1];
      const words = numbers[at + 2] === 1 ? [++id] : Array.from({ length: numbers[at + 2] }, () => ++id);
      tokens[i] = { text: text.slice(start, end), start: origin + start, end: origin + end, words };
    }
    return tokens;
  }

  function readWords(count: number): Word[] {
    const words = new Array<Word>(count);
    for (let id = 1; id <= count; id++, at += 6) {
      const form = strings[numbers[at]];
      const lemma = strings[numbers[at + 1]];
      const upos = strings[numbers[at + 2]];
      const feats = { ...features[numbers[at + 3]] };
      const head = numbers[at + 4];
      words[id - 1] =
        head === ABSENT
          ? { id, form, lemma, upos, feats }
          : { id, form, lemma, upos, feats, head, deprel: strings[numbers[at + 5]] };
    }
    return words;
  }

  for (const sentence of sentences) {
    const tokenCount = numbers[at++];
    const wordCount = numbers[at++];
    if (sentence.record !== undefined) sentence.record = records[Number(sentence.record)] as Sentence["record"];
    if (wordCount === 0) continue;
    sentence.tokens = readTokens(sentence, tokenCount);
    sentence.words = readWords(wordCount);
  }
  return sentences;
}
