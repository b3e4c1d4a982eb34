/** Finds the mentions of a parsed batch, and makes all that the network reads of them. */
import { hash } from "@hondo/collections";
import type { Batch } from "@hondo/inference";
import { languageOf } from "@hondo/languages";
import type { ModelData } from "@hondo/models";
import type { MentionInput } from "@hondo/native-cky";
import { speakerOf } from "@hondo/sentence";
import { CandidateFinder, type Candidate } from "./candidates.js";
import { quotedWords, SLOTS, writeFeatures, writeTraits } from "./describe.js";
import { MentionContext } from "./network.js";
import { Trait } from "./traits.js";
import { addedFeaturesOf, Words, type AddedFeatures } from "./words.js";

export interface BatchMentions extends MentionInput {
  /** Each sentence has a list, and the other fields have the mentions of all lists in order. */
  candidates: Candidate[][];
  traits: Int32Array;
}

export class MentionReader {
  private readonly context: MentionContext;
  private readonly added: AddedFeatures;
  private readonly impersonals?: readonly string[];

  constructor(data: ModelData) {
    const language = languageOf(data.description.language);
    this.context = new MentionContext(data);
    this.added = addedFeaturesOf(language);
    this.impersonals = language.frames?.impersonals;
  }

  async read(batch: Batch): Promise<BatchMentions> {
    const words = new Words(batch.words, this.added);
    const finder = new CandidateFinder(words, this.impersonals);
    const candidates = batch.sentences.map(({ index, fields }) => {
      words.moveTo(index);
      return finder.find(fields.entities);
    });
    const count = candidates.reduce((total, { length }) => total + length, 0);
    const features = new Int32Array(count * SLOTS);
    const traits = new Int32Array(count * Trait.count);
    const rows: number[] = [];
    for (const [sentence, mentions] of candidates.entries()) {
      words.moveTo(sentence);
      const quoted = quotedWords(words);
      const speaker = speakerOf(batch.tasks[sentence].sentence);
      for (const mention of mentions) {
        writeFeatures(words, mention, quoted[mention.head], features.subarray(rows.length * SLOTS));
        writeTraits(words, mention, quoted[mention.head], traits.subarray(rows.length * Trait.count));
        traits[rows.length * Trait.count + Trait.speakerKey] = speaker === undefined ? 0 : hash(speaker);
        rows.push(words.root + mention.head);
      }
    }
    const lengths = Int32Array.from(candidates, ({ length }) => length).filter((length) => length > 0);
    return { candidates, lengths, features, traits, context: await this.context.read(batch, Int32Array.from(rows)) };
  }
}
