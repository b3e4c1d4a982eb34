/** The output of two taggers, FreeLing and TreeTagger: a word on each line, with its lemma and its tag. */
import { DataError, readLines, type ReadOptions, type Source } from "@hondo/io";
import { sentenceOf, type Sentence, type Word } from "@hondo/sentence";
import { TAGSETS, type Tagset } from "./tagsets.js";

interface TaggedWord {
  form: string;
  lemma: string;
  tag: string;
  line: number;
}

/** The tags that end a sentence in TreeTagger's output, which has no blank lines. */
const FINAL_TAG = /^(?:SENT|FS|Fp|Fit|Fat)$/;

/** The tag set is the one that knows most of the sentence's tags. The tagger's own tag stays in `xpos`. */
function sentenceFrom(entries: readonly TaggedWord[], tagsets: readonly Tagset[], { file }: ReadOptions): Sentence {
  const [taggings] = tagsets
    .map((tagset) => entries.map(({ tag, lemma }) => tagset(tag, lemma)))
    .sort((a, b) => b.filter(Boolean).length - a.filter(Boolean).length);
  if (entries.length > 1 && taggings.filter(Boolean).length < entries.length / 2) {
    const { tag, line } = entries[taggings.indexOf(undefined)];
    throw new DataError(
      `"${tag}" is in no tag set that Hondo knows. FreeLing writes form, lemma and tag; TreeTagger form, tag and lemma.`,
      { file, line },
    );
  }
  const words = entries.map(({ form, lemma, tag }, i): Word => ({
    id: i + 1,
    form,
    lemma,
    xpos: tag,
    ...(taggings[i] ?? { upos: "X", feats: {} }),
  }));
  return { ...sentenceOf(words.map(({ form }) => ({ text: form }))), words };
}

/** FreeLing's `tagged` output: form, lemma, tag and probability between spaces, and a blank line after each sentence. */
export async function* readFreeling(source: Source, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  let entries: TaggedWord[] = [];
  for await (const { text, line } of readLines(source, options)) {
    const columns = text.trim().split(/\s+/);
    if (columns.length >= 3) {
      entries.push({ form: columns[0], lemma: columns[1], tag: columns[2], line });
    } else if (columns[0] !== "") {
      throw new DataError(`expected a form, a lemma and a tag, found ${columns.length} of them.`, { ...options, line });
    } else if (entries.length > 0) {
      yield sentenceFrom(entries, TAGSETS.freeling, options);
      entries = [];
    }
  }
  if (entries.length > 0) yield sentenceFrom(entries, TAGSETS.freeling, options);
}

/** TreeTagger's output with `-token -lemma`: form, tag and lemma between tabs. A line of SGML is skipped. */
export async function* readTreeTagger(source: Source, options: ReadOptions = {}): AsyncGenerator<Sentence> {
  let entries: TaggedWord[] = [];
  for await (const { text, line } of readLines(source, options)) {
    const columns = text.trim().split(text.includes("\t") ? /\s*\t\s*/ : / +/);
    const [form, tag = "", lemma = form] = columns;
    const isWord = form !== "" && !/^<[^\t]*>$/.test(text.trim());
    const place = { file: options.file, line };
    if (isWord && (columns.length < 2 || columns.length > 3))
      throw new DataError(`expected a form, a tag and a lemma between tabs, found ${columns.length} columns.`, place);
    const hasLemma = !/^(?:<unknown>|@\w+@)$/.test(lemma);
    if (isWord) entries.push({ form, tag, lemma: hasLemma ? lemma.split("|")[0] || form : form, line });
    if (entries.length > 0 && (isWord ? FINAL_TAG.test(tag) : form === "" || /^<\/[sp]>$/.test(form))) {
      yield sentenceFrom(entries, TAGSETS.treetagger, options);
      entries = [];
    }
  }
  if (entries.length > 0) yield sentenceFrom(entries, TAGSETS.treetagger, options);
}
