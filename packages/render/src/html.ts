/** A page that needs nothing else: no script, and no file or site beside it. */
import type { Sentence } from "@hondo/sentence";
import { escape, FONT, INK } from "./svg/figure.js";
import { drawPictures } from "./svg/index.js";

const START = `<!doctype html>
<html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Hondo</title>
<style>
body { margin: 1.5rem; font-family: ${FONT}; color: ${INK}; background: #fff; }
h2 { font-size: 1.15rem; overflow-wrap: anywhere; }
h3 { font-size: 0.85rem; margin: 1rem 0 0; }
figure { margin: 0; overflow-x: auto; }
section + section { margin-top: 2rem; border-top: 1px solid #d5d9e0; }
</style>
`;

/** Yields the page piece by piece. */
export async function* drawHtml(sentences: Iterable<Sentence> | AsyncIterable<Sentence>): AsyncGenerator<string> {
  yield START;
  for await (const sentence of sentences) {
    const pictures = drawPictures(sentence).map(
      ({ title, svg }) => `<h3>${title}</h3>\n<figure tabindex="0">${svg}</figure>\n`,
    );
    yield `<section>\n<h2>${escape(sentence.plain ?? sentence.text)}</h2>\n${pictures.join("")}</section>\n`;
  }
  yield "</html>\n";
}
