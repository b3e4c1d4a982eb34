/** The prose of CommonMark, with GitHub's tables, task lists, footnotes and strikethrough. */
import { decodeHTML } from "entities/decode";
import { parse, postprocess, preprocess } from "micromark";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import { wordList } from "../languages/language.js";
import { HtmlProse, SKIPPED as SKIPPED_ELEMENTS } from "./html.js";
import { partsOf, type Part } from "./markdown-parts.js";
import { gapAt, MarkupError, pieceAt, type Piece, type ProseReader } from "./pieces.js";

/** A link may be defined after its use, so the whole text is read first. */
const MAX_LENGTH = 1 << 26;

/** Kinds of micromark's tokens. */
const BLOCKS = new Set(wordList("paragraph atxHeadingText setextHeadingText tableContent"));
const TEXTS = new Set(wordList("data characterEscapeValue autolinkProtocol autolinkEmail"));
const SKIPPED = new Set(
  wordList(`codeFenced codeIndented codeText image resource reference definition gfmFootnoteCall gfmFootnoteDefinitionLabel
    characterReference htmlFlow htmlText`),
);

/** The labels of links and of footnotes, as micromark spells them. It asks only whether one is among them. */
function labelsOf(markdown: string): string[] {
  const labels = new Set<string>();
  for (const [, label] of markdown.matchAll(/^[ >]{0,20}\[\^?([^[\]\r\n]{1,999})\]:/gm))
    labels.add(label.trim().replace(/\s+/g, " ").toLowerCase().toUpperCase());
  return Object.assign([], { includes: (label: string) => labels.has(label) });
}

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

export const readMarkdown: ProseReader = async function* (chunks) {
  let markdown = "";
  for await (const chunk of chunks) {
    markdown += chunk;
    if (markdown.length > MAX_LENGTH)
      throw new MarkupError(`Markdown may have at most ${MAX_LENGTH} characters. Split the file.`, MAX_LENGTH);
  }
  const labels = labelsOf(markdown);
  for (const part of partsOf(markdown)) yield piecesOf(part, labels);
};
