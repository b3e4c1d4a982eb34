/** No request, and no way of leaving, keeps the server from its other clients. */
import { once } from "node:events";
import { connect } from "node:net";
import { serve } from "@hondo/server";
import { afterAll, expect, test, vi } from "vitest";
import { start } from "../../../test/processes.js";
import { metric, post } from "./client.js";

const options = { port: 0, log: false, models: { es: "es" }, threads: 1 };
const [patient, hasty] = await Promise.all([
  serve({ ...options, timeout: 100_000 }),
  serve({ ...options, timeout: 60 }),
]);
afterAll(() => Promise.all([patient.close(), hasty.close()]));

const parse = ({ url }, body, more) => post(`${url}/v1/parse`, body, more);
const process = ({ url }, body) =>
  fetch(`${url}/process`, { method: "POST", body, headers: { "content-type": "application/x-www-form-urlencoded" } });
const untilPlaces = ({ url }, count) =>
  vi.waitFor(async () => expect(await metric(url, "hondo_queue_places")).toBe(count), { timeout: 20_000, interval: 5 });
const row = (id, misc = "_") => `${id}\ta\t_\t_\t_\t_\t_\t_\t_\t${misc}\n`;
const COMMAS = { input: "tokens", text: `${", ".repeat(500)}\n`.repeat(8) };

test("a short request overtakes costly ones, whichever parsers they chose", async () => {
  const leaving = new AbortController();
  let answered = 0;
  const costly = ["chart", "bilexical", "mlp", "top-down", "supertag-cky"].map((hpsg) =>
    parse(patient, { ...COMMAS, parsers: { hpsg } }, { signal: leaving.signal }).then(() => answered++),
  );
  await untilPlaces(patient, costly.length);
  for (let i = 0; i < 3; i++) expect((await parse(patient, { text: "Sí." })).status).toBe(200);
  expect(answered).toBe(0);
  leaving.abort();
  await Promise.allSettled(costly);
  await untilPlaces(patient, 0);
});

// The time limit can fire only in a loop that yields.
test.each([
  ["empty texts", () => parse(hasty, { texts: new Array(340_000).fill("") })],
  ["blank lines", () => parse(hasty, { input: "lines", text: " \n".repeat(340_000) })],
  ["lines to copy", () => process(hasty, `input=horizontal&data=${"a\n".repeat(2_000_000)}`)],
  ["blank lines to skip", () => process(hasty, `data=${"\n".repeat(4_000_000)}`)],
])("the time limit stops a request of %s", async (_, send) => {
  expect([408, 504]).toContain((await send()).status);
  await untilPlaces(hasty, 0);
});

// At these sizes, quadratic work would outlast the test.
test.each([
  ["combining marks", `input=vertical&tagger&parser&data=${`a${"\u0301\u0316".repeat(240_000)}\n\n`.repeat(4)}`, 200],
  ["one run of marks", `input=vertical&tagger&parser&data=a${"\u0301\u0316".repeat(1_000_000)}`, 400],
  ["one run of white space", `tokenizer&data=a${" \t".repeat(1_000_000)}a`, 400],
  [
    "spaces in MISC",
    `data=${row(1, `${" ".repeat(400_000)}a`)}\n`
      .padEnd(4_000_000, `${row(1, `${" ".repeat(400_000)}a`)}\n`)
      .replace(/\n\n[^\n]*$/, ""),
    200,
  ],
  [
    "empty nodes",
    `data=${Array.from({ length: 500 }, (_, i) => row(i + 1) + row(`${i + 1}.1`).repeat(30)).join("")}`,
    200,
  ],
  ["one long line", `input=horizontal&data=${"a ".repeat(2_000_000)}`, 400],
  ["one long column", `input=vertical&data=${"a\n".repeat(2_000_000)}`, 400],
  [
    "one long sentence",
    `data=${Array.from({ length: 12_000 }, (_, i) => row(i + 1) + row(`${i + 1}.1`)).join("")}`,
    400,
  ],
])("/process answers a body of %s", async (_, body, status) => {
  const response = await process(patient, body);
  const text = await response.text();
  expect(response.status, text.slice(0, 200)).toBe(status);
  if (status === 400)
    expect(text).toMatch(/^data:(?:\d+:)? (?:the sentence has more than 500|a sentence has over 500000)/);
});

test("a given token of 500,000 combining marks is parsed whole", async () => {
  const text = `a${"\u0301\u0316".repeat(250_000)}`;
  const { documents } = await (await parse(patient, { input: "tokens", text })).json();
  expect(documents[0].sentences[0].tokens[0].text === text).toBe(true);
});

const message = (path, body, headers = "") =>
  `POST ${path} HTTP/1.1\r\nHost: x\r\n${headers}Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

test("a client that pipelines requests and leaves frees its places, and SIGTERM still ends the server", async () => {
  const server = start(["serve", "--port", "0", "--model", "es", "--threads", "1"]);
  const [, url] = await server.says(/listening at (http:[^"]+)/);
  const socket = connect(new URL(url).port, "127.0.0.1");
  socket.write(message("/v1/parse", JSON.stringify(COMMAS), "Content-Type: application/json\r\n").repeat(20));
  await untilPlaces({ url }, 20);
  socket.destroy();
  await untilPlaces({ url }, 0);
  expect(await metric(url, "hondo_requests_dropped_total")).toBe(20);
  expect(await server.kill("SIGTERM")).toBe(0);
});

test.each(["", "Connection: close\r\n"])(
  "a client that reads only once it has sent all gets its 413, with %j",
  async (header) => {
    const socket = connect(new URL(patient.url).port, "127.0.0.1").pause();
    const sent = message(
      "/process",
      `data=${"a".repeat(30 << 20)}`,
      `${header}Content-Type: application/x-www-form-urlencoded\r\n`,
    );
    await new Promise((resolve, reject) =>
      socket.on("error", reject).write(sent, (error) => (error ? reject(error) : resolve())),
    );
    let answer = "";
    await once(socket.on("data", (chunk) => (answer += chunk)).resume(), "end");
    expect(answer).toMatch(/^HTTP\/1.1 413[^]*more than 4194304 bytes/);
    await untilPlaces(patient, 0);
  },
);
