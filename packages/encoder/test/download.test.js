/** The download, from a server of the test's own. */
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { checksumOf, download, openEncoder } from "@hondo/encoder";
import { engine } from "@hondo/native-cky";
import { afterAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { ROOT, scratch } from "../../../test/support.js";
import { tinyFiles } from "./tiny-encoder.js";

const path = scratch();
const files = tinyFiles();
const WEIGHTS = "model.safetensors";
const described = (bytes) => ({ sha256: createHash("sha256").update(bytes).digest("hex"), size: bytes.length });
const source = {
  name: "test/tiny",
  revision: "abc",
  files: Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, described(bytes)])),
};

let tokens, requests, send, hasRanges;
const server = createServer((request, response) => {
  const [name, from] = [basename(request.url), Number(hasRanges && /\d+/.exec(request.headers.range ?? "0")[0])];
  requests.push([name, from]);
  tokens.push(request.headers.authorization);
  response.statusCode = from > 0 ? 206 : 200;
  if (name === WEIGHTS) send(response, files[name].subarray(from));
  else response.end(files[name]);
}).listen(0, "127.0.0.1");
await once(server, "listening");
afterAll(() => server.close());

let count = 0;
beforeEach(() => {
  [requests, send, hasRanges] = [[], (response, bytes) => response.end(bytes), true];
  vi.stubEnv("HF_ENDPOINT", `http://127.0.0.1:${server.address().port}`);
  vi.stubEnv("HF_HUB_CACHE", path(`hub-${++count}`));
  vi.stubEnv("HONDO_CACHE", path(`cache-${count}`));
  tokens = [];
  for (const name of ["HF_HUB_OFFLINE", "HF_TOKEN", "HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY"])
    for (const spelling of [name, name.toLowerCase()]) vi.stubEnv(spelling, undefined);
});

const starts = () => requests.flatMap(([name, from]) => (name === WEIGHTS ? from : []));
const cutAfter = (size) => (response, bytes) =>
  response.write(bytes.subarray(0, size), () => setTimeout(() => response.destroy(), 50));
const isWhole = (folder) => readFileSync(join(folder, WEIGHTS)).equals(files[WEIGHTS]);

test("the files go into Hugging Face's cache, once, with progress", async () => {
  const progress = [];
  const folder = await download(source, (done) => progress.push(done));
  expect(folder).toBe(path(`hub-${count}/models--test--tiny/snapshots/abc`));
  expect([readdirSync(folder).length, isWhole(folder), progress.at(-1)]).toEqual([3, true, 1]);
  await download(source);
  expect(requests).toHaveLength(3);
});

test("a connection that breaks goes on where it stopped", async () => {
  send = cutAfter(30_000);
  expect(isWhole(await download(source))).toBe(true);
  expect(starts().slice(0, 2)).toEqual([0, 30_000]);
});

test.each([true, false])("so does a later run, or without ranges it starts anew: %s", async (ranges) => {
  send = (response, bytes) =>
    starts().length === 1 ? cutAfter(20_000)(response, bytes) : response.writeHead(503).end();
  await expect(download(source)).rejects.toThrow(
    /model\.safetensors of test\/tiny could not be downloaded.*--from FOLDER/,
  );
  [requests, send, hasRanges] = [[], (response, bytes) => response.end(bytes), ranges];
  expect(isWhole(await download(source))).toBe(true);
  expect(starts()).toEqual([ranges ? 20_000 : 0]);
});

test("a file with another checksum is discarded", async () => {
  send = (response, bytes) => response.end(Buffer.from(bytes).fill(7, 5000, 5010));
  await expect(download(source)).rejects.toThrow(/does not match its checksum/);
  expect(readdirSync(path(`hub-${count}/models--test--tiny/snapshots/abc`))).toEqual(["config.json", "tokenizer.json"]);
});

test("offline, nothing is asked for", async () => {
  vi.stubEnv("HF_HUB_OFFLINE", "1");
  await expect(download(source)).rejects.toThrow(/HF_HUB_OFFLINE is set/);
  expect(requests).toEqual([]);
});

test.each([
  [429, () => ({ "retry-after": "1" })],
  [503, () => ({ "retry-after": new Date(Date.now() + 2000).toUTCString() })],
  [429, () => ({ ratelimit: '"resolvers";r=0;t=1' })],
])("after the status %i, it waits as long as it is told: %#", async (status, headers) => {
  const times = [];
  send = (response, bytes) =>
    times.push(performance.now()) === 1 ? response.writeHead(status, headers()).end() : response.end(bytes);
  expect(isWhole(await download(source))).toBe(true);
  expect(times[1] - times[0]).toBeGreaterThan(950);
});

