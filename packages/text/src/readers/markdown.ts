/** The prose of CommonMark, with GitHub's tables, task lists, footnotes and strikethrough. */
import { decodeHTML } from "entities/decode";
import { parse, postprocess, preprocess } from "micromark";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import { wordList } from "../languages/language.js";
import { HtmlProse, SKIPPED as SKIPPED_ELEMENTS } from "./html.js";
import type { Part } from "./markdown-parts.js";
import { sectionsOf, type MarkdownSection } from "./markdown-sections.js";
import { gapAt, pieceAt, placedError, type Piece, type ProseReader } from "./pieces.js";

/** Kinds of micromark's tokens. */
const BLOCKS = new Set(wordList("paragraph atxHeadingText setextHeadingText tableContent"));
const TEXTS = new Set(wordList("data characterEscapeValue autolinkProtocol autolinkEmail"));
const SKIPPED = new Set(
  wordList(`codeFenced codeIndented codeText image resource reference definition gfmFootnoteCall gfmFootnoteDefinitionLabel
    characterReference htmlFlow htmlText`),
);

function piecesOf(part: Part, labels: string[]): Piece[] {
  const source = part.lead + part.text;
  const parser = parse({ extensions: [gfmTable(), gfmTaskListItem(), gfmFootnote(), gfmStrikethrough()] });
  Object.assign(parser, { defined: labels, gfmFootnotes: labels });
  const pieces: Piece[] = [];
  let readUntil = part.lead.length;
  /** An inline element whose content is no prose. */
  let hiding: string | undefined;
  for (const [side, { type, start, end }] of postprocess(
    parser.document().write(preprocess()(source, undefined, true)),
  )) {
    if (side === "exit" || start.offset < readUntil) continue;
    const at = part.start + start.offset - part.lead.length;
    const text = source.slice(start.offset, end.offset);
    if (SKIPPED.has(type)) readUntil = end.offset;
    if (BLOCKS.has(type) || type === "htmlFlow") {
      pieces.push(gapAt("\n\n", at));
      hiding = undefined;
    }
    if (type === "htmlFlow") {
      const html = new HtmlProse(at);
      for (const piece of [...html.write(text), ...html.end()]) pieces.push(piece);
    } else if (type === "htmlText") {
      const [, slash, name = ""] = /^<(\/?)(\w+)/.exec(text.toLowerCase()) ?? [];
      if (SKIPPED_ELEMENTS.has(name)) hiding = slash ? undefined : name;
      if (name === "br" || hiding) pieces.push(gapAt(" ", at));
    } else if (hiding) continue;
    else if (TEXTS.has(type)) pieces.push(pieceAt(text, at));
    else if (type === "characterReference") pieces.push({ ...pieceAt(text, at), text: decodeHTML(text) });
    else if (type === "lineEnding" || type === "codeText" || type === "image") pieces.push(gapAt(" ", at));
  }
  return pieces;
}

/** The pieces of each part of a section. */
export function* readSection(section: MarkdownSection, file?: string): Generator<Piece[]> {
  const { text, offset, parts, labels } = section;
  const known = new Set(labels.split("\n"));
  // The parser asks of its list only whether a label is in it.
  const list = Object.assign([], { includes: (label: string) => known.has(label) });
  try {
    for (const { start, length, lead } of parts)
      yield piecesOf({ start, lead, text: text.slice(start - offset, start - offset + length) }, list);
  } catch (error) {
    throw placedError(error, section, file);
  }
}

export const readMarkdown: ProseReader = async function* (chunks, file) {
  for await (const section of sectionsOf(chunks, file)) yield* readSection(section, file);
};
