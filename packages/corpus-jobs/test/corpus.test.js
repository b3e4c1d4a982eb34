import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { parseCorpus } from "@hondo/corpus-jobs";
import { Redis } from "ioredis";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { freePort, start, until } from "../../../test/processes.js";
import { onPath, scratch } from "../../../test/support.js";
import { numbered } from "../../server/test/client.js";
import { filesIn, namesIn, records, shardsIn } from "./folders.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));

test("ids are kept, and bad documents are set aside whole, with their reasons", async () => {
  const lines = [
    '{"id":"a b","text":"Llegó."}\n',
    "{nada\n",
    Buffer.from('{"text":"año"}\n', "latin1"),
    '{"id":7}\n\n{"id":90071992547409931,"text":""}\n{"text":"Fin."}',
  ];
  const input = write("mixed.jsonl.gz", gzipSync(Buffer.concat(lines.map((line) => Buffer.from(line)))));
  expect(await parseCorpus([input], { out: path("mixed"), output: "json", layers: ["dep"] })).toEqual({
    shards: 1,
    documents: 3,
    rejected: 3,
  });
  const files = filesIn(path("mixed"));
  expect(files["part-000001.jsonl"].match(/^\{"id":[^,]+/gm)).toEqual([
    '{"id":"a b"',
    '{"id":90071992547409931',
    '{"id":"mixed.jsonl.gz:7"',
  ]);
  expect(records(files["rejected/part-000001.jsonl"])).toMatchObject([
    { file: "mixed.jsonl.gz", line: 2, reason: "the line is not JSON.", text: "{nada" },
    { line: 3, reason: expect.stringMatching(/not valid UTF-8/) },
    { line: 4, reason: expect.stringMatching(/"text"/), text: '{"id":7}' },
  ]);
});

test("the documents of plain text are its paragraphs, with offsets into the file", async () => {
  const text = "\uFEFFVengo\r\ndel mar.\r\n \r\n\r\nHola. Adiós.";
  const input = write("plain.txt", text);
  await parseCorpus([input], { out: path("plain"), output: "json", layers: [] });
  const documents = records(filesIn(path("plain"))["part-000001.jsonl"]);
  expect(documents.map(({ id }) => id)).toEqual(["plain.txt:1", "plain.txt:5"]);
  expect(
    documents.flatMap(({ offset, sentences }) =>
      sentences.map((one) => text.slice(offset + one.start, offset + one.end)),
    ),
  ).toEqual(["Vengo\r\ndel mar.", "Hola.", "Adiós."]);
  await parseCorpus([input], { out: path("conllu"), layers: [] });
  expect(filesIn(path("conllu"))["part-000001.conllu"]).toContain(
    "# newdoc id = plain.txt:5\n# sent_id = plain.txt:5-1\n",
  );
});

test("a folder with another job, a later version or other files is left as it is", async () => {
  const [input, out] = [write("one.txt", "Sí."), path("one")];
  await parseCorpus([input], { out, layers: [] });
  const before = filesIn(out);
  await expect(parseCorpus([input], { out, layers: ["dep"] })).rejects.toThrow(/differs in: analysis/);
  await expect(parseCorpus([input], { out, layers: [], model: "en" })).rejects.toThrow(/differs in: model/);
  await expect(parseCorpus([write("one.txt", "No.")], { out, layers: [] })).rejects.toThrow(/differs in: inputs/);
  expect(filesIn(out)).toEqual(before);
  write("one/job.json", before["job.json"].replace('"version": 2', '"version": 3'));
  await expect(parseCorpus([input], { out })).rejects.toThrow(/Upgrade Hondo/);
  await expect(parseCorpus([input], { out: path("") })).rejects.toThrow(/has other files/);
});

describe("a long job", () => {
  const lines = numbered(4000).map((text, id) => (id % 900 === 5 ? "{" : JSON.stringify({ id, text })));
  const job = (out, ...more) =>
    start(["corpus", path("long.jsonl"), "--out", path(out), "--shard-size", "5000", "--threads", "1", ...more]);
  const untilShards = (out, count) => until(() => expect(shardsIn(path(out)).length).toBeGreaterThanOrEqual(count));
  let undisturbed;
  beforeAll(async () => {
    await parseCorpus([write("long.jsonl", lines.join("\n"))], { out: path("undisturbed"), shardSize: 5000 });
    undisturbed = filesIn(path("undisturbed"));
    expect(JSON.parse(undisturbed["summary.json"])).toMatchObject({ documents: 3995, rejected: 5 });
  });

  test("goes on after a kill, and gives the same bytes", async () => {
    const first = job("killed");
    await untilShards("killed", 5);
    await first.kill();
    expect(namesIn(path("killed"))).not.toContain("summary.json");
    const kept = join(path("killed"), shardsIn(path("killed"))[0]);
    const { ino } = statSync(kept);
    write("killed/part-000050.conllu.123", "half");
    const second = job("killed");
    expect(await second.exit).toBe(0);
    expect(second.output()).toMatch(/100% \| 00:00:00 left[^]*3995 documents .* 5 were set aside/);
    expect(statSync(kept).ino).toBe(ino);
    expect(filesIn(path("killed"))).toEqual(undisturbed);
  });

  describe.skipIf(!onPath("Redis", "redis-server"))("through Redis", () => {
    async function redis(port, ...more) {
      mkdirSync(path(`redis-${port}`), { recursive: true });
      const server = start(
        [
          "--bind",
          "127.0.0.1",
          "--port",
          `${port}`,
          "--dir",
          path(`redis-${port}`),
          "--appendonly",
          "yes",
          "--save",
          "",
          ...more,
        ],
        "redis-server",
      );
      await server.says(/Ready to accept/);
      return { ...server, url: `redis://127.0.0.1:${port}` };
    }
    /** The keys that hold tasks or results, and the bytes of all keys. */
    async function leftIn(url) {
      const client = new Redis(url);
      onTestFinished(() => client.disconnect());
      const keys = await client.keys("*");
      const sizes = await Promise.all(keys.map((key) => client.memory("USAGE", key, "SAMPLES", 0)));
      return { tasks: keys.filter((key) => key.includes("shard")), bytes: sizes.reduce((a, b) => a + b, 0) };
    }
    async function worker(url, ...more) {
      const started = start(["worker", "--redis", url, "--threads", "1", ...more]);
      await started.says(/ready/);
      return started;
    }

    test("gives the same bytes when one of two workers is killed and Redis restarts", async () => {
      const port = await freePort();
      const server = await redis(port);
      const [doomed, survivor] = await Promise.all([worker(server.url), worker(server.url)]);
      const running = job("queued", "--redis", server.url);
      await untilShards("queued", 6);
      await doomed.kill();
      await untilShards("queued", 12);
      await server.kill();
      await running.says(/lost Redis/);
      expect(namesIn(path("queued"))).not.toContain("summary.json");
      await redis(port);
      expect(await running.exit, running.output()).toBe(0);
      expect(filesIn(path("queued"))).toEqual(undisturbed);
      expect(await survivor.kill("SIGTERM")).toBe(0);
    });

    test("waits past a worker of another language, and leaves next to nothing in Redis", async () => {
      const { url } = await redis(await freePort());
      await worker(url, "--model", "en");
      const running = job("mismatched", "--redis", url);
      await running.says(/no worker is connected that has this job's model/);
      expect(shardsIn(path("mismatched"))).toEqual([]);
      await worker(url, "--grammar", "es");
      expect(await running.exit, running.output()).toBe(0);
      expect(filesIn(path("mismatched"))).toEqual(undisturbed);
      const { tasks, bytes } = await leftIn(url);
      expect([tasks, bytes < 30_000]).toEqual([[], true]);
    });

    test("takes its tasks back at Ctrl-C", async () => {
      const { url } = await redis(await freePort());
      const running = job("interrupted", "--redis", url);
      await running.says(/no worker/);
      expect((await leftIn(url)).tasks).toHaveLength(4);
      expect(await running.kill("SIGINT")).toBe(130);
      expect((await leftIn(url)).tasks).toEqual([]);
    });

    test.each(["from the start", "in mid-job"])("names the cause when Redis is full %s", async (when) => {
      const { url } = await redis(await freePort(), "--maxmemory", when === "in mid-job" ? "0" : "1");
      const running = job(`full ${when}`, "--redis", url);
      if (when === "in mid-job") {
        await running.says(/no worker/);
        const client = new Redis(url);
        await client.config("SET", "maxmemory", "1").finally(() => client.disconnect());
      }
      expect(await running.exit).toBe(1);
      expect(running.output()).toMatch(/hondo: Redis is out of memory\. Raise its maxmemory[^\n]*kept\.\n$/);
      expect((await leftIn(url)).tasks).toEqual([]);
    });

    /** A node for each list of flags, with an equal share of the slots. */
    async function cluster(...flagLists) {
      const nodes = [];
      const share = 16_384 / flagLists.length;
      for (const [i, more] of flagLists.entries()) {
        const [port, bus] = [await freePort(), await freePort()];
        const flags = ["--cluster-enabled", "yes", "--cluster-port", `${bus}`, "--requirepass", "clave", ...more];
        const { kill } = await redis(port, ...flags);
        const url = `redis://:clave@127.0.0.1:${port}`;
        const client = new Redis(url).on("error", () => undefined);
        onTestFinished(() => client.disconnect());
        await client.call("CLUSTER", "ADDSLOTSRANGE", share * i, share * (i + 1) - 1);
        await nodes.at(0)?.client.call("CLUSTER", "MEET", "127.0.0.1", port, bus);
        nodes.push({ url, client, kill, restart: () => redis(port, ...flags) });
      }
      for (const { client } of nodes)
        await until(async () => expect(await client.cluster("INFO")).toContain("cluster_state:ok"));
      return nodes;
    }

    test("gives the same bytes on a cluster, through any of its nodes, and when each restarts", async () => {
      const nodes = await cluster([], []);
      const helper = await worker(nodes[0].url);
      const running = job("clustered", "--redis", nodes[1].url);
      for (const [i, { kill, restart }] of nodes.entries()) {
        await untilShards("clustered", 5 + 20 * i);
        await kill();
        await restart();
      }
      expect(await running.exit, running.output()).toBe(0);
      expect(filesIn(path("clustered"))).toEqual(undisturbed);
      expect(await helper.kill("SIGTERM")).toBe(0);
    });

    test("runs on a cluster of one node", async () => {
      const [{ url }] = await cluster([]);
      await worker(url);
      const options = { out: path("one node"), redis: url };
      expect(await parseCorpus([write("short.txt", "Llueve.")], options)).toMatchObject({ documents: 1 });
    });

    test.each(["a server", "another node of a cluster"])("is refused if %s may evict keys", async (what) => {
      const policy = ["--maxmemory-policy", "volatile-lru"];
      const { url } = what === "a server" ? await redis(await freePort(), ...policy) : (await cluster([], policy))[0];
      for (const running of [job("evicted", "--redis", url), start(["worker", "--redis", url])]) {
        expect(await running.exit).toBe(1);
        expect(running.output()).toMatch(/^hondo: Redis at 127[^\n]* is volatile-lru\. Set that to noeviction\.\n$/);
      }
    });

    test("says so when Redis refuses, without the password", async () => {
      const server = await redis(await freePort());
      await server.kill();
      const running = job("alone", "--redis", server.url.replace("//", "//:clave@"));
      expect(await running.exit).toBe(1);
      expect(running.output()).toMatch(/^hondo: cannot reach Redis at 127[^\n]*\n$/);
      expect(running.output()).not.toContain("clave");
    });
  });
});