test.each([
  [429, { "retry-after": "7200" }, /status 429, and asks for a wait of 7200 seconds/],
  [401, {}, /status 401\. Check HF_TOKEN/],
  [404, {}, /status 404/],
])("it does not ask again after the status %i with %j", async (status, headers, cause) => {
  send = (response) => response.writeHead(status, headers).end();
  await expect(download(source)).rejects.toThrow(cause);
  expect(starts()).toEqual([0]);
});

/** Another server of the test's own. */
async function listening(answer) {
  const other = createServer(answer).listen(0, "127.0.0.1");
  onTestFinished(() => other.close());
  await once(other, "listening");
  return [other, `127.0.0.1:${other.address().port}`];
}

test("HF_TOKEN goes to the Hub, and not to where that sends it on", async () => {
  const others = [];
  const [, store] = await listening((request, response) => {
    others.push(request.headers.authorization);
    response.end(files[WEIGHTS]);
  });
  send = (response) => response.writeHead(302, { location: `http://${store}/blob` }).end();
  vi.stubEnv("HF_TOKEN", "hf_made_up\n");
  expect(isWhole(await download(source))).toBe(true);
  expect([tokens, others]).toEqual([Array(3).fill("Bearer hf_made_up"), [undefined]]);
});

test.each([
  ["HF_TOKEN", "hf_made\nup", /^HF_TOKEN has spaces[^_]*$/],
  ["HTTPS_PROXY", "http://me:clave@127.0.0.1:port", /^HTTPS_PROXY is not a URL, such as http:\/\/proxy:3128\.$/],
])("a malformed %s is named, and not quoted", async (name, value, message) => {
  vi.stubEnv(name, value);
  await expect(download(source)).rejects.toThrow(message);
});

test.each([
  ["HTTP_PROXY", "http://", "", 3],
  ["http_proxy", "", "", 3],
  ["HTTP_PROXY", "http://", "127.0.0.1", 0],
])("%s=%s… with NO_PROXY=%s sends %i requests to the proxy", async (name, scheme, exempt, expected) => {
  const asked = [];
  const [, proxy] = await listening((request, response) => {
    asked.push(request.url);
    response.end(files[basename(request.url)]);
  });
  vi.stubEnv(name, scheme + proxy).stubEnv("NO_PROXY", exempt);
  expect(isWhole(await download(source))).toBe(true);
  expect([asked.length, requests.length]).toEqual([expected, 3 - expected]);
});

test("HTTPS asks HTTPS_PROXY for a tunnel, and its refusal is told", async () => {
  const tunnels = [];
  const [other, proxy] = await listening();
  other.on("connect", ({ url, headers }, socket) => {
    tunnels.push([url, atob(headers["proxy-authorization"].slice("Basic ".length))]);
    socket.end("HTTP/1.1 403 Forbidden\r\n\r\n");
  });
  const hub = `127.0.0.1:${server.address().port}`;
  vi.stubEnv("HF_ENDPOINT", `https://${hub}`).stubEnv("HTTPS_PROXY", `http://me:clave@${proxy}`);
  await expect(download(source)).rejects.toThrow(/Proxy response \(403\)/);
  expect(tunnels[0]).toEqual([hub, "me:clave"]);
});

const id = { name: source.name, checksum: checksumOf(source.files), layers: 2 };

test("a file that is damaged in the cache is named", async () => {
  writeFileSync(join(await download(source), WEIGHTS), "x");
  await expect(openEncoder(id, { engine: engine(), catalogue: [source] })).rejects.toThrow(
    /model\.safetensors: the file is damaged.*Delete it/,
  );
});

test("two processes that start at once download each file once", async () => {
  send = (response, bytes) => setTimeout(() => response.end(bytes), 1500);
  const code = `import { openEncoder } from "@hondo/encoder"; import { engine } from "@hondo/native-cky";
    console.log((await openEncoder(${JSON.stringify(id)}, { engine: engine(), catalogue: [${JSON.stringify(source)}] })).width);`;
  const run = () => promisify(execFile)(process.execPath, ["--input-type=module", "-e", code], { cwd: ROOT });
  expect((await Promise.all([run(), run()])).map(({ stdout }) => stdout)).toEqual(["24\n", "24\n"]);
  expect(requests).toHaveLength(3);
});
