/** Pictures of a sentence's layers, as standalone SVG. This entry imports no other package, so a browser loads it as it is. */
import type { Avm, Sentence } from "@hondo/sentence";
import { arcsFigure } from "./arcs.js";
import { entitiesFigure } from "./entities.js";
import { boxed, column, escape, FONT, STYLES, tag, text, type Figure } from "./figure.js";
import { matricesFigure } from "./matrices.js";
import { mentionsFigure } from "./mentions.js";
import { rolesFigure } from "./roles.js";
import { stemmaFigure } from "./stemma.js";
import { deepFigure, hpsgFigure } from "./trees.js";

export type Picture =
  | "dep"
  | "hpsg"
  | "sign" // The feature structure of the HPSG tree.
  | "srl"
  | "deep"
  | "tesniere"
  | "entities"
  | "coref";

/** Each gives nothing for a sentence without its layer. */
const PICTURES: Record<Picture, { title: string; draw: (sentence: Sentence) => Figure | undefined }> = {
  dep: {
    title: "Dependencies",
    draw: (sentence) => (sentence.words[0].head === undefined ? undefined : arcsFigure(sentence)),
  },
  hpsg: { title: "HPSG", draw: (sentence) => sentence.hpsg && hpsgFigure(sentence, sentence.hpsg) },
  sign: { title: "Signs", draw: ({ sign }) => (sign === undefined ? undefined : matricesFigure(sign)) },
  srl: { title: "Roles", draw: (sentence) => (sentence.roles?.length ? rolesFigure(sentence) : undefined) },
  deep: { title: "Deep syntax", draw: ({ deep }) => (deep?.length ? deepFigure(deep) : undefined) },
  tesniere: { title: "Tesnière", draw: ({ words, tesniere }) => tesniere && stemmaFigure(words, tesniere) },
  entities: {
    title: "Entities",
    draw: (sentence) => (sentence.entities?.length ? entitiesFigure(sentence) : undefined),
  },
  coref: { title: "Mentions", draw: (sentence) => (sentence.mentions?.length ? mentionsFigure(sentence) : undefined) },
};

function documentOf(figure: Figure, title: string): string {
  const page = boxed(figure, [12, 12], "#fff", "none", 0);
  const width = Math.ceil(page.width);
  const height = Math.ceil(page.height);
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONT,
  };
  return tag("svg", attributes, tag("title", {}, escape(title)) + page.svg);
}

/** A sentence without any layer shows its words. */
function figuresOf(sentence: Sentence): { picture: Picture; title: string; figure: Figure }[] {
  const figures = Object.entries(PICTURES).flatMap(([picture, { title, draw }]) => {
    const figure = draw(sentence);
    return figure ? { picture: picture as Picture, title, figure } : [];
  });
  return figures.length > 0 ? figures : [{ picture: "dep", title: "Words", figure: arcsFigure(sentence) }];
}

/** Draws one SVG document for each layer that the sentence has. */
export function drawPictures(sentence: Sentence): { picture: Picture; title: string; svg: string }[] {
  return figuresOf(sentence).map(({ picture, title, figure }) => ({
    picture,
    title,
    svg: documentOf(figure, `${title}: ${sentence.plain ?? sentence.text}`),
  }));
}

/** Draws one SVG document with every layer of every sentence. A lone picture has no heading. */
export function drawSvg(sentences: Sentence | readonly Sentence[]): string {
  const all = "words" in sentences ? [sentences] : sentences;
  const figures = all.flatMap(figuresOf);
  const sections = figures.map(({ title, figure }) =>
    figures.length === 1 ? figure : column([text(title, STYLES.title), figure], 8, 0),
  );
  return `${documentOf(column(sections, 28, 0), all.length === 1 ? (all[0].plain ?? all[0].text) : `${all.length} sentences`)}\n`;
}

/** With `path`, as in the `data-path` of a node of the HPSG picture, it draws that daughter of the sign. */
export function drawAvmSvg(avm: Avm, path?: string): string {
  return documentOf(matricesFigure(avm, path), "Feature structure");
}
