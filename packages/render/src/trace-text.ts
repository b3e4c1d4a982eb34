/** The rules that fired on a sentence, each with what is left of it, as in Figure 1 of Gamallo's paper. */
import type { Sentence } from "@hondo/sentence";

/** Gives an empty string if the sentence has no trace. */
export function drawTrace({ words, trace }: Sentence): string {
  if (!trace) return "";
  const formOf = (id: number): string => words[id - 1].form;
  const rows = [
    ["", "", words.map(({ form }) => form).join(" ")],
    ...trace.map(({ place, label, word, head, remaining }) => [
      place,
      `${label}(${head === undefined ? "" : `${formOf(head)}, `}${formOf(word)})`,
      remaining.map(formOf).join(" "),
    ]),
  ];
  const placeWidth = Math.max(...rows.map(([place]) => place.length));
  const arcWidth = Math.max(...rows.map(([, arc]) => arc.length));
  return `${rows.map(([place, arc, rest]) => `${place.padEnd(placeWidth)}  ${arc.padEnd(arcWidth)}  ${rest}\n`).join("")}\n`;
}
