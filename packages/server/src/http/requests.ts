/** What a request may say. The OpenAPI description is made from the same schemas. */
import { isUtf8 } from "node:buffer";
import { DOCUMENT_FORMATS } from "@hondo/documents";
import { LAYERS, PARSERS } from "@hondo/pipeline/host";
import { INPUT_FORMS } from "@hondo/readers";
import * as v from "valibot";
import { HttpError } from "./errors.js";

const integerBetween = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const OPTIONS = v.partial(
  v.strictObject({
    model: v.string(),
    layers: v.pipe(v.array(v.picklist(LAYERS)), v.maxLength(LAYERS.length)),
    input: v.picklist(INPUT_FORMS),
    textField: v.string(),
    idField: v.string(),
    wholePage: v.boolean(),
    parsers: v.partial(
      v.strictObject({
        dep: v.picklist(PARSERS.dep),
        srl: v.picklist(PARSERS.srl),
        deep: v.picklist(PARSERS.deep),
        hpsg: v.picklist(PARSERS.hpsg),
        context: integerBetween(0, 2),
        spanScores: v.boolean(),
      }),
    ),
    sign: v.boolean(),
    agreement: v.boolean(),
    nBest: integerBetween(1, 10),
    locale: v.pipe(v.string(), v.maxLength(64), v.description("Where the text was written, such as en-GB")),
    today: v.pipe(v.string(), v.maxLength(64), v.description("The text's own date, such as 2024-03-15")),
  }),
);

export const STREAM_OPTIONS = v.strictObject({
  ...OPTIONS.entries,
  output: v.optional(v.picklist(["json", "facts", "triples"])),
});

export const PARSE_REQUEST = v.strictObject({
  text: v.optional(v.string()),
  texts: v.optional(v.array(v.string())),
  output: v.optional(v.picklist(DOCUMENT_FORMATS)),
  ...OPTIONS.entries,
});

export function validate<S extends v.GenericSchema>(schema: S, value: unknown): v.InferOutput<S> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue) ?? "the body";
  if (issue.expected === "never") throw new HttpError(400, `there is no option "${path}". See /openapi.json.`);
  const expected = issue.expected ?? "a whole number";
  throw new HttpError(400, `${path}: expected ${expected}, found ${issue.received.slice(0, 60)}.`);
}

export function utf8(bytes: Buffer): string {
  if (!isUtf8(bytes)) throw new HttpError(415, "the request is not valid UTF-8.");
  return bytes.toString();
}

export function jsonOf(bytes: Buffer): unknown {
  const text = utf8(bytes).replace(/^\uFEFF/, "");
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new HttpError(400, `the body is not JSON: ${(error as Error).message}`);
  }
}

/** Reads `layers=dep,srl&parsers.dep=beam&sign=true`. */
export function optionsOfQuery(url: string): v.InferOutput<typeof STREAM_OPTIONS> {
  const valueOf = (name: string, text: string): unknown => {
    if (name === "layers") return text.split(",").filter((layer) => layer !== "");
    return !["model", "textField", "idField", "locale", "today"].includes(name) &&
      /^(?:true|false|0|[1-9]\d*)$/.test(text)
      ? JSON.parse(text)
      : text;
  };
  const query = new URLSearchParams(/\?(.*)/.exec(url)?.[1]);
  const pairs = Array.from(query, ([name, text]) => [name, valueOf(name, text)] as const);
  const parsers = pairs.flatMap(([name, value]) =>
    name.startsWith("parsers.") ? [[name.slice("parsers.".length), value] as const] : [],
  );
  return validate(STREAM_OPTIONS, {
    parsers: Object.fromEntries(parsers),
    ...Object.fromEntries(pairs.filter(([name]) => !name.startsWith("parsers."))),
  });
}
