/** Searches all the parsed sentences, without the server. */
import { compilePattern, type Match, type SearchOptions } from "@hondo/search";
import { spanOf, type Sentence } from "@hondo/sentence";
import { buttonOf, counted, element, find, withClass } from "./dom.js";
import { linked, markPlaces, type Place } from "./text-view.js";
import { refreshTrees } from "./trees.js";

const FIRST_LISTED = 20;

const pattern = find("pattern", HTMLInputElement);
const over = find("over", HTMLSelectElement);
const found = find("found", HTMLElement);

const idsOf = ({ node, nodes }: Match): number[] => [node, ...Object.values(nodes)].flatMap(({ id }) => id || []);
const placesOf = (match: Match, sentence: Sentence): Place[] => idsOf(match).map((id) => spanOf(sentence, [id]));

function lineOf(match: Match, sentence: Sentence): HTMLElement {
  const named = Object.entries(match.nodes).map(([name, { form }]) => ` ${name}=${form || "∅"}`);
  return linked(element("li", element("strong", match.node.form || "∅"), ...named), ...placesOf(match, sentence));
}

function listMatches(all: readonly [Match, Sentence][], most: number): void {
  if (all.length === 0) {
    found.replaceChildren("Nothing in the text matches this pattern.");
    return;
  }
  const lines = all.slice(0, most).map((pair) => lineOf(...pair));
  found.replaceChildren(counted(all.length, "match", "matches"), element("ul", ...lines));
  if (all.length <= most) return;
  const showAll = (): void => {
    listMatches(all, all.length);
    found.focus();
  };
  found.append(buttonOf(`These are the first ${most}. Show all`, showAll));
}

/** Lists the matches, and marks them in the text and in the trees. */
export function showMatches(sentences: readonly Sentence[]): void {
  let matches: Match[][] = [];
  found.replaceChildren();
  pattern.ariaInvalid = "false";
  try {
    if (pattern.value.trim() !== "") {
      const compiled = compilePattern(pattern.value, { over: over.value as SearchOptions["over"] });
      matches = sentences.map((sentence) => compiled.matches(sentence));
      const all = matches.flatMap((some, i) => some.map((match): [Match, Sentence] => [match, sentences[i]]));
      listMatches(all, FIRST_LISTED);
    }
  } catch (error) {
    pattern.ariaInvalid = "true";
    found.append(withClass("error", element("pre", (error as Error).message)));
  }
  markPlaces(
    "found",
    matches.flatMap((some, i) => some.flatMap((match) => placesOf(match, sentences[i]))),
  );
  refreshTrees(matches.map((some) => new Set(some.flatMap(idsOf).map(String))));
}
