/** The OpenAPI description of the routes. */
import { NAMED_SHAPES, SENTENCE } from "@hondo/treebank";
import { toJsonSchema, toJsonSchemaDefs } from "@valibot/to-json-schema";
import { PARSE_REQUEST, STREAM_OPTIONS } from "./requests.js";
import { JSON_LINES } from "./stream-route.js";
import { WARNING_HEADERS } from "./warnings.js";

type Schema = Record<string, unknown>;

/** The dialect of JSON Schema that OpenAPI 3.1 uses. */
const target = "draft-2020-12";

const [string, integer] = [{ type: "string" }, { type: "integer" }];
const id = { type: ["string", "number"] };
const list = (items: Schema): Schema => ({ type: "array", items });
const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
const object = (required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema => ({
  type: "object",
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

/** A sentence's schemas are those by which it is read from a file. */
const schemas = (): Schema => ({
  Document: object({ sentences: list(ref("Sentence")) }, { id, warnings: list(ref("Warning")) }),
  Warning: object({ message: string, offset: integer, line: integer }),
  Note: {
    description: "In a stream: why a line or the rest was refused, or the warnings of a line's facts.",
    ...object({}, { id, line: integer, statusCode: integer, error: string, warnings: list(ref("Warning")) }),
  },
  ...toJsonSchemaDefs(
    { Sentence: SENTENCE, ...NAMED_SHAPES },
    { target, errorMode: "ignore", overrideRef: ({ referenceId }) => `#/components/schemas/${referenceId}` },
  ),
  Error: object({ statusCode: integer, message: string }, { error: string }),
});

const REFUSALS = {
  400: "The request or its text is at fault.",
  401: "The API key is missing or wrong.",
  408: "The body did not arrive in time.",
  413: "The body is too large.",
  415: "The body has another type, or is not UTF-8.",
  429: "The queue is full. Retry-After says when to try again.",
  504: "The work took too long.",
};

const UDPIPE_PARAMETERS = {
  model: string,
  tokenizer: string,
  tagger: string,
  parser: string,
  input: string,
  output: string,
};

const content = (schema: Schema, ...types: string[]): Schema =>
  Object.fromEntries(types.map((type) => [type, { schema }]));
const json = (schema: Schema): Schema => content(schema, "application/json");
const PLAIN = content(string, "text/plain");

const WARNED = {
  [WARNING_HEADERS.list]: { description: "The first warnings, if there are any.", content: json(list(ref("Warning"))) },
  [WARNING_HEADERS.count]: { description: "How many there are in all.", schema: integer },
};

/** `headers` are those of the answer. The rest of `more` is of the operation. */
function operation(summary: string, answer: Schema, refusal?: Schema, { headers, ...more }: Schema = {}): Schema {
  const refusals = Object.entries(refusal ? REFUSALS : {}).map(
    ([status, description]) => [status, { description, content: refusal }] as const,
  );
  return {
    summary,
    ...more,
    responses: { 200: { description: "The answer.", headers, content: answer }, ...Object.fromEntries(refusals) },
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
  const [request, options] = [PARSE_REQUEST, STREAM_OPTIONS].map((schema) => ({
    ...toJsonSchema(schema, { target }),
    $schema: undefined,
  }));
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
          ...content(string, JSON_LINES[0], "text/csv"),
        },
        error,
        { headers: WARNED, requestBody: { required: true, content: json(request) } },
      ),
    },
    "/v1/stream": {
      post: operation(
        "Parse JSON Lines of any length. Each line gets a document or an error, in order.",
        content({ anyOf: [ref("Document"), ref("Note")] }, JSON_LINES[0]),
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
        headers: WARNED,
        parameters: inQuery({ data: string, ...UDPIPE_PARAMETERS }),
      }),
      post: operation("Process data, as UDPipe does.", processed, PLAIN, {
        headers: WARNED,
        requestBody: {
          content: content(
            object({ data: string }, UDPIPE_PARAMETERS),
            "application/x-www-form-urlencoded",
            "multipart/form-data",
          ),
        },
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
