/** Reads CoNLL-U. A valid file, written back, gives the same bytes. */
import { DataError, readLines, type Line, type ReadOptions, type Source } from "@hondo/io";
import {
  parseFeatures,
  sentenceOf,
  treeFault,
  type Features,
  type LooseToken,
  type Sentence,
  type Word,
} from "@hondo/sentence";
import { STORED_LAYERS } from "./layers/index.js";
import { wordFault } from "./rows.js";

const COLUMNS = ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];

export interface ConlluOptions extends ReadOptions {
  /** The most characters that the lines of one sentence may have. */
  maxSentence?: number;
}

/** Gathers the lines of one sentence. */
class SentenceReader {
  private readonly comments: string[] = [];
  private readonly emptyNodes: string[] = [];
  private readonly words: Word[] = [];
  private readonly wordLines: number[] = [];
  private readonly tokens: (LooseToken & { forms: string[]; columns?: string[] })[] = [];
  /** The last word of the latest multiword token. */
  private rangeEnd = 0;
  private line = 0;

  constructor(private readonly file?: string) {}

  add({ text, line }: Line): void {
    this.line = line;
    if (text.startsWith("#")) {
      if (this.tokens.length > 0)
        throw this.error("a comment inside a sentence. A blank line must end the sentence first.");
      this.comments.push(text);
      return;
    }
    const columns = this.split(text);
    if (/^\d+$/.test(columns[0])) this.addWord(columns);
    else if (/^\d+-\d+$/.test(columns[0])) this.addRange(columns);
    else if (/^\d+\.\d+$/.test(columns[0])) this.addEmptyNode(text);
    else throw this.error(`ID must look like 3, 3-4 or 3.1, found "${columns[0]}".`);
  }

  finish(): Sentence {
    if (this.words.length === 0) throw this.error("the sentence has no words.");
    if (this.rangeEnd > this.words.length)
      throw this.error(`the sentence ends before word ${this.rangeEnd} of its last range.`);
    const fault = treeFault(this.words);
    if (fault) throw this.error(`${fault.reason}.`, this.wordLines[fault.id - 1]);
    const sentence: Sentence = { ...sentenceOf(this.tokens), words: this.words, comments: this.comments };
    if (this.emptyNodes.length > 0) sentence.emptyNodes = this.emptyNodes;
    this.tokens.forEach(({ columns }, i) => {
      if (columns && columns[5] !== "_") sentence.tokens[i].feats = this.features(columns[5]);
      if (columns && columns[9] !== "_") sentence.tokens[i].misc = columns[9];
    });
    for (const { field, misc } of STORED_LAYERS) {
      const layer = misc?.read(sentence);
      if (layer) Object.assign(sentence, { [field]: layer });
    }
    return sentence;
  }

  private split(text: string): string[] {
    const columns = text.split("\t");
    if (columns.length !== COLUMNS.length) {
      const hint =
        text.trim().split(/\s+/).length === COLUMNS.length && columns.length < COLUMNS.length
          ? " The line uses spaces; CoNLL-U needs tabs."
          : "";
      throw this.error(`expected 10 tab-separated columns, found ${columns.length}.${hint}`);
    }
    columns[9] = columns[9].replace(/(?<! ) +$/, "");
    const empty = columns.indexOf("");
    if (empty >= 0) throw this.error(`the ${COLUMNS[empty]} column is empty. Write _ for no value.`);
    return columns;
  }

  private addWord([id, form, lemma, upos, xpos, feats, head, deprel, deps, misc]: string[]): void {
    const expected = this.words.length + 1;
    const fault = wordFault(Number(id) === expected ? String(expected) : id, head, expected);
    if (fault !== undefined) throw this.error(fault);
    const word: Word = { id: expected, form, feats: this.features(feats) };
    if (lemma !== "_") word.lemma = lemma;
    if (upos !== "_") word.upos = upos;
    if (xpos !== "_") word.xpos = xpos;
    if (head !== "_") word.head = Number(head);
    if (deprel !== "_") word.deprel = deprel;
    if (deps !== "_") word.deps = deps;
    if (misc !== "_") word.misc = misc;
    this.words.push(word);
    this.wordLines.push(this.line);
    if (expected <= this.rangeEnd) this.tokens[this.tokens.length - 1].forms.push(form);
    else this.tokens.push({ text: form, forms: [form], gap: gapAfter(misc) });
  }

  private addRange(columns: string[]): void {
    const [first, last] = columns[0].split("-").map(Number);
    if (first !== this.words.length + 1 || first <= this.rangeEnd || last <= first) {
      throw this.error(`range ${columns[0]} must start at the next word, cover two or more, and overlap no other.`);
    }
    const filled = [2, 3, 4, 6, 7, 8].find((column) => columns[column] !== "_");
    if (filled !== undefined) throw this.error(`a range has no ${COLUMNS[filled]}. Write _ there.`);
    this.features(columns[5]);
    this.rangeEnd = last;
    this.tokens.push({ text: columns[1], forms: [], gap: gapAfter(columns[9]), columns });
  }

  private addEmptyNode(text: string): void {
    if (parseInt(text) !== this.words.length) throw this.error(`this empty node must follow word ${parseInt(text)}.`);
    this.emptyNodes.push(text);
  }

  private features(text: string): Features {
    const features = parseFeatures(text);
    if (!features) throw this.error(`FEATS must be Name=Value pairs joined by |, each name once, found "${text}".`);
    return features;
  }

  private error(reason: string, line = this.line): DataError {
    return new DataError(reason, { file: this.file, line });
  }
}

function gapAfter(misc: string): string {
  return /(^|\|)SpaceAfter=No(\||$)/.test(misc) ? "" : " ";
}

/** Each sentence's text is rebuilt from its tokens, and its offsets point into that text. */
export async function* readConllu(source: Source, options: ConlluOptions = {}): AsyncGenerator<Sentence> {
  const { maxSentence = Infinity, file } = options;
  const tooLong = `the sentence has more than ${maxSentence} characters. Split it.`;
  let reader: SentenceReader | undefined;
  let start = 0;
  for await (const line of readLines(source, options)) {
    if (line.text.trim() !== "") {
      if (!reader) start = line.offset;
      if (line.offset + line.text.length - start > maxSentence) throw new DataError(tooLong, { file, line: line.line });
      (reader ??= new SentenceReader(file)).add(line);
    } else if (reader) {
      yield reader.finish();
      reader = undefined;
    }
  }
  if (reader) yield reader.finish();
}
