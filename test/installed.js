/** Runs programs in a project that has installed Hondo, and checks that it works there. */
import { execFile } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { freePort, start } from "./processes.js";
import { fixture, ROOT } from "./support.js";

/** What `npm test` says of this checkout must not reach another project. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?!config_(?:registry|userconfig|cache)$)|NODE_PATH$|GIT_)/.test(name),
  ),
);
// An install through git builds the same sources as the checkout, so it may take what that build left.
env.TURBO_CACHE_DIR = join(ROOT, ".turbo/cache");
export const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 });
export const node = (cwd, code) => run(cwd, process.execPath, "--input-type=module", "-e", code);

export const PARSE =
  'const parser = await load("es"); console.log(parser.backend, (await parser.parse("Vengo.")).sentences[0].words[0].lemma);';

/** Spaces make it long enough for workers, and cost little to parse. */
export const LONG_TEXT = `La vecina no quiere vender la casa.${" ".repeat(400)}\n\n`.repeat(900);
export const THREAD_SPY = ["--import", 'data:text/javascript,process.on("worker", () => console.error("thread"))'];

/** Every command does its work, or else names the optional package that it needs. */
export async function expectEveryCommand(folder) {
  for (const name of ["bullmq", "ioredis", "@tensorflow"])
    expect(existsSync(join(folder, "node_modules", name)), name).toBe(false);
  const command = join(folder, "node_modules/.bin/hondo");
  const [two, surface, deep] = ["two.conllu", "surface.conll", "deep.conll"].map(fixture);
  const redis = ["--redis", `redis://127.0.0.1:${await freePort()}`];
  writeFileSync(join(folder, "sea.txt"), "Vengo del mar.");
  writeFileSync(join(folder, "sea.md"), "Vengo del *mar*.");
  writeFileSync(join(folder, "sea.html"), "<p>Vengo del <b>mar</b>.");
  writeFileSync(join(folder, "sea.csv"), "text\nVengo del mar.\n");
  const runs = [
    [["parse", "sea.txt", "sea.md", "sea.html", "sea.csv"], 0, /(?:\tvenir\t[^]*){4}/],
    [["parse", "--model", "auto", "--output", "facts-csv", "sea.txt"], 0, /,venir,/],
    [["parse", "--backend", "tfjs", "sea.txt"], 2, /npm install @tensorflow/],
    [["corpus", "sea.txt", "--out", "job"], 0, /1 documents are in 1 shards/],
    [["corpus", "sea.txt", "--out", "shared job", ...redis], 2, /npm install bullmq ioredis/],
    [["worker", ...redis], 2, /npm install bullmq ioredis/],
    [["search", "{lemma:venir}", "job"], 0, /^Vengo del mar\.\n$/],
    [["convert", "--from", "ancora", "--to", "json", fixture("three.xml"), "--out", "gold.jsonl"], 0, /converted 3/],
    [["train", "gold.jsonl", "--out", "own", "--epochs", "1", "--hidden", "8", "--parts", "none"], 0, /wrote own/],
    [["eval", two], 0, /LAS/],
    [["deep", "train", "--surface", surface, "--deep", deep, "--out", "transducer"], 0, /wrote transducer/],
    [["deep", "run", "--model", "transducer", surface], 0, /id0=/],
    [["bench", "sea.txt", "--seconds", "0.01", "--threads", "1", "--layers", "dep"], 0, /Hot loops/],
    [["download", "es"], 0, /needs no download/],
    [["doctor"], 0, /TensorFlow\.js +not installed/],
  ];
  for (const [args, status, said] of runs) {
    const { code = 0, stdout, stderr } = await run(folder, command, ...args).catch((error) => error);
    expect([code, stdout + stderr], args.join(" ")).toEqual([status, expect.stringMatching(said)]);
  }
  const server = start(["serve", "--port", "0", "--model", "es"], command);
  const [url] = await server.says(/http:\/\/127\.0\.0\.1:\d+/);
  for (const route of ["/", "/assets/main.js", "/openapi.json", "/process?tokenizer&tagger&data=Vengo"])
    expect((await fetch(url + route)).status, route).toBe(200);
  expect(await server.kill("SIGTERM")).toBe(0);
  const listed = (await run(folder, command, "--help")).stdout.match(/(?<=^ {2})(?!help)[a-z]+/gm);
  expect(new Set(listed)).toEqual(new Set(["serve", ...runs.map(([[name]]) => name)]));

  writeFileSync(join(folder, "spaced.txt"), LONG_TEXT);
  const parse = (threads) =>
    run(
      folder,
      process.execPath,
      ...THREAD_SPY,
      command,
      "parse",
      "--layers",
      "dep",
      "--threads",
      threads,
      "spaced.txt",
    );
  const { stdout } = await parse("1");
  expect(stdout.match(/\tvender\tVERB/g)).toHaveLength(900);
  expect(await parse("2")).toEqual({ stdout, stderr: "thread\nthread\n" });
}

export async function expectWorking(folder) {
  const { stdout, stderr } = await run(
    folder,
    "node_modules/.bin/hondo",
    "parse",
    "--dep-parser",
    "rules",
    "--text",
    "Vengo del mar.",
  );
  expect([stdout, stderr]).toEqual([expect.stringContaining("1\tVengo\tvenir\tVERB"), ""]);
  expect((await node(folder, `import { load } from "@hondo/pipeline"; ${PARSE}`)).stdout).toMatch(
    /^native .* venir\n$/,
  );
}
