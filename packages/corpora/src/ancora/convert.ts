/** Converts AnCora to sentences with every layer: Universal Dependencies, HPSG, roles and entities. */
import { createReadStream } from "node:fs";
import { DataError, readText, type Source } from "@hondo/io";
import { framesOf } from "@hondo/roles";
import { outline, type Sentence } from "@hondo/sentence";
import { readAncora } from "@hondo/treebank";
import { analyse, type AncoraAnalysis } from "./analysis.js";
import { conll09Sentence } from "./conll09.js";
import { findDocuments, type DocumentFile } from "./documents.js";
import { entitiesOf } from "./entities.js";
import { updateSentence } from "./update/sentence.js";
import { Corrector, type RuleConversion } from "./guide/corrector.js";
import { UnitLexicon, tagWords } from "./word-tags.js";
import { attachWords } from "./word-tree.js";

export interface AncoraOptions {
  /** `conll09` gives function-headed dependencies and their roles, in place of Universal Dependencies and HPSG. */
  scheme?: "universal" | "conll09";
  /** Converts only the documents that a folder's `split.tsv` puts in this split. */
  split?: string;
  /** This is the files' encoding. By default it is found from their bytes. */
  encoding?: string;
  /** The conversion learns its conventions from these sentences in Universal Dependencies, but never from the test split. */
  guide?: readonly Sentence[];
  /** These sentences of UD Spanish-AnCora come back brought up to date, in place of the conversion. */
  update?: readonly Sentence[];
  /** This is told of each sentence that has no tree in the grammar. Without it, such a sentence is an error. */
  onSkip?: (reason: DataError) => void;
}

async function analyseAll(source: Source, file: string, onSkip: AncoraOptions["onSkip"]): Promise<AncoraAnalysis[]> {
  const analyses: AncoraAnalysis[] = [];
  for await (const node of readAncora(source, { file })) {
    try {
      analyses.push(analyse(node));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const placed = new DataError(error.reason, { file, line: error.line });
      if (!onSkip) throw placed;
      onSkip(placed);
    }
  }
  return analyses;
}

function convertByRule(analysis: AncoraAnalysis, lexicon: UnitLexicon): RuleConversion {
  const tags = tagWords(analysis, lexicon);
  attachWords(analysis);
  return { analysis, tags };
}

const formsOf = ({ words }: Sentence): string => words.map((word) => word.form.toLowerCase()).join(" ");
const byForms = (analyses: readonly AncoraAnalysis[]): Map<string, AncoraAnalysis> =>
  new Map(analyses.map((analysis) => [formsOf(analysis.sentence), analysis]));

function learnCorrector(known: readonly AncoraAnalysis[], guide: readonly Sentence[], lexicon: UnitLexicon): Corrector {
  const byWords = byForms(known);
  const examples = guide.flatMap((gold) => {
    const analysis = byWords.get(formsOf(gold));
    if (!analysis) return [];
    return {
      ...convertByRule({ ...analysis, sentence: structuredClone(analysis.sentence) }, lexicon),
      gold: gold.words,
    };
  });
  if (examples.length === 0)
    throw new DataError("the guide has no sentence in common with the documents outside the test split.");
  return new Corrector(examples, lexicon);
}

function select(documents: DocumentFile[], split: string | undefined): Set<DocumentFile> {
  const chosen = documents.filter((document) => split === undefined || document.split === split);
  if (split === undefined || chosen.length > 0) return new Set(chosen);
  const splits = [...new Set(documents.flatMap((document) => document.split ?? []))];
  throw new DataError(
    `no document is in split "${split}". ${splits.length > 0 ? `The splits are ${splits.join(", ")}.` : "Splits come from a folder's split.tsv."}`,
  );
}

/**
 * Each input is the path of a file or folder, or XML under a name. All of it is read before the first sentence comes,
 * since the words inside a unit are tagged by how the corpus tags them elsewhere.
 */
export async function* convertAncora(
  inputs: readonly (string | { file: string; source: Source })[],
  { scheme = "universal", split, encoding, guide, update, onSkip }: AncoraOptions = {},
): AsyncGenerator<Sentence> {
  const documents = (await Promise.all(inputs.map(findDocuments))).flat();
  const chosen = select(documents, split);
  const wanted: AncoraAnalysis[] = [];
  const known: AncoraAnalysis[] = [];
  const lexicon = new UnitLexicon();
  for (const document of documents) {
    const teaches = guide !== undefined && document.split !== "test";
    if (!chosen.has(document) && !teaches) continue;
    const source = document.source ?? readText(createReadStream(document.path), { file: document.path, encoding });
    for (const analysis of await analyseAll(source, document.path, chosen.has(document) ? onSkip : () => undefined)) {
      if (chosen.has(document)) wanted.push(analysis);
      if (teaches) known.push(analysis);
      lexicon.add(analysis);
    }
  }
  if (scheme === "conll09") {
    yield* wanted.map(conll09Sentence);
    return;
  }
  if (update) {
    const byWords = byForms(wanted);
    yield* update.map((sentence) => updateSentence(sentence, byWords.get(formsOf(sentence))));
    return;
  }
  const corrector = guide && learnCorrector(known, guide, lexicon);
  for (const analysis of wanted) {
    const converted = convertByRule(analysis, lexicon);
    corrector?.correct(converted);
    const sentence = updateSentence(analysis.sentence, analysis);
    yield {
      ...sentence,
      entities: entitiesOf(sentence, analysis.units),
      roles: framesOf(sentence.hpsg ? outline(sentence.hpsg) : analysis.tree, analysis.semantics, sentence.words),
    };
  }
}
