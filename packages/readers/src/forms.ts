/** The forms in which text may come. */

const PLAIN_FORMS = ["text", "lines", "tokens"] as const;
const MARKUP_FORMS = ["markdown", "mdx", "html", "srt", "vtt"] as const;
const TABLE_FORMS = ["csv", "tsv", "jsonl"] as const;
export const INPUT_FORMS = [...PLAIN_FORMS, ...MARKUP_FORMS, ...TABLE_FORMS] as const;

export type InputForm = (typeof INPUT_FORMS)[number];
export type MarkupForm = (typeof MARKUP_FORMS)[number];
export type TableForm = (typeof TABLE_FORMS)[number];
export type ProseForm = Exclude<InputForm, TableForm>;

export const isMarkup = (form?: string): form is MarkupForm => MARKUP_FORMS.some((name) => name === form);
export const isTable = (form?: string): form is TableForm => TABLE_FORMS.some((name) => name === form);

const EXTENSIONS = new Map<string | undefined, MarkupForm | TableForm | "conllu">([
  ...[...MARKUP_FORMS, ...TABLE_FORMS, "conllu" as const].map((form) => [form, form] as const),
  ["md", "markdown"],
  ["htm", "html"],
  ["xhtml", "html"],
  ["ndjson", "jsonl"],
]);

/** What a file's extension says of it, if anything. */
export const formByName = (name: string): MarkupForm | TableForm | "conllu" | undefined =>
  EXTENSIONS.get(/\.(\w+)(?:\.gz)?$/.exec(name.toLowerCase())?.[1]);
