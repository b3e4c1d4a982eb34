/** The OpenAPI description of the routes. */
import { NAMED_SHAPES, SENTENCE_SCHEMA } from "@hondo/treebank";
import { toJsonSchema, toJsonSchemaDefs } from "@valibot/to-json-schema";
import type { GenericSchema } from "valibot";
import { FORM_TYPES } from "../udpipe/parameters.js";
import { PARSE_REQUEST, STREAM_OPTIONS } from "./requests.js";
import { JSON_LINES } from "./stream-route.js";
import { WARNING_HEADERS } from "./warnings.js";

type Schema = Record<string, unknown>;

/** The dialect of JSON Schema that OpenAPI 3.1 uses. */
const target = "draft-2020-12";
const SCHEMAS = "#/components/schemas/";

const string = { type: "string" };
const integer = { type: "integer" };
const id = { type: ["string", "number"] };
const list = (items: Schema): Schema => ({ type: "array", items });
const ref = (name: string): Schema => ({ $ref: SCHEMAS + name });
const object = (required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema => ({
  type: "object",
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

/** A sentence's schemas are those by which it is read from a file. */
function sentenceSchemas(): Schema {
  const shapes: Record<string, GenericSchema> = { Sentence: SENTENCE_SCHEMA, ...NAMED_SHAPES };
  const all = toJsonSchemaDefs(shapes, { target, errorMode: "ignore", overrideRef: (to) => SCHEMAS + to.referenceId });
  // A recursive shape comes out as a reference to a schema with a number for its name, so that schema takes its place.
  const resolved = (name: string): unknown => all[all[name].$ref?.slice(SCHEMAS.length) ?? name];
  return Object.fromEntries(Object.keys(shapes).map((name) => [name, resolved(name)]));
}

const number = { type: "number" };
const boolean = { type: "boolean" };
const oneOf = (...values: string[]): Schema => ({ ...string, enum: values });

const SPAN = { text: string, start: integer, end: integer };
const REFERENT = {
  entity: string,
  value: { anyOf: [string, number, object({ amount: number }, { currency: string })] },
};

/** Every line of facts or of triples has these fields, and may have the next. */
const CLAIM = {
  negated: boolean,
  status: oneOf("asserted", "asked", "commanded", "reported", "supposed", "mentioned"),
  start: integer,
  end: integer,
  sentence: string,
};
const CLAIM_DETAILS = {
  id,
  force: oneOf("required", "forbidden", "allowed", "optional"),
  tense: oneOf("past", "present", "future"),
  condition: object(SPAN),
  source: object(SPAN),
  via: oneOf("apposition", "title", "possessive"),
  startTime: number,
  endTime: number,
  speaker: string,
  record: { type: "object" },
};

const ARGUMENT = object(
  { role: string, name: string, text: string },
  {
    start: integer,
    end: integer,
    theme: string,
    lemma: string,
    preposition: string,
    via: string,
    person: string,
    number: string,
    ...REFERENT,
  },
);

const schemas = (): Schema => ({
  Fact: object(
    { predicate: string, sense: string, phrase: string, args: list(ARGUMENT), ...CLAIM },
    { negation: object(SPAN), modal: string, ...CLAIM_DETAILS },
  ),
  Triple: object(
    { subject: object(SPAN, REFERENT), relation: string, object: object(SPAN, REFERENT), role: string, ...CLAIM },
    { phrase: string, passive: boolean, ...CLAIM_DETAILS },
  ),
  Document: object({ sentences: list(ref("Sentence")) }, { id, warnings: list(ref("Warning")) }),
  Warning: object({ message: string, offset: integer, line: integer }),
  Note: {
    description: "In a stream: why a line or the rest was refused, or the warnings of a line's facts or triples.",
    ...object({}, { id, line: integer, statusCode: integer, error: string, warnings: list(ref("Warning")) }),
  },
  ...sentenceSchemas(),
  Error: object({ statusCode: integer, message: string }, { error: string }),
});

const ERROR_DESCRIPTIONS = {
  400: "The request or its text is at fault.",
  401: "The API key is missing or wrong.",
  408: "The body did not arrive in time.",
  413: "The body is too large.",
  415: "The body has another type, or is not UTF-8.",
  429: "The queue is full. Retry-After says when to try again.",
  504: "The work took too long.",
};

const UDPIPE_PARAMETERS = Object.fromEntries(
  ["model", "tokenizer", "tagger", "parser", "input", "output"].map((name) => [name, string]),
);

const content = (schema: Schema, ...types: string[]): Schema =>
  Object.fromEntries(types.map((type) => [type, { schema }]));
const json = (schema: Schema): Schema => content(schema, "application/json");
const PLAIN = content(string, "text/plain");

const WARNING_HEADER_SCHEMAS = {
  [WARNING_HEADERS.list]: { description: "The first warnings, if there are any.", content: json(list(ref("Warning"))) },
  [WARNING_HEADERS.count]: { description: "How many there are in all.", schema: integer },
};

/** `headers` describes the answer's headers. The rest of `more` goes into the operation itself. */
function operation(summary: string, answer: Schema, errorContent?: Schema, { headers, ...more }: Schema = {}): Schema {
  const errors = Object.entries(errorContent ? ERROR_DESCRIPTIONS : {}).map(
    ([status, description]) => [status, { description, content: errorContent }] as const,
  );
  return {
    summary,
    ...more,
    responses: { 200: { description: "The answer.", headers, content: answer }, ...Object.fromEntries(errors) },
  };
}

const inQuery = (properties: Record<string, unknown>): Schema[] =>
  Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    schema,
    explode: false,
    required: name === "data",
  }));

