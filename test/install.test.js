/** The packages outside the checkout, installed into empty folders as a user installs them. */
import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT, scratch } from "./support.js";

const path = scratch();
const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
const manifests = readdirSync(join(ROOT, "packages")).map((folder) => manifestOf(`packages/${folder}`));
/** What `npm test` says of this checkout must not reach another project. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:npm_(?!config_(?:registry|userconfig|cache)$)|NODE_PATH$|GIT_)/.test(name),
  ),
);
// An install through git builds the same sources as the checkout, so it may take what that build left.
env.TURBO_CACHE_DIR = join(ROOT, ".turbo/cache");
const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 });
const node = (cwd, code) => run(cwd, process.execPath, "--input-type=module", "-e", code);

async function install(name, ...what) {
  mkdirSync(path(name));
  writeFileSync(path(`${name}/package.json`), "{}");
  await run(path(name), "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...what);
  return path(name);
}

/** A package's tarball, and those of the packages of ours that it needs. */
function tarballsFor(name) {
  const { version, dependencies = {} } = manifests.find((manifest) => manifest.name === name);
  const needed = Object.keys(dependencies).filter((other) => other.startsWith("@hondo/"));
  return [...new Set([path(`hondo-${name.slice(7)}-${version}.tgz`), ...needed.flatMap(tarballsFor)])];
}

const PARSE =
  'const parser = await load("es"); console.log(parser.backend, (await parser.parse("Vengo.")).sentences[0].words[0].lemma);';

async function expectWorking(folder) {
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

test("the repository depends on every package but the large models', and on all that those need", () => {
  const needed = manifests
    .filter(({ name }) => !/-large$|encoder$/.test(name))
    .flatMap(({ name, dependencies = {} }) => [
      ...Object.entries(dependencies).filter(([other]) => !other.startsWith("@hondo/")),
      [name, `file:packages/${name.slice(7)}`],
    ]);
  expect(manifestOf(".").dependencies).toEqual(Object.fromEntries(needed));
});

describe("the packed tarballs", () => {
  let folder;
  beforeAll(async () => {
    await run(ROOT, "npm", "pack", "--workspace", "packages", "--pack-destination", path(""));
    folder = await install("all", ...new Set(manifests.flatMap(({ name }) => tarballsFor(name))));
  });

  test("give a working command and library, without a build", async () => {
    await expectWorking(folder);
    expect(readdirSync(join(folder, "node_modules/@hondo/native-cky"))).not.toContain("build");
  });

  test("each have a README and types, and load by import and by require", async () => {
    const entries = manifests.map(({ name, exports }) => {
      const [[entry, { types }]] = Object.entries(exports);
      expect(readFileSync(join(folder, "node_modules", name, "README.md"), "utf8")).toContain(`# ${name}\n`);
      expect(readFileSync(join(folder, "node_modules", name, types), "utf8")).toContain("export");
      return join(name, entry);
    });
    const code = `for (const name of ${JSON.stringify(entries)}) {
      const required = require(name);
      import(name).then((imported) => console.log(Object.keys(imported).some((key) => imported[key] === required[key])));
    }`;
    expect((await run(folder, process.execPath, "-e", code)).stdout).toBe("true\n".repeat(manifests.length));
  });

  test("say how to install a model that is missing", async () => {
    rmSync(join(folder, "node_modules/@hondo/model-pt"), { recursive: true });
    await expect(
      run(folder, "node_modules/.bin/hondo", "parse", "--model", "pt", "--text", "Sim."),
    ).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining("npm install @hondo/model-pt"),
    });
  });

  test("go on in JavaScript without the addon, and say so once", async () => {
    rmSync(join(folder, "node_modules/@hondo/native-cky/prebuilds"), { recursive: true });
    const { stdout, stderr } = await node(folder, `import { load } from "@hondo/pipeline"; await load("es"); ${PARSE}`);
    expect([stdout, stderr.match(/npm rebuild/g)]).toEqual(["js venir\n", ["npm rebuild"]]);
  });

  test.each([
    [
      "treebank",
      "for await (const { words } of it.readConllu('1\\tYa\\t_\\t_\\t_\\t_\\t0\\troot\\t_\\t_')) console.log(words[0].form)",
      "Ya",
    ],
    [
      "native-cky",
      "console.log(it.core().spanningTree(Float32Array.of(0, 0, 0, 0, 0, 5, 5, 0, 0)).slice(1).join())",
      "2,0",
    ],
    [
      "deep",
      "console.log(it.tesniereOfUniversal([{ id: 1, form: 'Ve', upos: 'VERB', feats: {}, head: 0, deprel: 'root' }]).category)",
      "verb",
    ],
  ])("%s works alone", async (name, code, expected) => {
    const alone = await install(name, ...tarballsFor(`@hondo/${name}`));
    expect((await node(alone, `import * as it from "@hondo/${name}"; ${code}`)).stdout).toBe(`${expected}\n`);
  });
});

test("the repository installs through git", async () => {
  const repository = path("repository.git");
  const git = (...args) => run(ROOT, "git", `--git-dir=${repository}`, `--work-tree=${ROOT}`, ...args);
  await run(ROOT, "git", "init", "--bare", repository);
  await git("-c", "core.compression=0", "add", "--all");
  await git(
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "-c",
    "commit.gpgSign=false",
    "commit",
    "--no-verify",
    "--message",
    "All",
  );
  const folder = await install("git", `git+file://${repository}`);
  await expectWorking(folder);
  const files = readdirSync(join(folder, "node_modules/hondo/packages"), { recursive: true });
  expect(files.filter((file) => file.endsWith("-large.safetensors"))).toEqual([]);
}, 900_000);
