/** Divides a portion of prose where its paragraphs change language. */
import { countLines } from "@hondo/io";
import { LanguageEvidence, languagesOf } from "@hondo/languages";
import { withoutMarkdown, type ProsePortion } from "@hondo/readers";
import type { Passage, Segmenter } from "@hondo/text";

/** A paragraph ends at a blank line, or with a line whose sentence ends. */
const PARAGRAPH_END = /(?:[.?!。？！]["”»)]?[ \t]{0,9}[\r\n]|\n[ \t\r]{0,99}\n|\r\r)\s*(?=\S)/g;

export interface LanguageRun {
  prose: ProsePortion;
  language: string;
}

function paragraphsOf({ text, offset, line, isCutShort }: Passage): Passage[] {
  const paragraphs: Passage[] = [];
  let start = 0;
  for (const { 0: gap, index } of text.trimEnd().matchAll(PARAGRAPH_END)) {
    const paragraph = text.slice(start, index + gap.length);
    paragraphs.push({ text: paragraph, offset: offset + start, line });
    line += countLines(paragraph);
    start += paragraph.length;
  }
  return [...paragraphs, { text: text.slice(start), offset: offset + start, line, isCutShort }];
}

/** `usual` is the language of the text that the portion is from, and `segmenter` is that language's. */
export async function runsOf(
  portion: ProsePortion,
  codes: readonly string[],
  usual: string,
  segmenter: Segmenter,
): Promise<LanguageRun[]> {
  const prose = await withoutMarkdown(portion, segmenter);
  const runs: LanguageRun[] = [];
  for (const passage of prose.passages) {
    // How lines are grouped depends on when they arrive, so a line must not follow its neighbours.
    if (prose.form !== "text") {
      const language = (await LanguageEvidence.of(passage.text)).choose(codes, usual);
      runs.push({ prose: { ...prose, passages: [passage] }, language });
      continue;
    }
    const paragraphs = paragraphsOf(passage);
    const texts = paragraphs.map(({ text }) => text);
    const languages = await languagesOf(texts, codes, usual);
    let first = 0;
    paragraphs.forEach(({ text, offset, isCutShort }, i) => {
      if (languages[i] === languages[i + 1]) return;
      const run = passage.text.slice(paragraphs[first].offset - passage.offset, offset + text.length - passage.offset);
      const passages = [{ ...paragraphs[first], text: run, isCutShort }];
      runs.push({ prose: { ...prose, passages }, language: languages[i] });
      first = i + 1;
    });
  }
  return runs;
}
