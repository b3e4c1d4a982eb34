/** Adds to a treebank the entities of Mayhew et al., "Universal NER: A Gold-Standard Multilingual Named Entity Recognition Benchmark". */
import { DataError, type ReadOptions, type Source } from "@hondo/io";
import { entitiesOfLabels, isEntityLabel, OUTSIDE_ENTITY, type Sentence } from "@hondo/sentence";
import { readSentenceRows } from "@hondo/treebank";

const LAYOUT = { name: "Universal NER (ID, FORM, LABEL)", least: 3, most: 5 };

/** Editions of a treebank differ in their marks, and in where they cut words. */
const lettersOf = (form: string): string => form.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();

function labelsOn({ words }: Sentence, letterLabels: string[]): string[] {
  let at = 0;
  return words.map(({ form }) => {
    const label = letterLabels.at(at) ?? OUTSIDE_ENTITY;
    const { length } = lettersOf(form);
    at += length;
    return length > 0 || label.startsWith("I-") ? label : OUTSIDE_ENTITY;
  });
}

/** Resolves to a function that gives a sentence its entities, if the file has one with the same letters. */
export async function entityAdder(
  source: Source,
  options: ReadOptions = {},
): Promise<(sentence: Sentence) => Sentence> {
  const known = new Map<string, string[]>();
  for await (const { rows } of readSentenceRows(source, LAYOUT, options)) {
    const letterLabels: string[] = [];
    let begun: string | undefined;
    for (const { columns, refuse } of rows) {
      // The benchmark does not count its class of other names.
      const label = columns[2].replace(/^.-O(?:TH)?$/, OUTSIDE_ENTITY);
      if (!isEntityLabel(label)) refuse(`a label must look like B-PER, I-PER or O, found "${label}".`);
      if (label !== begun?.replace("B-", "I-")) begun = label;
      for (let left = lettersOf(columns[1]).length; left > 0; left--) {
        letterLabels.push(begun);
        begun = begun.replace(/^B-/, "I-");
      }
    }
    known.set(lettersOf(rows.map(({ columns }) => columns[1]).join("")), letterLabels);
  }
  if (known.size === 0) throw new DataError("there are no sentences.", options);
  return (sentence) => {
    const letterLabels = known.get(lettersOf(sentence.words.map(({ form }) => form).join("")));
    return letterLabels
      ? { ...sentence, entities: entitiesOfLabels(sentence, labelsOn(sentence, letterLabels)) }
      : sentence;
  };
}
