/** The stand-off role files of Jindal et al., "Universal Proposition Bank 2.0". */
import { frameOf, roleLabel, roleOfPropBank, type Frame, type Word } from "@hondo/sentence";
import type { Row } from "@hondo/treebank";

export const CONLLUP_LAYOUT = { name: "Universal Propositions (ID, PRED, ARGHEADS, ARGSPANS)", least: 3, most: 4 };

export function conllupFrames(rows: readonly Row[], words: readonly Word[]): Frame[] {
  return rows.flatMap(({ columns: [, sense, heads], refuse }, i) => {
    if (sense === "_") return [];
    const roles = (heads === "_" ? [] : heads.split("|")).map((item) => {
      const [, label = "", id = ""] = /^(.+):(\d+)$/.exec(item) ?? [];
      const role = roleOfPropBank(label) ?? refuse(`an argument must look like A0:3, found "${item}".`);
      if (Number(id) < 1 || Number(id) > words.length) refuse(`${item} points to no word.`);
      return { head: Number(id), label: roleLabel(role) };
    });
    return frameOf(words, i + 1, sense, roles);
  });
}