export function describeApi(prefix: string, hasKey: boolean): Schema {
  const request = { ...toJsonSchema(PARSE_REQUEST, { target }), $schema: undefined };
  const options = toJsonSchema(STREAM_OPTIONS, { target });
  const { parsers, ...flat } = options.properties ?? {};
  const dotted = Object.entries((parsers as { properties: Schema }).properties).map(
    ([name, schema]) => [`parsers.${name}`, schema] as const,
  );
  const error = json(ref("Error"));
  const status = json(object({ status: string }));
  const processed = json(object({ model: string, acknowledgements: list(string), result: string }));
  const open = { security: [] };
  const paths = {
    "/v1/parse": {
      post: operation(
        "Parse a text, or a list of texts.",
        {
          ...json(object({ documents: list(ref("Document")) })),
          ...PLAIN,
          ...content({ anyOf: [ref("Fact"), ref("Triple")] }, JSON_LINES[0]),
          ...content(string, "text/csv"),
        },
        error,
        { headers: WARNING_HEADER_SCHEMAS, requestBody: { required: true, content: json(request) } },
      ),
    },
    "/v1/stream": {
      post: operation(
        "Parse JSON Lines of any length. Each line gets a document or an error, in order.",
        content({ anyOf: [ref("Document"), ref("Fact"), ref("Triple"), ref("Note")] }, JSON_LINES[0]),
        error,
        {
          parameters: inQuery({ ...flat, ...Object.fromEntries(dotted) }),
          requestBody: {
            required: true,
            content: content(object({ text: string }, { id }), ...JSON_LINES),
          },
        },
      ),
    },
    "/v1/models": {
      get: operation(
        "List the models and the limits.",
        json(
          object({ models: list(object({ name: string, language: string, device: string, layers: list(string) })) }),
        ),
      ),
    },
    "/models": {
      get: operation(
        "List the models, as UDPipe does.",
        json(object({ models: { type: "object" }, default_model: string })),
      ),
    },
    "/process": {
      get: operation("Process data, as UDPipe does.", processed, PLAIN, {
        headers: WARNING_HEADER_SCHEMAS,
        parameters: inQuery({ data: string, ...UDPIPE_PARAMETERS }),
      }),
      post: operation("Process data, as UDPipe does.", processed, PLAIN, {
        headers: WARNING_HEADER_SCHEMAS,
        requestBody: { content: content(object({ data: string }, UDPIPE_PARAMETERS), ...FORM_TYPES) },
      }),
    },
    "/health": { get: operation("Say that the process is alive.", status, undefined, open) },
    "/ready": { get: operation("Say that there is room for work, or else answer 503.", status, undefined, open) },
    "/metrics": { get: operation("Give Prometheus metrics.", PLAIN) },
  };
  return {
    openapi: "3.1.0",
    info: { title: "Hondo", version: "1" },
    servers: [{ url: prefix || "/" }],
    security: hasKey ? [{ bearer: [] }, { header: [] }] : [],
    paths,
    components: {
      schemas: schemas(),
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        header: { type: "apiKey", in: "header", name: "X-API-Key" },
      },
    },
  };
}
