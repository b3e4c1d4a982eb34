/** A model's dictionary: the lemmas, tags and features that each form of its language may have. */
import { automatonOf, WordAutomaton } from "@hondo/collections";
import { formatFeatures, parseFeatures, type Features } from "@hondo/sentence";
import type { ModelData } from "./weights.js";

const LABELS = "dictionary.labels";
const TARGETS = "dictionary.targets";

/** A row of a dictionary, as training takes it. */
export interface DictionaryEntry {
  form: string;
  lemma: string;
  upos: string;
  feats?: Features;
  /** How often the form came in some corpus. Counts help to cut a script without spaces into words. */
  count?: number;
}

/** The lemma is the form in lower case, less its last `strip` units, and then `add`. */
interface Inflection {
  upos: string;
  feats: Features;
  strip: number;
  add: string;
}

/** Many forms share one of these, since they inflect alike. */
export interface FormClass {
  /** This is minus the logarithm of the form's share of all counts, to a whole number, or 0 if there are no counts. */
  rarity: number;
  /** This names the tags and features that the form may have, whatever its lemmas. */
  tags: string;
  inflections: Inflection[];
}

export interface Reading {
  lemma: string;
  upos: string;
  feats: Features;
}

/** A stored class has its rarity, and then a line for each inflection. */
function parseClass(text: string): FormClass {
  const [rarity, ...lines] = text.split("\n");
  const rows = lines.map((line) => line.split("\t"));
  return {
    rarity: Number(rarity),
    tags: [...new Set(rows.map(([upos, feats]) => `${upos} ${feats}`))].join(),
    inflections: rows.map(([upos, feats = "_", strip, add = ""]) => ({
      upos,
      feats: parseFeatures(feats) ?? {},
      strip: Number(strip),
      add,
    })),
  };
}

/** All its forms are in lower case. */
export class Dictionary {
  private readonly parsed: (FormClass | undefined)[];

  constructor(
    readonly automaton: WordAutomaton,
    private readonly classes: readonly string[],
  ) {
    this.parsed = new Array<FormClass | undefined>(classes.length);
  }

  /** Gives the class of the form that ends in a state of the automaton, if one does. */
  classAt(state: number): FormClass | undefined {
    const number = this.automaton.numberAt(state);
    if (!(number >= 0 && number < this.classes.length)) return undefined;
    return (this.parsed[number] ??= parseClass(this.classes[number]));
  }

  classOf(form: string): FormClass | undefined {
    return this.classAt(this.automaton.follow(this.automaton.root, form));
  }

  readingsOf(form: string): Reading[] {
    return (this.classOf(form)?.inflections ?? []).map(({ upos, feats, strip, add }) => ({
      lemma: form.slice(0, form.length - strip) + add,
      upos,
      feats,
    }));
  }
}

export function dictionaryOf({ description: { dictionary }, tensors }: ModelData): Dictionary | undefined {
  if (!dictionary) return undefined;
  const labels = tensors.get(LABELS);
  const targets = tensors.get(TARGETS);
  if (!(labels instanceof Uint16Array && targets instanceof Int32Array && labels.length === targets.length))
    throw new RangeError("its dictionary lacks its words");
  return new Dictionary(new WordAutomaton({ labels, targets, root: dictionary.root }), dictionary.classes);
}

function inflectionLine(form: string, { lemma, upos, feats = {} }: DictionaryEntry): string {
  const lower = lemma.toLowerCase();
  let shared = 0;
  while (shared < form.length && form[shared] === lower[shared]) shared++;
  return [upos, formatFeatures(feats), form.length - shared, lower.slice(shared)].join("\t");
}

/** Gives the model a dictionary of these entries, in place of any that it has. */
export function withDictionary(model: ModelData, entries: readonly DictionaryEntry[]): ModelData {
  const forms = new Map<string, { lines: string[]; count: number }>();
  let total = 0;
  for (const entry of entries) {
    const form = entry.form.toLowerCase();
    const own = forms.get(form) ?? { lines: [], count: 0 };
    forms.set(form, own);
    own.lines.push(inflectionLine(form, entry));
    own.count += entry.count ?? 0;
    total += entry.count ?? 0;
  }
  const classes = new Map<string, number>();
  const numbers = new Map<string, number>();
  for (const [form, { lines, count }] of forms) {
    const rarity = total > 0 ? Math.round(Math.log(total / Math.max(1, count))) : 0;
    const text = [rarity, ...new Set(lines.sort())].join("\n");
    const number = classes.get(text) ?? classes.size;
    classes.set(text, number);
    numbers.set(form, number);
  }
  const { labels, targets, root } = automatonOf(numbers);
  return {
    ...model,
    description: { ...model.description, dictionary: { root, classes: [...classes.keys()], hasCounts: total > 0 } },
    tensors: new Map(model.tensors).set(LABELS, labels).set(TARGETS, targets),
  };
}
