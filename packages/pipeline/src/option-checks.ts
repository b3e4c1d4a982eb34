/** Checks the names and the types of a caller's options, which JavaScript does not. */
import { OptionError } from "@hondo/io";
import { distance } from "fastest-levenshtein";
import type { AnnotateOptions, LoadOptions, StreamOptions } from "./options.js";

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const KINDS = {
  "a string": (value: unknown) => typeof value === "string",
  "a number": (value: unknown) => typeof value === "number",
  "true or false": (value: unknown) => typeof value === "boolean",
  "a function": (value: unknown) => typeof value === "function",
  "an object": isObject,
  "a list of strings": (value: unknown) => Array.isArray(value) && value.every((item) => typeof item === "string"),
  "an AbortSignal": (value: unknown) => isObject(value) && "addEventListener" in value && "aborted" in value,
  "a path or a grammar": (value: unknown) => typeof value === "string" || (isObject(value) && "parse" in value),
};

type Kinds<Options> = Record<keyof Options, keyof typeof KINDS>;
type AnyKinds = Readonly<Record<string, keyof typeof KINDS>>;

const LOAD: Kinds<LoadOptions> = {
  layers: "a list of strings",
  threads: "a number",
  backend: "a string",
  parsers: "an object",
  grammar: "a path or a grammar",
  encoding: "a string",
  trace: "true or false",
  nBest: "a number",
  sign: "true or false",
  agreement: "true or false",
  abbreviations: "a list of strings",
  skipPasses: "a list of strings",
  encoder: "a string",
  onProgress: "a function",
};

const PARSERS: Kinds<NonNullable<LoadOptions["parsers"]>> = {
  dep: "a string",
  srl: "a string",
  deep: "a string",
  hpsg: "a string",
  context: "a number",
  spanScores: "true or false",
};

const PARSE: Kinds<StreamOptions> = {
  input: "a string",
  textField: "a string",
  idField: "a string",
  wholePage: "true or false",
  signal: "an AbortSignal",
  file: "a string",
  encoding: "a string",
  onWarning: "a function",
};

const ANNOTATE: Kinds<AnnotateOptions> = {
  keepTags: "true or false",
  keepTree: "true or false",
  keepPredicates: "true or false",
  keepUnits: "true or false",
  keepSupertags: "true or false",
  signal: "an AbortSignal",
};

export const LOAD_OPTION_NAMES = Object.keys(LOAD);

function advice(name: string, names: readonly string[]): string {
  const plain = (text: string): string => text.toLowerCase().replace(/^parsers\.|[-_]|parser$/g, "");
  const apart = (other: string): number => distance(plain(name), plain(other));
  const nearest = names.reduce((a, b) => (apart(b) < apart(a) ? b : a));
  return apart(nearest) <= Math.min(2, name.length / 2)
    ? `Did you mean "${nearest}"?`
    : `The options are: ${names.join(", ")}.`;
}

/** Throws for a wrong type, and gives a warning for each unknown name. Null stands for no value. */
function check(options: unknown, kinds: AnyKinds, names: readonly string[], prefix = ""): string[] {
  // `list.map(load)` passes an index.
  if (options === undefined || options === null || typeof options === "number") return [];
  if (!isObject(options)) throw new OptionError(`the options must be an object, not ${described(options)}.`);
  const warnings: string[] = [];
  for (const [name, value] of Object.entries(options) as [string, unknown][]) {
    if (value === undefined || value === null) continue;
    if (!Object.hasOwn(kinds, name))
      warnings.push(`there is no option "${prefix}${name}", so it has no effect. ${advice(name, names)}`);
    else if (!KINDS[kinds[name]](value))
      throw new OptionError(`${prefix}${name} must be ${kinds[name]}, not ${described(value)}.`);
  }
  return warnings;
}

function described(value: unknown): string {
  if (Array.isArray(value)) return "this list";
  return isObject(value) ? "this object" : typeof value === "string" ? `"${value}"` : String(value);
}

/** A program may make the same mistake in every call. */
const warned = new Set<string>();

function warn(messages: string[]): string[] {
  for (const message of messages) {
    if (warned.has(message) || warned.size >= 100) continue;
    warned.add(message);
    if (typeof process === "object") process.emitWarning(message, "HondoWarning");
    else console.warn(message);
  }
  return messages;
}

/** Returns the warnings that it gave. */
export function checkLoadOptions(options: LoadOptions | null): string[] {
  const names = [...LOAD_OPTION_NAMES, ...Object.keys(PARSERS).map((name) => `parsers.${name}`)];
  return warn([...check(options, LOAD, names), ...check(options?.parsers, PARSERS, names, "parsers.")]);
}

export const checkParseOptions = (options: unknown): string[] => warn(check(options, PARSE, Object.keys(PARSE)));
export const checkAnnotateOptions = (options: unknown): string[] =>
  warn(check(options, ANNOTATE, Object.keys(ANNOTATE)));

/** A copy in which what was null is absent. */
export function withoutNulls<T extends object>(options: T | null): T {
  const entries = Object.entries<unknown>(options ?? {});
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as T;
}
