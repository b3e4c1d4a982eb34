/** A sentence's facts and its words, as tables. */
import type { Fact, FactArgument, Sentence } from "@hondo/sentence";
import { element, figureOf, withWordIds } from "./dom.js";

function tableOf(label: string, headings: readonly string[], rows: readonly HTMLElement[]): HTMLElement {
  const head = element("thead", element("tr", ...headings.map((heading) => element("th", heading))));
  return figureOf(label, element("table", head, element("tbody", ...rows)));
}

const rowOf = (...cells: (Node | string)[]): HTMLElement => element("tr", ...cells.map((cell) => element("td", cell)));

export function factTable({ tokens }: Sentence, facts: readonly Fact[]): HTMLElement {
  const wordsOf = ({ start = 0, end = 0 }: Fact | FactArgument): number[] =>
    tokens.flatMap((token) => (token.start < end && token.end > start ? token.words : []));
  function argumentOf(argument: FactArgument): HTMLElement {
    const { role, theme = "", text, via, person = "", number = "" } = argument;
    const parts = [
      element("small", `${role} ${theme}`),
      ` ${text || `∅ ${person} ${number}`} `,
      element("small", via ? `via ${via}` : ""),
    ];
    return withWordIds(element("div", ...parts), wordsOf(argument));
  }
  const rows = facts.map((fact) =>
    rowOf(
      withWordIds(element("strong", fact.predicate), wordsOf(fact)),
      [fact.status, fact.negated && "negated", fact.modal && `with ${fact.modal}`].filter(Boolean).join(", "),
      element("div", ...fact.args.map(argumentOf)),
    ),
  );
  return tableOf("Facts", ["Predicate", "How", "Arguments"], rows);
}

export function wordTable({ words }: Sentence): HTMLElement {
  const rows = words.map(({ id, form, lemma = "", upos = "", feats, head = "", deprel = "" }) => {
    const features = Object.entries(feats).map((pair) => pair.join("="));
    return withWordIds(rowOf(String(id), form, lemma, upos, features.join(" "), String(head), deprel), [id]);
  });
  return tableOf("Words", ["Id", "Word", "Lemma", "Tag", "Features", "Head", "Relation"], rows);
}
