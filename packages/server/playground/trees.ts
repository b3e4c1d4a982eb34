/** The list of sentences whose trees can be opened. A sentence is drawn only then. */
import type { Sentence } from "@hondo/sentence";
import { switchedOn } from "./address.js";
import { element, find } from "./dom.js";
import { sentenceView } from "./sentence-view.js";
import { rescale } from "./zoom.js";

const list = find("trees", HTMLElement);
/** Each sentence has the ids of the words that the search has found in it. */
let found: readonly ReadonlySet<string>[] = [];

/** Shows the parts that are switched on, with the matches. */
export function refreshTrees(matches = found): void {
  found = matches;
  const parts = switchedOn();
  for (const part of list.querySelectorAll<HTMLElement>("[data-part]"))
    part.hidden = !parts.includes(part.dataset.part ?? "");
  for (const [i, sentence] of [...list.children].entries())
    for (const part of sentence.querySelectorAll("[data-words]"))
      part.classList.toggle("found", found.at(i)?.has(part.getAttribute("data-words") ?? "") ?? false);
  rescale();
}

function entryOf(sentence: Sentence, language: string): HTMLElement {
  const details = element("details", Object.assign(element("summary", sentence.text), { lang: language }));
  const draw = (): void => {
    details.append(sentenceView(sentence, language));
    refreshTrees();
  };
  details.addEventListener("toggle", draw, { once: true });
  return details;
}

/** The first `kept` sentences are those that the list has already, and stay as they are. */
export function showTrees(sentences: readonly Sentence[], language: string, kept: number): void {
  if (kept === 0) list.replaceChildren();
  list.append(...sentences.slice(kept).map((sentence) => entryOf(sentence, language)));
}
