/** A corpus job loses nothing in silence: not to a bad input, a changing one, or a damaged shard. */
import { cpSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { parseCorpus } from "@hondo/corpus-jobs";
import { describe, expect, test } from "vitest";
import { fixture, hondo, scratch } from "../../../test/support.js";
import { numbered } from "../../server/test/client.js";
import { filesIn, records, shardsIn } from "./folders.js";

const path = scratch();
const write = (name, content) => (writeFileSync(path(name), content), path(name));
const run = (inputs, out, options) => parseCorpus(inputs, { out: path(out), layers: [], ...options });
const joinedIn = (out, folder) =>
  Object.entries(filesIn(path(out)))
    .flatMap(([name, text]) => (name.startsWith(`${folder}part-`) ? text : []))
    .join("");
const textsIn = (out) => joinedIn(out, "").match(/(?<=^# text = ).*/gm);

describe.each(["conllu", "json"])("a resumed job that writes %s", (output) => {
  const input = write("resumed.txt", `${numbered(30).join("\n\n")} Sí. ...`);
  const end = output === "json" ? "\n" : "\n\n";

  test.each([
    [2, "in mid-line", (text) => text.slice(0, 300)],
    [2, "by one letter", (text) => text.replace("escuela", "escuelo")],
    [1, "in mid-line", (text) => text.slice(0, 300)],
    [1, "to nothing", () => ""],
    [1, "before its last part", (text) => text.slice(0, text.lastIndexOf(end, text.length - 3) + end.length)],
  ])("and has version %i redoes just a shard that was cut or changed %s", async (version, how, damage) => {
    const out = `${output} ${version} ${how}`;
    const summary = await run([input], out, { output, shardSize: 700 });
    if (version === 1) {
      rmSync(path(`${out}/receipts`), { recursive: true });
      write(`${out}/job.json`, filesIn(path(out))["job.json"].replace('"version": 2', '"version": 1'));
    }
    const [whole, shards] = [filesIn(path(out)), shardsIn(path(out))];
    const { ino } = statSync(path(`${out}/${shards[0]}`));
    write(`${out}/${shards.at(-1)}`, damage(whole[shards.at(-1)]));
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    expect(await run([input], out, { output, shardSize: 700, onWarning })).toEqual(summary);
    expect(filesIn(path(out))).toEqual(whole);
    expect(warnings).toEqual([expect.stringMatching(`^shard ${shards.length} is cut`)]);
    expect(statSync(path(`${out}/${shards[0]}`)).ino).toBe(ino);
  });
});

test("a cut shard of a stored job of version 1 is redone", async () => {
  cpSync(fixture("formats/job-1"), path("stored"), { recursive: true });
  truncateSync(path("stored/part-000001.conllu"), 300);
  const model = fixture("formats/model-2.safetensors");
  await parseCorpus([fixture("formats/job-1.txt")], { out: path("stored"), model, shardSize: 5 });
  expect(joinedIn("stored", "")).toContain("5\t.\t.\tPUNCT");
});

test.each([
  ["shrinks", (lines) => lines.slice(0, 5)],
  ["grows", (lines) => [...lines, ...lines]],
  ["changes", (lines) => lines.map((line) => line.replace("mar", "río"))],
])("an input that %s during a job stops it, and no document is lost once it is restored", async (name, change) => {
  const lines = numbered(40);
  const inputs = [write(`${name} 1`, lines.join("\n\n")), write(`${name} 2`, lines.join("\n\n"))];
  let changes = 1;
  const onProgress = () => changes-- > 0 && write(`${name} 2`, change(lines).join("\n\n"));
  await expect(run(inputs, name, { shardSize: 200, onProgress })).rejects.toThrow(
    / 2: the file changed during the job/,
  );
  expect(Object.keys(filesIn(path(name)))).not.toContain("summary.json");
  write(`${name} 2`, lines.join("\n\n"));
  expect(await run(inputs, name, { shardSize: 200 })).toMatchObject({ documents: 80, rejected: 0 });
  expect(textsIn(name)).toEqual([...lines, ...lines]);
});

test("a PDF and a cut gzip cost only what cannot be read", async () => {
  const lines = numbered(3000);
  const packed = gzipSync(lines.join("\n\n"));
  const inputs = [
    write("a.pdf", "%PDF-1.7\n"),
    write("b.gz", packed.subarray(0, packed.length >> 1)),
    write("c.txt", "Fin."),
  ];
  const { documents, rejected } = await run(inputs, "foreign");
  expect([documents > 1000, rejected]).toEqual([true, 2]);
  expect(textsIn("foreign")).toEqual([...lines.slice(0, documents - 1), "Fin."]);
  expect(records(joinedIn("foreign", "rejected/"))).toMatchObject([
    { file: "a.pdf", line: 1, reason: expect.stringMatching(/is a PDF/) },
    { file: "b.gz", line: 2 * documents - 1, reason: expect.stringMatching(/cut short.*From this line on/) },
  ]);
});

test("a job that wrote no shard gives way to another", async () => {
  const signal = AbortSignal.abort();
  await run([write("first.txt", "")], "empty");
  await expect(run([write("second.txt", "Sí.")], "empty", { signal })).rejects.toThrow();
  expect(await run([path("second.txt")], "empty")).toMatchObject({ documents: 1 });
});

test.each(["\n", "\r\n", "\r"])(
  "one bad byte costs one line, and is named by it, with the line end %j",
  async (end) => {
    const lines = numbered(300).map((line) => `${line} Sí.`);
    const bytes = lines.map((line, i) => Buffer.from(line + end, i === 199 ? "latin1" : "utf8"));
    const out = `bad byte ${escape(end)}`;
    await run([write("lines.txt", Buffer.concat(bytes))], out, { input: "lines", output: "json" });
    expect(records(joinedIn(out, "rejected/"))).toMatchObject([{ id: "lines.txt:200", line: 200 }]);
    const all = lines.join(end) + end;
    expect(
      records(joinedIn(out, "")).flatMap(({ offset, sentences }) =>
        sentences.map((one) => all.slice(offset + one.start, offset + one.end)),
      ),
    ).toEqual(lines.toSpliced(199, 1));
  },
);

test("a stray byte before all UTF-8 costs no later line, and a line of too many tokens only itself", async () => {
  const text = Buffer.concat([Buffer.from("año\n", "latin1"), Buffer.from(`Sí\n${"a ".repeat(501)}\nmás`)]);
  await run([write("tokens.txt", text)], "tokens", { input: "tokens" });
  expect(textsIn("tokens")).toEqual(["Sí", "más"]);
  expect(records(joinedIn("tokens", "rejected/"))).toMatchObject([
    { line: 1, reason: expect.stringMatching(/--encoding/) },
    { line: 3, reason: expect.stringMatching(/501 words/) },
  ]);
});

test("the warning of a cut sentence reaches the report, and stays in it when the job is run again", () => {
  const args = [
    "corpus",
    write("run-on.txt", `Sí.\n\nVen.\n${"mar ".repeat(250)}`),
    "--out",
    path("warned"),
    "--layers",
    "dep",
  ];
  expect(hondo(args).stderr).toMatch(/warning: run-on.txt:4: a run of text is too long[^]*1 warnings/);
  expect(hondo(args).stderr).toMatch(/1 warnings/);
  expect(records(joinedIn("warned", "warnings/"))).toMatchObject([{ id: "run-on.txt:3", line: 4 }]);
  expect(JSON.parse(readFileSync(path("warned/summary.json"), "utf8")).warnings).toBe(1);
});

test.each([
  ["blank.csv", "id,text,year\n1,,2020\n2, ,2021\n"],
  ["blank.jsonl", '{"id":1,"text":""}\n{"id":2,"text":" "}\n'],
])("a job on %s, whose texts are all empty, fails", (name, content) => {
  const { status, stderr } = hondo(["corpus", write(name, content), "--out", path(`${name}-job`)]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`${name}: the text of every document is empty`)]);
});

test("a job that parsed nothing fails, and its report says why", () => {
  const { status, stderr } = hondo(["corpus", write("array.jsonl", '[{"text":"Sí."}]'), "--out", path("array")]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/no document was parsed\. 1 were set aside/)]);
  expect(joinedIn("array", "rejected/")).toMatch(/this is a JSON array/);
});
