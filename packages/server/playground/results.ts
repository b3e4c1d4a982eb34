/** Shows a parsed text, some sentences at a time. */
import { facts, triples } from "@hondo/facts";
import type { Sentence } from "@hondo/sentence";
import { switches, writeAddress } from "./address.js";
import { counted, find, show } from "./dom.js";
import { download } from "./downloads.js";
import { showFacts } from "./facts-view.js";
import { showMatches } from "./search-box.js";
import type { Model } from "./service.js";
import { showText } from "./text-view.js";
import { showTrees } from "./trees.js";

/** More sentences at once would hold the page. */
const PAGE = 100;

const results = find("results", HTMLElement);
const more = find("more", HTMLButtonElement);

export interface Parsed {
  text: string;
  sentences: readonly Sentence[];
  model: Model;
}

let parsed: Parsed | undefined;
let shownCount = 0;

function showMore(): void {
  if (!parsed) return;
  const { text, sentences, model } = parsed;
  const shown = sentences.slice(0, shownCount + PAGE);
  showText(text, shown, model.language);
  const withTrees = model.layers.includes("dep") ? shown : [];
  showFacts(withTrees.flatMap(facts), withTrees.flatMap(triples));
  showTrees(shown, model.language, shownCount);
  showMatches(sentences);
  shownCount = shown.length;
  more.hidden = shownCount === sentences.length;
  more.textContent = `These are the first ${counted(shownCount, "sentence")} of ${sentences.length.toLocaleString("en")}. Show more`;
}

/** Without a parse, or with one that has no sentence, it takes the last results away. */
export function showResults(given?: Parsed): void {
  parsed = given;
  shownCount = 0;
  results.hidden = !given?.sentences.length;
  markStale(false);
  for (const box of switches) show(box, box.value === "words" || (given?.model.layers.includes(box.value) ?? false));
  showMore();
}

/** Says whether the text in the box is no longer the one that the results are of. */
export function markStale(isStale: boolean): void {
  results.classList.toggle("stale", isStale);
  find("stale", HTMLElement).hidden = !isStale || results.hidden;
}

export const parsedText = (): string | undefined => parsed?.text;

more.addEventListener("click", showMore);
results.addEventListener("input", () => {
  showMatches(parsed?.sentences ?? []);
  writeAddress();
});
for (const button of find("downloads", HTMLElement).querySelectorAll("button")) {
  button.addEventListener("click", () => {
    download(button.value, parsed?.sentences ?? []);
  });
}
