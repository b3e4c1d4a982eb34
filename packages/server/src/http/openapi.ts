/** The OpenAPI description of the routes. */
import { NAMED_SHAPES, SENTENCE } from "@hondo/treebank/internal";
import { toJsonSchema, toJsonSchemaDefs } from "@valibot/to-json-schema";
import { PARSE_REQUEST, STREAM_OPTIONS } from "./requests.js";
import { JSON_LINES } from "./stream-route.js";

type Schema = Record<string, unknown>;

const [string, integer] = [{ type: "string" }, { type: "integer" }];
const list = (items: Schema): Schema => ({ type: "array", items });
const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
const object = (required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema => ({
  type: "object",
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

/** A sentence's schemas are those by which it is read from a file. */
const schemas = (): Schema => ({
  Document: object(
    { sentences: list(ref("Sentence")) },
    { id: { type: ["string", "number"] }, warnings: list(object({ message: string, offset: integer, line: integer })) },
  ),
  ...toJsonSchemaDefs(
    { Sentence: SENTENCE, ...NAMED_SHAPES },
    { errorMode: "ignore", overrideRef: ({ referenceId }) => `#/components/schemas/${referenceId}` },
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

function operation(summary: string, answer: Schema, refusal?: Schema, more: Schema = {}): Schema {
  const refusals = Object.entries(refusal ? REFUSALS : {}).map(
    ([status, description]) => [status, { description, content: refusal }] as const,
  );
  return {
    summary,
    ...more,
    responses: { 200: { description: "The answer.", content: answer }, ...Object.fromEntries(refusals) },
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
    ...toJsonSchema(schema),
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
        { requestBody: { required: true, content: json(request) } },
      ),
    },
    "/v1/stream": {
      post: operation(
        "Parse JSON Lines of any length. Each line gets a document or an error, in order.",
        content(ref("Document"), JSON_LINES[0]),
        error,
        {
          parameters: inQuery({ ...flat, ...Object.fromEntries(dotted) }),
          requestBody: {
            required: true,
            content: content(object({ text: string }, { id: { type: ["string", "number"] } }), ...JSON_LINES),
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
        parameters: inQuery({ data: string, ...UDPIPE_PARAMETERS }),
      }),
      post: operation("Process data, as UDPipe does.", processed, PLAIN, {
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
