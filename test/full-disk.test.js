/** Every write is whole, or fails with its cause. A limit on a file's size gives the short write that a full disk does. */
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fixture, hondo, HONDO, scratch } from "./support.js";

const path = scratch();
writeFileSync(path("text.txt"), "La sala de la escuela tiene ventanas que dan al mar.\n\n".repeat(20));
const TOO_LARGE = "the file is larger than this system allows.";

function withRoomFor(kilobytes, command) {
  const { status, stderr } = spawnSync("bash", ["-c", `ulimit -f ${kilobytes}; "$0" ${command}`, HONDO], {
    cwd: path(""),
    encoding: "utf8",
  });
  return [status, stderr.trimEnd().split("\n").at(-1)];
}

test.each([
  ["parse text.txt"],
  [`convert --from conllu --to json ${fixture("two.conllu")}`],
  [`eval --json ${fixture("two.conllu")} ${fixture("two.conllu")}`],
  ["parse --help"],
])("standard output of %s", (command) => {
  writeFileSync(path("out"), "x".repeat(1000));
  expect(withRoomFor(1, `${command} >> out`)).toEqual([1, `hondo: output: ${TOO_LARGE}`]);
});

test.skipIf(!existsSync("/dev/full"))("a device with no room", () => {
  for (const target of ["> /dev/full", "--out /dev/full"])
    expect(withRoomFor("unlimited", `parse --text Sí ${target}`)).toEqual([1, "hondo: output: the disk is full."]);
});

test.each([
  ["kept.conllu", "parse text.txt"],
  ["kept.model", `train ${fixture("two.conllu")} --epochs 1 --hidden 8 --layers 1 --parts none`],
  ["kept.transducer", `deep train --surface ${fixture("surface.conll")} --deep ${fixture("deep.conll")}`],
])("%s stays as it was", (name, command) => {
  writeFileSync(path(name), "old");
  const [status, message] = withRoomFor(1, `${command} --out ${name}`);
  expect([status, message]).toEqual([1, expect.stringMatching(`${name}(\\.checkpoint)?: ${TOO_LARGE}`)]);
  expect(readdirSync(path("")).filter((other) => other.startsWith(name))).toEqual([name]);
  expect(readFileSync(path(name), "utf8")).toBe("old");
});

test("a corpus job keeps no cut shard, and goes on when there is room", () => {
  expect(withRoomFor(4, "corpus text.txt --out job")).toEqual([1, `hondo: job/part-000001.conllu: ${TOO_LARGE}`]);
  expect(readdirSync(path("job"))).toEqual(["job.json", "receipts"]);
  expect(hondo(["corpus", path("text.txt"), "--out", path("job")]).status).toBe(0);
  expect(readFileSync(path("job/part-000001.conllu"), "utf8").match(/# newdoc/g)).toHaveLength(20);
});
