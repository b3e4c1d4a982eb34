/** Cuts prose in any of its forms into portions that need nothing from each other, and finds each portion's sentences. */
import { Pacer, readLines, readText, type ReadOptions, type Source } from "@hondo/io";
import { givenTokens, MAX_PASSAGE_LENGTH, type Passage, type Segmented, type Segmenter } from "@hondo/text";
import type { ProseForm } from "./forms.js";
import { inGroups } from "./grouping.js";
import { ProseExtractor } from "./markup/prose-extractor.js";
import { sectionsOf, type MarkdownSection } from "./markup/markdown-sections.js";
import type { MarkupOptions } from "./markup/pieces.js";
import { addPieces, placeInSource, type PlacedPiece, type SourceMap } from "./markup/source-map.js";

/** Running text that was read out of markup has a `map`. */
interface PlainPortion {
  form: "text" | "lines" | "tokens";
  passages: Passage[];
  map?: SourceMap;
}

/** A portion is plain data, so that it can go to another thread. */
export type ProsePortion = PlainPortion | { form: "markdown"; section: MarkdownSection };

/** Each line, row or document counts as this many characters more than it has, for its fixed cost. */
export const ITEM_OVERHEAD = 20;

const START = { offset: 0, line: 1 };

const sizeOfPassage = ({ text }: Passage): number => ITEM_OVERHEAD + text.length;

export const passagesIn = (portion: ProsePortion): Passage[] =>
  portion.form === "markdown" ? [portion.section] : portion.passages;

async function* linesOf(source: Source, options: ReadOptions, segmenter?: Segmenter): AsyncGenerator<Passage> {
  for await (const line of readLines(source, options)) {
    if (segmenter && line.text.length > MAX_PASSAGE_LENGTH) yield* segmenter.cut([line.text], line, true);
    else if (line.text !== "") yield line;
  }
}

export async function* portionsOf(
  source: Source,
  form: ProseForm,
  segmenter: Segmenter,
  options: ReadOptions & MarkupOptions,
): AsyncGenerator<ProsePortion> {
  if (form === "lines" || form === "tokens") {
    const lines = linesOf(source, options, form === "lines" ? segmenter : undefined);
    for await (const passages of inGroups(lines, sizeOfPassage, MAX_PASSAGE_LENGTH)) yield { form, passages };
    return;
  }
  const chunks = readText(source, options);
  if (form === "markdown" || form === "mdx") {
    // Markdown's parser is slow, so it runs on the threads that get the sections.
    for await (const section of sectionsOf(chunks, form === "mdx", options.file)) yield { form: "markdown", section };
    return;
  }
  const extractor = form === "text" ? undefined : new ProseExtractor(form, options);
  for await (const passage of segmenter.cut(extractor?.proseOf(chunks) ?? chunks, START))
    yield { form: "text", passages: [passage], map: extractor?.take(passage) };
}

/** Reads a section of Markdown. Any other portion stays as it is. */
export async function withoutMarkdown(portion: ProsePortion, segmenter: Segmenter): Promise<PlainPortion> {
  if (portion.form !== "markdown") return portion;
  const { section } = portion;
  const { readSection } = await import("./markup/markdown.js");
  const pacer = new Pacer();
  const pieces: PlacedPiece[] = [];
  let prose = "";
  for await (const some of readSection(section)) {
    prose += addPieces(pieces, some, prose.length);
    if (pacer.isDue) await pacer.pause();
  }
  const passages: Passage[] = [];
  for await (const passage of segmenter.cut([prose], START)) passages.push(passage);
  return { form: "text", passages, map: { source: section, pieces } };
}

/** A portion's sentences, up to the fault that stopped it, if one did. */
export interface SegmentedPortion extends Segmented {
  error?: unknown;
}

function splitGivenTokens(lines: readonly Passage[]): SegmentedPortion {
  const result: SegmentedPortion = { sentences: [], warnings: [] };
  try {
    for (const line of lines) result.sentences.push(...givenTokens(line));
  } catch (error) {
    result.error = error;
  }
  return result;
}

/** The portions share one request to the segmenter's network. */
export async function segmentPortions(
  given: readonly ProsePortion[],
  segmenter: Segmenter,
): Promise<SegmentedPortion[]> {
  const portions: PlainPortion[] = [];
  for (const one of given) portions.push(await withoutMarkdown(one, segmenter));
  const passages = portions.flatMap(({ form, passages }) =>
    form === "tokens"
      ? []
      : passages.map(({ text, offset, line, isCutShort }) => ({
          text,
          offset,
          line,
          isCutShort,
          asOne: form === "lines",
        })),
  );
  const found = await segmenter.split(passages);
  return portions.map((portion) => {
    if (portion.form === "tokens") return splitGivenTokens(portion.passages);
    const own = found.splice(0, portion.passages.length);
    const whole = {
      sentences: own.flatMap(({ sentences }) => sentences),
      warnings: own.flatMap(({ warnings }) => warnings),
    };
    return portion.map ? placeInSource(whole, portion.map) : whole;
  });
}
