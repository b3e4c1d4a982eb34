/** The library's worker threads. */
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { load } from "@hondo/pipeline";
import { usableCores } from "@hondo/pipeline/host";
import { Piscina } from "piscina";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { all, ROOT, scratch } from "../../../test/support.js";

const path = scratch();
const TEXTS = Array.from(
  { length: 120 },
  (_, i) => `Dáselo al vecino ${i} 😀. La ministra dijo que lo firmará en Lima.`,
);
/** It is long enough to start the workers, and costs nothing to parse. */
const BLANK = " ".repeat(1_200_000);

const workers = [];
const note = (worker) => workers.push(worker);
process.on("worker", note);
const alone = await load("es", { threads: 1 });
const pooled = await load("es", { threads: 2 });
await pooled.parse(BLANK);
afterAll(() => pooled.close());
afterEach(() => vi.restoreAllMocks());

test.each([
  ["documents", (parser) => parser.parseMany(TEXTS.map((text, id) => ({ id, text })))],
  ["markup", (parser) => parser.parseMany(["# A &amp; B\n\nVengo *del* mar."], { input: "markdown" })],
  [
    "a table",
    (parser) =>
      parser.parseStream(`id,text,año\n${TEXTS.map((text, i) => `${i},${text},7`).join("\n")}`, { input: "csv" }),
  ],
  ["given sentences", (parser) => parser.annotate(alone.parseStream(TEXTS.join(" ")), { keepTree: true })],
])("workers give the same %s, with the fields in the same order", async (_, run) => {
  const sent = vi.spyOn(Piscina.prototype, "run");
  const [found, expected] = [await all(run(pooled)), await all(run(alone))];
  expect(sent).toHaveBeenCalled();
  expect(found).toStrictEqual(expected);
  expect(JSON.stringify(found)).toBe(JSON.stringify(expected));
});

test("each word from a worker has features of its own", async () => {
  const [{ words }] = (await pooled.parse("La casa y la casa.")).sentences;
  words[1].feats.Number = "Plur";
  expect(words[4].feats.Number).toBe("Sing");
});

test("a given sentence that cannot go to a worker is parsed all the same", async () => {
  const [sentence] = (await alone.parse("Vengo del mar.")).sentences;
  expect(await all(pooled.annotate([{ ...sentence, describe: () => "mine" }]))).toEqual([sentence]);
});

test("a worker that dies costs no text", async () => {
  const texts = new Array(10).fill(TEXTS).flat();
  const started = workers.length;
  const found = [];
  for await (const document of pooled.parseMany(texts)) if (found.push(document) === 1) await workers[0].terminate();
  expect(found).toEqual(await all(alone.parseMany(texts)));
  expect(workers).toHaveLength(started + 1);
});

test("a worker that dies after its mentions were linked costs no sentence and no link", async () => {
  const text = new Array(8).fill(TEXTS).flat().join(" ");
  const { emit } = Piscina.prototype;
  const calls = [];
  vi.spyOn(Piscina.prototype, "emit").mockImplementation(function (event, call) {
    if (event !== "message" || calls.push(call) !== 2) return emit.call(this, event, call);
    const worker = workers.find(({ threadId }) => threadId === call.threadId);
    return emit.call(this, event, { ...call, replyTo: { postMessage: () => worker.terminate() } });
  });
  expect(await pooled.parse(text)).toEqual(await alone.parse(text));
  const firstMentions = calls.map(({ found }) => found[0].labels.find(Boolean).start);
  expect(firstMentions.filter((start) => start === firstMentions[1])).toHaveLength(2);
});

test("a portion without sentences holds up no other in its task", async () => {
  const parser = await load("es", { threads: 2, layers: ["coref"] });
  await parser.parse(BLANK);
  for (const portions of [6, 7]) {
    const { sentences } = await parser.parse(`Ana llegó.${" ".repeat(portions * 16_384)}Ella cantó.`);
    expect(sentences[1].mentions[0].refersTo.text).toBe("Ana");
  }
  await parser.close();
});

