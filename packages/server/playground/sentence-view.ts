/** One sentence on the page: its words, and a picture of each layer, linked by the words that their parts stand for. */
import { drawAvmSvg, drawPictures } from "@hondo/render";
import type { Avm, Fact, Sentence } from "@hondo/sentence";
import { element, figureOf, withWordIds } from "./dom.js";
import { factTable, wordTable } from "./tables.js";

const STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** The picture is parsed as XML, in which its text can only be text. */
const nodeOf = (svg: string): Element => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;

/** The Tab key stops at one of the items, and the arrow keys go through them. */
function addArrowKeys(items: readonly (HTMLElement | SVGElement)[]): void {
  items.forEach((item, i) => {
    item.tabIndex = i === 0 ? 0 : -1;
    item.addEventListener("keydown", (event) => {
      const step = STEPS[(event as KeyboardEvent).key];
      if (step === undefined || !(i + step in items)) return;
      event.preventDefault();
      for (const other of items) other.tabIndex = other === items[i + step] ? 0 : -1;
      items[i + step].focus();
    });
  });
}

/** Makes each node of the tree show its sign when it is chosen, in the figure that this returns. */
function signsOf(tree: HTMLElement, sign: Avm): HTMLElement {
  const panel = Object.assign(figureOf("Feature structure"), { className: "sign", hidden: true });
  const nodes = [...tree.querySelectorAll<SVGElement>("[data-path]")];
  for (const node of nodes) {
    const open = (): void => {
      for (const other of nodes) other.ariaPressed = String(other === node);
      panel.replaceChildren(nodeOf(drawAvmSvg(sign, node.dataset.path)));
      panel.hidden = false;
      panel.scrollTo(0, 0);
    };
    Object.assign(node, { role: "button", ariaPressed: "false" });
    node.addEventListener("click", open);
    node.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      open();
    });
  }
  addArrowKeys(nodes);
  return panel;
}

function linkWords(section: HTMLElement): void {
  const parts = [...section.querySelectorAll<HTMLElement | SVGElement>("[data-words]")];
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
    section.addEventListener(name, ({ target }) => {
      highlight(target);
    });
  }
  section.addEventListener("mouseleave", () => {
    highlight(null);
  });
}

export function sentenceView({ sign, ...sentence }: Sentence, facts: readonly Fact[], language: string): HTMLElement {
  const words = sentence.words.map(({ id, form, lemma = "", upos = "", feats }) => {
    const button = element("button", form);
    button.title = [lemma, upos, ...Object.entries(feats).map((pair) => pair.join("="))].join(" ");
    return withWordIds(button, [id]);
  });
  addArrowKeys(words);
  const section = element("section", Object.assign(element("h2", ...words), { lang: language }));
  const add = (name: string, title: string, ...content: Node[]): HTMLElement => {
    const heading = element("h3", title);
    section.appendChild(element("div", heading, ...content)).dataset.part = name;
    return heading;
  };
  if (facts.length > 0) add("facts", "Facts", factTable(sentence, facts));
  for (const { picture, title, svg } of drawPictures(sentence)) {
    const figure = figureOf(title, nodeOf(svg));
    figure.dataset.layer = picture;
    const signs = picture === "hpsg" && sign !== undefined ? [signsOf(figure, sign)] : [];
    const legend = document.querySelector<HTMLTemplateElement>(`#legend-${picture}`)?.content.cloneNode(true);
    const heading = add(picture, title, figure, ...signs, ...(legend ? [legend] : []));
    if (signs.length > 0)
      heading.append(
        Object.assign(element("span", "Choose a node to see its feature structure."), { className: "hint" }),
      );
  }
  add("words", "Words", wordTable(sentence));
  linkWords(section);
  return section;
}
