/** Groups the parts of a Markdown text into sections, which threads can read apart. */
import { countLines } from "@hondo/io";
import { MAX_PASSAGE_LENGTH, type Passage } from "@hondo/text";
import { partsOf, type Part } from "./markdown-parts.js";
import { MarkupError, placedError } from "./pieces.js";

/** A link may be defined after its use, so the whole text is read first. */
const MAX_LENGTH = 1 << 26;

/** Some parts of a Markdown text, with all that is needed to read them on another thread. */
export interface MarkdownSection extends Passage {
  /** The parts' texts are slices of the section's text. */
  parts: (Omit<Part, "text"> & { length: number })[];
  /** The labels of its links and footnotes that the whole text defines. */
  labels: string[];
  isMdx: boolean;
}

const DEFINITION = /^[ \t>]{0,40}(?:[-+*] +)?\[\^?((?:[^[\]\\\r\n]|\\.){1,999})\]:/gm;
const REFERENCE = /\[\^?((?:[^[\]\\]|\\.){1,999})\]/g;

/** The labels of links and of footnotes, as micromark spells them. */
function labelsIn(markdown: string, pattern: RegExp): Set<string> {
  const onOneLine = (label: string): string => label.replace(/\n[ \t>]*/g, " ").replace(/\s+/g, " ");
  const labels = Array.from(markdown.matchAll(pattern), ([, label]) => onOneLine(label).trim());
  return new Set(labels.map((label) => label.toLowerCase().toUpperCase()));
}

function* sectionsIn(markdown: string, isMdx: boolean): Generator<MarkdownSection> {
  const defined = labelsIn(markdown, DEFINITION);
  const parts: MarkdownSection["parts"] = [];
  let offset = 0;
  let line = 1;
  function sectionUpTo(end: number): MarkdownSection {
    const text = markdown.slice(offset, end);
    const labels = defined.size > 0 ? [...labelsIn(text, REFERENCE)].filter((label) => defined.has(label)) : [];
    const section = { text, offset, line, parts: parts.splice(0), labels, isMdx };
    offset = end;
    line += countLines(section.text);
    return section;
  }
  for (const { start, text, prelude } of partsOf(markdown, isMdx)) {
    if (parts.length > 0 && start + text.length - offset > MAX_PASSAGE_LENGTH) yield sectionUpTo(start);
    parts.push({ start, length: text.length, prelude });
  }
  yield sectionUpTo(markdown.length);
}

export async function* sectionsOf(
  chunks: AsyncIterable<string>,
  isMdx: boolean,
  file?: string,
): AsyncGenerator<MarkdownSection> {
  let markdown = "";
  try {
    for await (const chunk of chunks) {
      markdown += chunk;
      if (markdown.length > MAX_LENGTH)
        throw new MarkupError(`Markdown may have at most ${MAX_LENGTH} characters. Split the file.`, MAX_LENGTH);
    }
    yield* sectionsIn(markdown, isMdx);
  } catch (error) {
    throw placedError(error, { text: markdown, offset: 0, line: 1 }, file);
  }
}
