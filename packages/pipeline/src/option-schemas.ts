/** The schemas of a caller's options. Each schema's message completes the sentence "NAME must be …". */
import { OptionError } from "@hondo/io";
import { distance } from "fastest-levenshtein";
import * as v from "valibot";
import type { AnnotateOptions, LoadOptions, StreamOptions } from "./options.js";

type Schemas<Options> = Record<keyof Options, v.GenericSchema>;

const text = v.string("a string");
const texts = v.array(text, "a list of strings");
const number = v.number("a number");
const flag = v.boolean("true or false");
const callback = v.function("a function");
const signal = v.custom(
  (value) => v.is(v.object({ aborted: flag, addEventListener: callback }), value),
  "an AbortSignal",
);

/** Null stands for the default. An unknown name gives an issue of the type `never`. */
function optionsSchema<Options>(schemas: Schemas<Options>): v.GenericSchema {
  const entries = Object.entries<v.GenericSchema>(schemas).map(([name, schema]) => [name, v.nullish(schema)] as const);
  return v.pipe(
    v.custom<Record<string, unknown>>((value) => !Array.isArray(value), "an object"),
    v.objectWithRest(Object.fromEntries(entries), v.nullish(v.never()), "an object"),
  );
}

const PARSERS: Schemas<NonNullable<LoadOptions["parsers"]>> = {
  dep: text,
  srl: text,
  deep: text,
  hpsg: text,
  context: number,
  spanScores: flag,
};

const TERM = v.object(
  {
    text: v.pipe(text, v.regex(/\S/, "a word or more")),
    type: v.optional(v.pipe(text, v.regex(/^[^\s|]+$/, "a name without spaces or bars"))),
  },
  'an object such as { text: "Acme", type: "ORG" }',
);

const LOAD: Schemas<LoadOptions> = {
  layers: texts,
  optionalLayers: texts,
  omittedLayers: texts,
  threads: number,
  backend: text,
  parsers: optionsSchema(PARSERS),
  grammar: v.custom((value) => v.is(v.union([text, v.object({ parse: callback })]), value), "a path or a grammar"),
  encoding: text,
  trace: flag,
  nBest: number,
  sign: flag,
  agreement: flag,
  abbreviations: texts,
  lexicon: v.lazy((value) => (Array.isArray(value) ? v.array(TERM) : v.string("a path or a list of terms"))),
  skipPasses: texts,
  locale: text,
  today: v.string('a string such as "2024-03-15"'),
  values: flag,
  encoder: text,
  onProgress: callback,
};

const PARSE: Schemas<StreamOptions> = {
  input: text,
  textField: text,
  idField: text,
  wholePage: flag,
  signal,
  file: text,
  encoding: text,
  onWarning: callback,
};

const ANNOTATE: Schemas<AnnotateOptions> = {
  keepTags: flag,
  keepTree: flag,
  keepPredicates: flag,
  keepUnits: flag,
  keepSupertags: flag,
  signal,
};

export const LOAD_OPTION_NAMES = Object.keys(LOAD);

/** Throws for the first wrong value, and returns the names that the schema does not know. */
export function validate(schema: v.GenericSchema, options: unknown): string[] {
  return (v.safeParse(schema, options).issues ?? []).map((issue) => {
    const name = v.getDotPath(issue) ?? "the options";
    if (issue.type === "never") return name;
    throw new OptionError(`${name} must be ${issue.message}, not ${issue.received}.`);
  });
}

function suggestion(name: string, names: readonly string[]): string {
  const stem = (option: string): string => option.toLowerCase().replace(/^parsers\.|[-_]|parser$/g, "");
  const distanceTo = (other: string): number => distance(stem(name), stem(other));
  const nearest = names.reduce((a, b) => (distanceTo(b) < distanceTo(a) ? b : a));
  return distanceTo(nearest) <= Math.min(2, stem(name).length / 2)
    ? `Did you mean "${nearest}"?`
    : `The options are: ${names.join(", ")}.`;
}

/** A program may make the same mistake in every call, so each warning is given once. */
const warned = new Set<string>();

/** The function throws for a wrong type. It gives a warning for each unknown name, and returns those warnings. */
function checkerOf<Options>(schemas: Schemas<Options>, names = Object.keys(schemas)): (options: unknown) => string[] {
  const schema = v.nullish(optionsSchema(schemas));
  return (options) =>
    validate(schema, options).map((name) => {
      const message = `there is no option "${name}", so it has no effect. ${suggestion(name, names)}`;
      if (warned.has(message) || warned.size >= 100) return message;
      warned.add(message);
      if (typeof process === "object") process.emitWarning(message, "HondoWarning");
      else console.warn(message);
      return message;
    });
}

const PARSER_NAMES = Object.keys(PARSERS).map((name) => `parsers.${name}`);

export const checkLoadOptions = checkerOf(LOAD, [...LOAD_OPTION_NAMES, ...PARSER_NAMES]);
export const checkParseOptions = checkerOf(PARSE);
export const checkAnnotateOptions = checkerOf(ANNOTATE);

export function withoutNulls<T extends object>(options: T | null): T {
  const entries = Object.entries<unknown>(options ?? {});
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as T;
}
