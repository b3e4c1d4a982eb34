/** How one sentence is built: its words, and a picture of each layer, linked by the words that their parts stand for. */
import { drawPictures } from "@hondo/render";
import type { Sentence } from "@hondo/sentence";
import { meaningOf } from "./codes.js";
import { addArrowKeys, element, figureOf, nodeOfSvg, rowOf, tableOf, withClass, withWordIds } from "./dom.js";
import { makeNodesOpenSigns } from "./sign-dialog.js";

function linkWords(view: HTMLElement): void {
  const parts = [...view.querySelectorAll<HTMLElement | SVGElement>("[data-words]")];
  const wordsOf = (part?: Element | null): string[] => part?.getAttribute("data-words")?.match(/\d+/g) ?? [];
  const highlight = (target: EventTarget | null): void => {
    const words = wordsOf(target instanceof Element ? target.closest("[data-words]") : null);
    for (const part of parts)
      part.classList.toggle(
        "lit",
        wordsOf(part).some((id) => words.includes(id)),
      );
  };
  for (const name of ["pointerover", "focusin"]) {
    view.addEventListener(name, ({ target }) => {
      highlight(target);
    });
  }
  view.addEventListener("mouseleave", () => {
    highlight(null);
  });
}

function wordTable({ words }: Sentence): HTMLElement {
  const rows = words.map(({ id, form, lemma = "", upos = "", feats, head = "", deprel = "" }) => {
    const features = Object.entries(feats).map((pair) => pair.join("="));
    return withWordIds(rowOf(String(id), form, lemma, upos, features.join(" "), String(head), deprel), [id]);
  });
  return tableOf("Words", ["Id", "Word", "Dictionary form", "Tag", "Features", "Depends on", "Relation"], rows);
}

/** Lists the codes that a part of the view has, so that no word of the sentence is taken for one. */
function codesIn(
  part: string,
  { words, roles = [], deep = [], entities = [] }: Sentence,
  figure: HTMLElement,
): string[] {
  if (part === "hpsg") return Array.from(figure.querySelectorAll("text"), ({ textContent }) => textContent);
  if (part === "srl") return roles.flatMap(({ args }) => args.flatMap(({ role, theme }) => [role, theme ?? ""]));
  if (part === "deep") return deep.flatMap(({ rel, grammemes }) => [rel, ...Object.values(grammemes)]);
  if (part === "entities") return entities.map(({ type }) => type);
  return words.flatMap(({ deprel = "", upos = "", feats }) => [deprel, upos, ...Object.values(feats)]);
}

/** Explains the codes of one part right under it. */
function legendOf(part: string, sentence: Sentence, figure: HTMLElement): Node[] {
  const items = [...new Set(codesIn(part, sentence, figure))].sort().flatMap((code) => {
    const meaning = meaningOf(part, code);
    return meaning === undefined ? [] : element("li", element("b", code), ` ${meaning}`);
  });
  const note = document.querySelector<HTMLTemplateElement>(`#legend-${part}`)?.content.cloneNode(true);
  return [withClass("codes", element("ul", ...items)), ...(note ? [note] : [])];
}

export function sentenceView(sentence: Sentence, language: string): HTMLElement {
  const words = sentence.words.map(({ id, form }) => withWordIds(element("button", form), [id]));
  addArrowKeys(words);
  const view = element("div", Object.assign(withClass("words", element("p", ...words)), { lang: language }));
  const add = (part: string, title: string, figure: HTMLElement): void => {
    view.appendChild(element("div", element("h3", title), figure, ...legendOf(part, sentence, figure))).dataset.part =
      part;
  };
  for (const { picture, title, svg } of drawPictures(sentence)) {
    const figure = figureOf(title, nodeOfSvg(svg));
    figure.dataset.layer = picture;
    if (picture === "hpsg") makeNodesOpenSigns(figure, sentence);
    add(picture, title, figure);
  }
  add("words", "Words", wordTable(sentence));
  linkWords(view);
  return view;
}
