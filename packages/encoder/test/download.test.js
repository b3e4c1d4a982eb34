/** The download, from a server of the test's own. */
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { checksumOf, download, openEncoder } from "@hondo/encoder/internal";
import { engine } from "@hondo/native-cky";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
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

let requests, send, hasRanges;
const server = createServer((request, response) => {
  const [name, from] = [basename(request.url), Number(hasRanges && /\d+/.exec(request.headers.range ?? "0")[0])];
  requests.push([name, from]);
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
  vi.stubEnv("HF_HUB_OFFLINE", "");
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

const id = { name: source.name, checksum: checksumOf(source.files), layers: 2 };

test("a file that is damaged in the cache is named", async () => {
  writeFileSync(join(await download(source), WEIGHTS), "x");
  await expect(openEncoder(id, { engine: engine(), catalogue: [source] })).rejects.toThrow(
    /model\.safetensors: the file is damaged.*Delete it/,
  );
});

test("two processes that start at once download each file once", async () => {
  send = (response, bytes) => setTimeout(() => response.end(bytes), 1500);
  const code = `import { openEncoder } from "@hondo/encoder/internal"; import { engine } from "@hondo/native-cky";
    console.log((await openEncoder(${JSON.stringify(id)}, { engine: engine(), catalogue: [${JSON.stringify(source)}] })).width);`;
  const run = () => promisify(execFile)(process.execPath, ["--input-type=module", "-e", code], { cwd: ROOT });
  expect((await Promise.all([run(), run()])).map(({ stdout }) => stdout)).toEqual(["24\n", "24\n"]);
  expect(requests).toHaveLength(3);
});
