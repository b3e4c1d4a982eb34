/** What other programs rely on: the OpenAPI description, CORS beside a host's, and warnings in every format. */
import hostCors from "@fastify/cors";
import { hondoPlugin } from "@hondo/server";
import { registerSchema, validate } from "@hyperjump/json-schema/openapi-3-1";
import Fastify from "fastify";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";

const models = { es: "es" };
const app = await Fastify().register(hondoPlugin, { models });
afterAll(() => app.close());
const parse = (body) => app.inject({ method: "POST", url: "/v1/parse", body });
const RUN_ON = "mar ".repeat(250);

describe("/openapi.json", async () => {
  const description = (await app.inject("/openapi.json")).json();
  const faultsBy = async (schema, value) => (await validate(schema, value, "BASIC")).errors ?? [];
  // The validator has this schema in its package. Unlike the plain one, it also checks each JSON Schema within.
  const OPENAPI = "https://spec.openapis.org/oas/3.1/schema-base";

  test("is valid OpenAPI 3.1", async () => {
    expect(await faultsBy(OPENAPI, description)).toEqual([]);
    const olderTuple = { ...description, components: { schemas: { Pair: { items: [{}, {}] } } } };
    expect(await faultsBy(OPENAPI, olderTuple)).not.toEqual([]);
  });

  test("gives each schema a name, and refers to no other", () => {
    const names = Object.keys(description.components.schemas);
    expect(names).toEqual(["Fact", "Triple", "Document", "Warning", "Note", "Sentence", "HpsgNode", "Block", "Error"]);
    expect(names).toEqual(expect.arrayContaining(JSON.stringify(description).match(/(?<=components\/schemas\/)\w+/g)));
  });

  test("describes a real answer with every layer", async () => {
    const $defs = JSON.parse(JSON.stringify(description.components.schemas).replaceAll("components/schemas", "$defs"));
    registerSchema(
      { $ref: "#/$defs/Document", $defs },
      "urn:hondo:document",
      "https://spec.openapis.org/oas/3.1/dialect/base",
    );
    const [document] = (await parse({ text: "Ana y Luis vienen del mar.", agreement: true })).json().documents;
    expect(await faultsBy("urn:hondo:document", document)).toEqual([]);
    document.sentences[0].hpsg.children.push(document.sentences[0].hpsg.children[0]);
    expect(await faultsBy("urn:hondo:document", document)).not.toEqual([]);
  });
});

describe.each(["", "/nlp"])("beside a host's CORS, under the prefix %j", (prefix) => {
  const [HOSTS, OWN] = ["https://host.example", "https://own.example"];
  async function allowedBy(isHostFirst, cors) {
    const host = Fastify();
    onTestFinished(() => host.close());
    if (isHostFirst) await host.register(hostCors, { origin: [HOSTS] });
    await host.register(hondoPlugin, { prefix, models, cors, apiKey: "k" });
    if (!isHostFirst) await host.register(hostCors, { origin: [HOSTS] });
    host.get("/own", () => "");
    return async (method, url) => {
      const allowed = [];
      for (const origin of [HOSTS, OWN]) {
        const answer = await host.inject({ method, url, headers: { origin, "access-control-request-method": "POST" } });
        if (method === "OPTIONS") expect(answer.statusCode).toBe(204);
        allowed.push(answer.headers["access-control-allow-origin"] ?? []);
      }
      return allowed.flat();
    };
  }

  test.each([
    [true, [OWN], [OWN]],
    [false, [OWN], [OWN]],
    [true, undefined, [HOSTS]],
  ])("with the host's first: %s, the plugin's origins %j give its routes %j", async (isHostFirst, cors, expected) => {
    const allowed = await allowedBy(isHostFirst, cors);
    for (const method of ["OPTIONS", "POST"]) expect(await allowed(method, `${prefix}/v1/parse`)).toEqual(expected);
    for (const method of ["OPTIONS", "GET"]) expect(await allowed(method, "/own")).toEqual([HOSTS]);
  });
});

describe("warnings", async () => {
  const ENGLISH = "The neighbour did not want to sell the house, and she said that it was the best of all. ".repeat(4);
  const texts = ["Vengo del mar.", RUN_ON, ENGLISH];
  const { documents } = (await parse({ texts, layers: ["dep"] })).json();
  const expected = documents.flatMap(({ warnings = [] }, i) => warnings.map((one) => ({ id: i + 1, ...one })));
  const told = ({ headers }) => JSON.parse(headers["hondo-warnings"]);

  test.each(["json", "conllu", "facts", "facts-csv"])("are in the headers of %s", async (output) => {
    expect(expected.map(({ id }) => id)).toEqual([2, 3]);
    expect(told(await parse({ texts, output, layers: ["dep"] }))).toEqual(expected);
    expect((await parse({ text: texts[0], output })).headers).not.toHaveProperty("hondo-warnings");
  });

  test("are comments of their document in CoNLL-U", async () => {
    const { body } = await parse({ texts, output: "conllu", layers: [] });
    expect(body).toContain(`\n\n# warning = ${JSON.stringify(documents[2].warnings[0])}\n# newdoc id = 3\n`);
  });

  test("keep the headers short, and repeats crowd out no other", async () => {
    const answer = await parse({ texts: [RUN_ON.repeat(30), ENGLISH], output: "conllu", layers: [] });
    expect(answer.headers["hondo-warnings"].length).toBeLessThan(2048);
    expect(told(answer)[1]).toMatchObject({ id: 2 });
    expect(Number(answer.headers["hondo-warning-count"])).toBe(answer.body.match(/^# warning/gm).length);
  });

  test("have a line in a stream of facts", async () => {
    const { body } = await app.inject({
      method: "POST",
      url: "/v1/stream?output=facts",
      headers: { "content-type": "application/x-ndjson" },
      body: JSON.stringify({ id: "a", text: ENGLISH }),
    });
    expect(JSON.parse(body.trim().split("\n").at(-1))).toEqual({ id: "a", line: 1, warnings: documents[2].warnings });
  });

  test("are in the headers of UDPipe's protocol", async () => {
    const answer = await app.inject({ url: "/process", query: { tokenizer: "", tagger: "", data: ENGLISH } });
    expect(told(answer)).toEqual(documents[2].warnings);
  });
});
