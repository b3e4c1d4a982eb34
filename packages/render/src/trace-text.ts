/** The rules that fired on a sentence, each with what is left of it, as in Figure 1 of Gamallo's paper. */
import type { Sentence } from "@hondo/sentence";

/** Empty if the sentence has no trace. */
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
  const [first, second] = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  return `${rows.map(([place, arc, rest]) => `${place.padEnd(first)}  ${arc.padEnd(second)}  ${rest}\n`).join("")}\n`;
}
