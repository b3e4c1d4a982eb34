/** Groups the parts of a Markdown text into sections, which threads can read apart. */
import { countLines } from "@hondo/treebank/internal";
import { WINDOW, type Passage } from "../tokeniser/passages.js";
import { partsOf, type Part } from "./markdown-parts.js";
import { MarkupError, placedError } from "./pieces.js";

/** A link may be defined after its use, so the whole text is read first. */
const MAX_LENGTH = 1 << 26;

/** Some parts of a Markdown text, with all that is needed to read them on another thread. */
export interface MarkdownSection extends Passage {
  /** Their texts are within the section's. */
  parts: (Omit<Part, "text"> & { length: number })[];
  /** Of the whole text, one on each line. */
  labels: string;
}

/** The labels of links and of footnotes, as micromark spells them. */
function labelsOf(markdown: string): string {
  const labels = new Set<string>();
  for (const [, label] of markdown.matchAll(/^[ >]{0,20}\[\^?([^[\]\r\n]{1,999})\]:/gm))
    labels.add(label.trim().replace(/\s+/g, " ").toLowerCase().toUpperCase());
  return [...labels].join("\n");
}

function* sectionsIn(markdown: string): Generator<MarkdownSection> {
  const labels = labelsOf(markdown);
  const parts: MarkdownSection["parts"] = [];
  let offset = 0;
  let line = 1;
  function sectionUpTo(end: number): MarkdownSection {
    const section = { text: markdown.slice(offset, end), offset, line, parts: parts.splice(0), labels };
    offset = end;
    line += countLines(section.text);
    return section;
  }
  for (const { start, text, lead } of partsOf(markdown)) {
    if (parts.length > 0 && start + text.length - offset > WINDOW) yield sectionUpTo(start);
    parts.push({ start, length: text.length, lead });
  }
  yield sectionUpTo(markdown.length);
}

export async function* sectionsOf(chunks: AsyncIterable<string>, file?: string): AsyncGenerator<MarkdownSection> {
  let markdown = "";
  try {
    for await (const chunk of chunks) {
      markdown += chunk;
      if (markdown.length > MAX_LENGTH)
        throw new MarkupError(`Markdown may have at most ${MAX_LENGTH} characters. Split the file.`, MAX_LENGTH);
    }
    yield* sectionsIn(markdown);
  } catch (error) {
    throw placedError(error, { text: markdown, offset: 0, line: 1 }, file);
  }
}
