/** Usage: fuzz.js calls|models [FLAG…]. Fuzzes the addon's entry points, or the model loader. The flags go to libFuzzer. */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { readModel, writeModel } from "@hondo/models";
import { core } from "@hondo/native-cky";
import { load } from "@hondo/pipeline";
import { mutated } from "./mutate.js";
import { CHOICES, makeSample, TEXT } from "./sample.js";

const [target, ...flags] = process.argv.slice(2);
const folder = dirname(process.env.HONDO_ADDON);
const [stored, damaged, corpus] = ["sample", "damaged", target].map((name) => join(folder, name));
// It is kept, so that an input which libFuzzer saved means the same in the next run.
if (!existsSync(stored)) writeFileSync(stored, serialize(await makeSample(mkdtempSync(join(folder, "sample-")))));
const { calls, models } = deserialize(readFileSync(stored));
const contents = await Promise.all(models.map(readModel));

/** The addon may refuse anything. Only a sanitizer's report is a failure. */
async function call(bytes) {
  const { name, args, method, more } = mutated(calls[bytes[0] % calls.length], bytes.subarray(1));
  await (async () => (method ? new (core()[name])(...args)[method](...more) : core()[name](...args)))().catch(() => {});
}

/** Edits a file's content under a right checksum, or else its header. Any refusal must be a clear one. */
async function open(bytes) {
  const choice = bytes[0] % (CHOICES.length + 2);
  const { description, tensors } = contents[choice < CHOICES.length ? 0 : 1];
  const inHeader = choice > CHOICES.length;
  const edited = mutated([description, Object.fromEntries(tensors)], bytes.subarray(inHeader ? bytes.length : 1));
  await writeModel(damaged, { description: edited[0], tensors: new Map(Object.entries(edited[1])) });
  if (inHeader) {
    const file = readFileSync(damaged);
    for (let at = 1; at + 3 <= bytes.length; at += 3)
      file[bytes.readUInt16LE(at) % (8 + file.readUInt16LE())] = bytes[at + 2];
    writeFileSync(damaged, file);
  }
  try {
    await (await load(damaged, CHOICES[choice])).parse(TEXT);
  } catch (error) {
    if (!["DataError", "OptionError", "UnificationError"].includes(error.name)) throw error;
  }
}

mkdirSync(corpus, { recursive: true });
for (let i = 0; i < (target === "calls" ? calls.length : CHOICES.length + 2); i++)
  writeFileSync(join(corpus, `seed-${i}`), Uint8Array.of(i, 0, 0, 0, 0, 3, 0));
const defaults = ["-max_len=25", "-len_control=0", "-timeout=120", "-rss_limit_mb=8000", `-artifact_prefix=${folder}/`];
const inputs = flags.some((flag) => !flag.startsWith("-")) ? [] : [corpus];
core().fuzz([...defaults, ...flags, ...inputs], (bytes, done) =>
  (bytes.length === 0 ? Promise.resolve() : (target === "calls" ? call : open)(bytes)).then(done, (error) => {
    console.error(bytes.toString("hex"), error);
    process.exit(1);
  }),
);