test("a text that kills a second worker fails alone", async () => {
  const { run } = Piscina.prototype;
  const fatal = vi.fn(() => Promise.reject(new Error("out of memory")));
  vi.spyOn(Piscina.prototype, "run").mockImplementation(function (task) {
    return task.jobs.some(({ portion }) => portion.text === "Fatal.") ? fatal() : run.call(this, task);
  });
  const results = await Promise.allSettled(["Uno.", "Fatal.", "Dos.", "Tres."].map((text) => pooled.parse(text)));
  expect(results.map(({ value, reason }) => value?.sentences[0].text ?? reason.message)).toEqual([
    "Uno.",
    "a thread of the parser failed twice on the same text: out of memory",
    "Dos.",
    "Tres.",
  ]);
  expect(fatal).toHaveBeenCalledTimes(2);
});

test("a worker drops the rest of a text whose signal aborts", async () => {
  const sent = vi.spyOn(Piscina.prototype, "run");
  const stop = new AbortController();
  const parsing = pooled.parse(`${", ".repeat(500)}\n`.repeat(16), { input: "tokens", signal: stop.signal });
  await vi.waitFor(() => expect(sent).toHaveBeenCalled(), { interval: 1 });
  stop.abort();
  await expect(parsing).rejects.toMatchObject({ name: "AbortError" });
  expect((await sent.mock.results[0].value).results[0].count).toBeLessThan(16);
});

test("close ends the workers, once the calls under way are done", async () => {
  const parser = await load("es", { threads: 2, layers: [] });
  const before = workers.length;
  await parser.parse(BLANK.repeat(2));
  const own = workers.slice(before);
  const last = parser.parse("Ya.");
  await sleep(0);
  await parser[Symbol.asyncDispose]();
  expect((await last).sentences).toHaveLength(1);
  expect(own.map(({ threadId }) => threadId)).toEqual([-1, -1]);
  await expect(parser.parse("Ya.")).rejects.toThrow("the parser is closed.");
  await parser.close();
});

test("closed parsers hold no model, even if the program keeps them", () => {
  const code = `const { load } = await import("@hondo/pipeline");
    const parsers = [await load("es"), await load("es")];
    const held = async () => {
      for (let i = 0; i < 3; i++) await new Promise((resolve) => setTimeout(resolve, 50, gc()));
      return process.memoryUsage().arrayBuffers;
    };
    const before = await held();
    for (const parser of parsers) await parser.close();
    console.log((await held()) / before, parsers.length);`;
  const args = ["--expose-gc", "--input-type=module", "-e", code];
  expect(parseFloat(spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }).stdout)).toBeLessThan(0.1);
});

test("idle workers do not keep a program alive", () => {
  const code = `const { load } = await import("@hondo/pipeline");
    process.on("worker", () => console.log("worker"));
    const parser = await load("es", { threads: 2 });
    console.log((await parser.parse(" ".repeat(1_200_000) + "Ya.")).sentences[0].text);`;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", code], {
    cwd: ROOT,
    encoding: "utf8",
    timeout: 50_000,
  });
  expect(run).toMatchObject({ status: 0, stdout: "worker\nworker\nYa.\n", stderr: "" });
});

test.each([
  ["no limit", { "sys/fs/cgroup/cpu.max": "max 100000\n" }, Infinity],
  ["a container's", { "sys/fs/cgroup/cpu.max": "50000 100000\n" }, 1],
  ["a parent group's", { "proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/cpu.max": "100000 100000\n" }, 1],
  [
    "version 1's",
    { "sys/fs/cgroup/cpu/cpu.cfs_quota_us": "90000\n", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n" },
    1,
  ],
  [
    "none in version 1",
    { "sys/fs/cgroup/cpu/cpu.cfs_quota_us": "-1\n", "sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n" },
    Infinity,
  ],
])("the usable cores follow a quota: %s", (name, files, most) => {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(path(`${name}/${file}`)), { recursive: true });
    writeFileSync(path(`${name}/${file}`), text);
  }
  expect(usableCores(path(name))).toBe(Math.min(most, availableParallelism()));
});
