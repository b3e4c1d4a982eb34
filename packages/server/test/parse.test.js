import { request } from "node:http";
import { load } from "@hondo/pipeline";
import { hondoPlugin, serve } from "@hondo/server";
import Fastify from "fastify";
import { afterAll, describe, expect, test } from "vitest";
import { numbered, post } from "./client.js";

const server = await serve({ port: 0, log: false, models: { es: "es", english: "en" }, maxBody: 100_000 });
afterAll(() => server.close());
const parse = (body, options) => post(`${server.url}/v1/parse`, body, options);
const documents = async (body) => (await (await parse(body)).json()).documents;

describe("/v1/parse", () => {
  test("listens on loopback, and answers as the library does", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const [parser, texts] = [await load("es"), ["Vengo del mar. Hola 😀", "", "¿Lo viste?"]];
    const expected = await Promise.all(texts.map((text) => parser.parse(text)));
    expect(await documents({ texts })).toEqual(expected);
    expect(await documents({ text: texts[0] })).toEqual([expected[0]]);
  });

  test("takes the library's options", async () => {
    const options = { layers: ["dep", "hpsg"], parsers: { dep: "beam" }, sign: true, nBest: 2 };
    const expected = await (await load("es", options)).parse("Vengo del mar .", { input: "tokens" });
    expect(await documents({ text: "Vengo del mar .", input: "tokens", ...options })).toEqual([expected]);
    const conllu = await (
      await parse({ text: "We didn't go.", model: "english", layers: [], output: "conllu" })
    ).text();
    expect(conllu).toContain("\tn't\tnot\t");
  });

  test("answers under load as it does one by one", async () => {
    const texts = numbered(128);
    const together = await Promise.all(texts.map((text) => documents({ text })));
    for (const [i, text] of texts.entries()) expect(together[i]).toEqual(await documents({ text }));
  });

  test.each([
    [{}, /either "text" or "texts"/],
    [{ text: "a", texts: ["b"] }, /either/],
    [{ text: 5 }, /^text: expected string/],
    [{ texts: ["a", null] }, /^texts\.1: /],
    [{ text: "a", layers: ["syntax"] }, /layers\.0: .*"dep"/],
    [{ text: "a", grammar: "my.rules" }, /no option "grammar"/],
    [{ text: "a", model: "packages/model-es/es.safetensors" }, /no such model. Choose from: es, english/],
    [{ text: "a", model: "pt" }, /no such model/],
    [{ text: "a", model: "english", layers: ["hpsg"] }, /no layer "hpsg"/],
    [{ text: "a", parsers: { dep: "hybrid" } }, /needs a grammar/],
    [{ text: "a ".repeat(600), input: "tokens" }, /line 1: .*600 words/],
  ])("refuses case %# with its cause", async (body, message) => {
    const response = await parse(body);
    expect([response.status, (await response.json()).message]).toEqual([400, expect.stringMatching(message)]);
  });

  test("refuses bodies that are malformed, of another kind or too large", async () => {
    const status = async (options) => (await parse(undefined, options)).status;
    expect(await status({ body: '{"text":' })).toBe(400);
    expect(await status({})).toBe(400);
    expect(await status({ body: Buffer.from('{"text":"año"}', "latin1") })).toBe(415);
    expect(await status({ body: "hola", headers: { "content-type": "text/plain" } })).toBe(415);
    expect((await parse({ text: "a".repeat(100_000) })).status).toBe(413);
  });
});

describe("/v1/stream", () => {
  const headers = { "content-type": "application/x-ndjson" };
  const stream = (body, query = "") => fetch(`${server.url}/v1/stream${query}`, { method: "POST", body, headers });

  test("answers each line in order, past the limit on a body, and a bad line costs only itself", async () => {
    const good = numbered(2000).map((text, id) => `${JSON.stringify({ id, text })}\n`);
    const rest = [
      '{"id":12345678901234567890,"text":"Sí."}\r\n\n{\n',
      Buffer.from('{"text":"año"}\n', "latin1"),
      '{"text":"Fin"}',
    ];
    const lines = (await (await stream(new Blob([...good, ...rest]), "?layers=dep&parsers.dep=transition")).text())
      .trim()
      .split("\n");
    const answers = lines.map((line) => JSON.parse(line));
    expect(answers.slice(0, 2000).map(({ id, sentences }) => [id, sentences[0].text])).toEqual(
      numbered(2000).map((text, id) => [id, text]),
    );
    expect(answers[0].sentences[0].hpsg).toBeUndefined();
    expect(lines[2000]).toMatch(/^\{"id":12345678901234567890,/);
    expect(answers.slice(2001)).toMatchObject([
      { line: 2003, error: "the line is not JSON." },
      { line: 2004, error: /UTF-8/ },
      { sentences: [{ text: "Fin" }] },
    ]);
  });

  test("answers a line before the next is sent", async () => {
    const sent = request(`${server.url}/v1/stream`, { method: "POST", headers });
    sent.write('{"text":"Uno."}\n');
    const first = await new Promise((resolve) => sent.on("response", (response) => response.once("data", resolve)));
    sent.end();
    expect(JSON.parse(first).sentences[0].text).toBe("Uno.");
  });

  test("refuses a line over the limit, and a bad option", async () => {
    const long = JSON.stringify({ text: "a".repeat(100_000) });
    expect((await stream(long)).status).toBe(413);
    const last = (await (await stream(`{"text":"a"}\n${long}`)).text()).trim().split("\n").at(-1);
    expect(JSON.parse(last)).toEqual({ statusCode: 413, error: expect.stringMatching(/^line 2: /) });
    expect((await stream("", "?layer=dep")).status).toBe(400);
  });
});

test("the OpenAPI description names only routes that exist, and metrics count them", async () => {
  const { paths } = await (await fetch(`${server.url}/openapi.json`)).json();
  expect(paths["/v1/parse"].post.requestBody.content["application/json"].schema.properties.layers.items.enum).toContain(
    "deep",
  );
  for (const [path, methods] of Object.entries(paths))
    for (const method in methods)
      expect([200, 400]).toContain((await fetch(server.url + path, { method: method.toUpperCase() })).status);
  expect(await (await fetch(`${server.url}/metrics`)).text()).toMatch(
    /hondo_request_duration_seconds_count\{route="\/health",status="200"\} 1\n/,
  );
});

test("as a plugin it keeps to its prefix, and logs no query", async () => {
  let log = "";
  const app = Fastify({ logger: { stream: { write: (line) => (log += line) } } });
  app.post("/own", (given) => given.body);
  await app.register(hondoPlugin, { prefix: "/nlp", models: { en: "en" }, apiKey: "k" });
  expect((await app.inject({ method: "POST", url: "/own", payload: { a: 1 } })).json()).toEqual({ a: 1 });
  const answer = await app.inject({ url: "/nlp/process?tokenizer&data=confidential", headers: { "x-api-key": "k" } });
  expect(answer.json().result).toContain("confidential");
  expect((await app.inject("/nlp")).headers.location).toBe("./nlp/");
  expect(log).toContain("/nlp/process");
  expect(log).not.toContain("confidential");
  await app.close();
});
