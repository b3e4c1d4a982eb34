/** Searches the sentences on the page, without the server. */
import { compilePattern, type Match, type SearchOptions } from "@hondo/search";
import type { Sentence } from "@hondo/sentence";
import { counted, element, find } from "./dom.js";

const MAX_LISTED = 20;

export const pattern = find("pattern", HTMLInputElement);
export const over = find("over", HTMLSelectElement);
const found = find("found", HTMLElement);

function lineOf({ node, nodes }: Match): HTMLElement {
  const named = Object.entries(nodes).map(([name, { form }]) => ` ${name}=${form || "∅"}`);
  return element("li", element("strong", node.form || "∅"), ...named);
}

/** Marks the matches in each sentence's section, and lists them. */
export function showMatches(sentences: readonly Sentence[], sections: HTMLCollection): void {
  let matches: Match[][] = [];
  found.replaceChildren();
  pattern.ariaInvalid = "false";
  try {
    if (pattern.value.trim() !== "") {
      const compiled = compilePattern(pattern.value, { over: over.value as SearchOptions["over"] });
      matches = sentences.map((sentence) => compiled.matches(sentence));
      const all = matches.flat();
      found.append(counted(all.length, "match", "matches"), element("ul", ...all.slice(0, MAX_LISTED).map(lineOf)));
    }
  } catch (error) {
    pattern.ariaInvalid = "true";
    found.append(Object.assign(element("pre", (error as Error).message), { className: "error" }));
  }
  for (const [i, section] of [...sections].entries()) {
    const ids = new Set(
      matches.at(i)?.flatMap(({ node, nodes }) => [node, ...Object.values(nodes)].map(({ id }) => String(id))),
    );
    for (const part of section.querySelectorAll("[data-words]"))
      part.classList.toggle("found", ids.has(part.getAttribute("data-words") ?? ""));
  }
}
