/** Writes a mention's traits, and the features that the network embeds. */
import { bucket, hash, mix } from "@hondo/collections";
import type { TableSpec } from "@hondo/native-cky";
import type { Candidate, Run } from "./candidates.js";
import { Kind, KIND_OF_TYPE, Type } from "./kinds.js";
import { Trait } from "./traits.js";
import type { Words } from "./words.js";

/** The last slot is filled only in training, for documents whose conventions differ. */
export const CLASSES: TableSpec = { name: "classes", rows: 2048, size: 64, slots: 11 };
export const SLOTS = CLASSES.slots;
export const CONVENTION_SLOT = CLASSES.slots - 1;

const CONTENT_TAGS = new Set(["NOUN", "PROPN", "ADJ", "NUM"]);
/** More words than this would set most bits of a trait. */
const MOST_OUTER_WORDS = 8;
const OPENING_QUOTES = "“«「";
const CLOSING_QUOTES = "”»」";

/** The two bits always differ. */
const bitsOf = (key: number): number => (1 << (key >>> 8)) | (1 << ((key >>> 8) + 1 + ((key >>> 16) % 31)));

function keyOf(words: Words, { first, last }: Run): number {
  let key = words.hashOf("form", first);
  for (let id = first + 1; id <= last; id++) key = mix(key, words.hashOf("form", id));
  return key;
}

function contentOf(words: Words, { first, last }: Run, except: number): number {
  let bits = 0;
  for (let id = first; id <= last; id++)
    if (id !== except && CONTENT_TAGS.has(words.uposOf(id))) bits |= bitsOf(words.hashOf("form", id));
  return bits;
}

function initialsOf(words: Words, { first, last }: Run): number {
  let initials = "";
  for (let id = first; id <= last && first < last; id++) {
    const letter = words.formOf(id).charAt(0);
    if (letter !== letter.toLowerCase()) initials += letter.toLowerCase();
  }
  return initials.length > 1 ? hash(initials) : 0;
}

/** Marks the words between quotation marks. A quotation that closes without having opened began before the sentence. */
export function quotedWords(words: Words): Uint8Array {
  const quoted = new Uint8Array(words.length + 1);
  let isOpen = false;
  let hasMark = false;
  for (let id = 1; id <= words.length; id++) {
    const form = words.formOf(id);
    quoted[id] = Number(isOpen);
    if (form !== '"' && !OPENING_QUOTES.includes(form) && !CLOSING_QUOTES.includes(form)) continue;
    isOpen = form === '"' ? !isOpen && id < words.length : OPENING_QUOTES.includes(form);
    if (!isOpen && !hasMark) quoted.fill(1, 0, id);
    hasMark = true;
  }
  return quoted;
}

/** The traits that count within the document are left for later. */
export function writeTraits(words: Words, mention: Candidate, isQuoted: number, traits: Int32Array): void {
  const { head, isNull, type, grammar, governor, core, name } = mention;
  const kind = KIND_OF_TYPE[type];
  const isNominal = kind <= Kind.noun;
  traits[Trait.place] = head;
  traits[Trait.first] = mention.first;
  traits[Trait.last] = mention.last;
  traits[Trait.governor] = governor;
  traits[Trait.governorsGovernor] = governor && words.headOf(governor);
  traits[Trait.type] = type;
  traits[Trait.kind] = kind;
  traits[Trait.role] = mention.role;
  traits[Trait.person] = isNominal ? 3 : grammar.person;
  traits[Trait.number] = grammar.number;
  traits[Trait.gender] = grammar.gender;
  traits[Trait.isQuoted] = isQuoted;
  traits[Trait.governorKey] = words.hashOf("lemma", governor);
  if (!isNominal) {
    // "I", "me" and "my" count as one word.
    const isPersonal = grammar.person !== 0;
    const agreement = 1 + grammar.person + 4 * grammar.number + 16 * grammar.gender;
    traits[Trait.lemmaKey] = isPersonal ? agreement : words.hashOf("lemma", head);
    traits[Trait.textKey] = isNull ? 0 : words.hashOf("form", head);
    return;
  }
  traits[Trait.lemmaKey] = words.hashOf("lemma", head) + Number(type === Type.group);
  traits[Trait.textKey] = keyOf(words, core);
  traits[Trait.headWord] = bitsOf(words.hashOf("form", head));
  traits[Trait.modifiers] = contentOf(words, core, head);
  traits[Trait.outerWords] = contentOf(
    words,
    { first: core.last + 1, last: Math.min(mention.last, core.last + MOST_OUTER_WORDS) },
    head,
  );
  traits[Trait.modified] = Number(traits[Trait.modifiers] !== 0);
  traits[Trait.extended] = Number(mention.last > core.last);
  if (!name) return;
  traits[Trait.nameKey] = keyOf(words, name);
  traits[Trait.initialsKey] = initialsOf(words, name);
  traits[Trait.surnameKey] = type === Type.person || type === Type.titled ? words.hashOf("form", name.last) : 0;
  traits[Trait.nameWords] = contentOf(words, name, 0);
}

/** No feature names a word, so they mean the same in every language. */
export function writeFeatures(words: Words, mention: Candidate, isQuoted: number, features: Int32Array): void {
  const { head, isNull, type, role, grammar, governor, first, last } = mention;
  const clause = isNull ? governor : head;
  const hasChild = (base: string): number => Number(words.childOf(clause, base) !== 0);
  const determiner = words.childOf(head, "det");
  const values = [
    type,
    role + 16 * KIND_OF_TYPE[type],
    grammar.person + 4 * grammar.number + 16 * grammar.gender,
    words.hashOf("deprel", clause) + Number(isNull),
    words.hashOf("upos", head),
    isNull || !determiner ? 0 : hash(words.grammarOf(determiner).pronounType),
    isNull ? 0 : hasChild("case") + 2 * hasChild("nummod") + 4 * hasChild("appos") + 8 * hasChild("compound"),
    mix(words.hashOf("deprel", governor), words.hashOf("upos", governor)),
    hasChild("acl") + 2 * hasChild("nmod") + 4 * hasChild("amod") + 8 * hasChild("conj") + 16 * isQuoted,
    Math.clz32(last - first) + 64 * Math.clz32(first - 1),
  ];
  for (let slot = 0; slot < values.length; slot++) features[slot] = bucket(mix(values[slot], slot), CLASSES.rows);
  features[CONVENTION_SLOT] = -1;
}
