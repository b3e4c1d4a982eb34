import { request } from "node:http";
import { serve } from "@hondo/server";
import { expect, onTestFinished, test, vi } from "vitest";
import { start } from "../../../test/processes.js";
import { LONG_TEXT, metric, numbered, post } from "./client.js";

async function started(options) {
  const server = await serve({ port: 0, log: false, models: { es: "es" }, threads: 1, ...options });
  onTestFinished(() => server.close());
  return { url: server.url, parse: (body, more) => post(`${server.url}/v1/parse`, body, more) };
}
const untilPlaces = (url, check) =>
  vi.waitFor(async () => check(expect(await metric(url, "hondo_queue_places"))), { timeout: 20_000, interval: 5 });

test("a key guards the work and the metrics, but not the probes or the page", async () => {
  const { url, parse } = await started({ apiKey: "llave" });
  const status = async (headers) => (await parse({ text: "Sí." }, { headers })).status;
  expect([await status(), await status({ "x-api-key": "llav" })]).toEqual([401, 401]);
  expect([await status({ "x-api-key": "llave" }), await status({ authorization: "Bearer llave" })]).toEqual([200, 200]);
  const statuses = ["/process?data=", "/models", "/metrics", "/health", "/ready", "/"].map(
    async (path) => (await fetch(url + path)).status,
  );
  expect(await Promise.all(statuses)).toEqual([401, 401, 401, 200, 200, 200]);
});

test("CORS is off unless it is set, and then holds for the given origins alone", async () => {
  const allowed = async ({ url }, origin) =>
    (
      await fetch(`${url}/v1/parse`, {
        method: "OPTIONS",
        headers: { origin, "access-control-request-method": "POST" },
      })
    ).headers.get("access-control-allow-origin");
  expect(await allowed(await started(), "https://a.example")).toBeNull();
  const open = await started({ cors: ["https://a.example"], apiKey: "k" });
  expect([await allowed(open, "https://a.example"), await allowed(open, "https://b.example")]).toEqual([
    "https://a.example",
    null,
  ]);
});

test("at five times its capacity, each request gets its right answer or a 429", async () => {
  const { url, parse } = await started({ maxQueue: 8 });
  const texts = numbered(200);
  const answers = [];
  const client = async (_, first) => {
    for (let i = first; i < texts.length; i += 40) {
      const response = await parse({ text: texts[i] });
      answers[i] = { status: response.status, retry: response.headers.get("retry-after"), body: await response.text() };
    }
  };
  await Promise.all(Array.from({ length: 40 }, client));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200, 429]));
  for (const [i, { status, retry, body }] of answers.entries()) {
    if (status === 429) expect(retry).toBe("1");
    else expect(body).toBe(await (await parse({ text: texts[i] })).text());
  }
  await untilPlaces(url, (places) => places.toBe(0));
});

test("a huge request leaves room and turns for small ones, but not for another huge one", async () => {
  const { url, parse } = await started({ maxQueue: 8 });
  let isDone = false;
  const huge = parse({ text: LONG_TEXT }).finally(() => (isDone = true));
  await untilPlaces(url, (places) => places.toBe(4));
  expect((await parse({ text: LONG_TEXT })).status).toBe(429);
  for (const text of numbered(3)) expect((await parse({ text })).status).toBe(200);
  expect(isDone).toBe(false);
  expect((await (await huge).json()).documents[0].sentences).toHaveLength(5000);
});

test("work is dropped when its client goes away", async () => {
  const { url, parse } = await started();
  const leaving = new AbortController();
  const answer = parse({ texts: numbered(10_000) }, { signal: leaving.signal });
  await vi.waitFor(async () => expect(await metric(url, "hondo_characters_total")).toBeGreaterThan(0), {
    timeout: 20_000,
  });
  leaving.abort();
  await expect(answer).rejects.toThrow();
  await untilPlaces(url, (places) => places.toBe(0));
  const before = await metric(url, "hondo_characters_total");
  for (let i = 0; i < 10; i++) await parse({ text: "Sí." });
  expect(await metric(url, "hondo_characters_total")).toBe(before + 30);
  expect(await metric(url, "hondo_requests_dropped_total")).toBe(1);
});

test("slow work gets 504, and a body that never ends 408", async () => {
  const { url, parse } = await started({ timeout: 300 });
  expect((await parse({ text: LONG_TEXT.repeat(2) })).status).toBe(504);
  const sent = request(`${url}/v1/parse`, { method: "POST", headers: { "content-type": "application/json" } });
  sent.write("{");
  expect((await new Promise((resolve) => sent.on("response", resolve).on("error", resolve))).statusCode).toBe(408);
  await untilPlaces(url, (places) => places.toBe(0));
});

test("hondo serve finishes what it accepted at SIGTERM, and its log holds no text", async () => {
  const server = start(["serve", "--port", "0", "--model", "es"]);
  const [, url] = await server.says(/listening at (http:[^"]+)/);
  await fetch(`${url}/process?tokenizer&data=secreto`);
  await fetch(`${url}/secreto?secreto`);
  await post(`${url}/v1/parse`, undefined, { body: '{"text": secreto' });
  const answer = post(`${url}/v1/parse`, { text: `Secreto. ${LONG_TEXT}`, layers: ["dep"] });
  await untilPlaces(url, (places) => places.toBeGreaterThan(1));
  server.kill("SIGTERM");
  expect((await (await answer).json()).documents[0].sentences).toHaveLength(5001);
  expect(await server.exit).toBe(0);
  const lines = server
    .output()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ route }) => route === "/v1/parse").map(({ status }) => status)).toEqual([400, 200]);
  expect(server.output()).not.toMatch(/secreto/i);
});
