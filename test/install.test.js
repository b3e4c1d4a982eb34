/** The packages outside the checkout, installed into empty folders as a user installs them. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { build as esbuild } from "esbuild";
import { build as viteBuild } from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import { hasChromium, launch, serveFolder } from "./browser.js";
import { expectEveryCommand, expectWorking, LONG_TEXT, node, PARSE, run, THREAD_SPY } from "./installed.js";
import { blocksOf, PAGES } from "./manual.js";
import { freePort, start } from "./processes.js";
import { testPublished } from "./published.js";
import { hasWasm, ROOT, scratch, WASM_KERNELS } from "./support.js";

const path = scratch();
const ADDON = `native-${process.platform}-${process.arch}`;
const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
const manifests = readdirSync(join(ROOT, "packages")).map((folder) => manifestOf(`packages/${folder}`));

const [THROUGH_GIT, PACK, FROM_TARBALLS] = blocksOf("docs/installing.md", "sh").map(({ code }) => code.trim());

const install = (name, ...tarballs) => installBy(name, `npm install ${tarballs.join(" ")}`);

async function installBy(name, command) {
  mkdirSync(path(name));
  writeFileSync(path(`${name}/package.json`), "{}");
  const { stderr } = await run(path(name), "sh", "-c", `${command} --prefer-offline --no-audit --no-fund`);
  expect(stderr).not.toContain("EBADENGINE");
  await run(path(name), "npm", "ls", "--all");
  return path(name);
}

/** A package's tarball, and those of the packages of ours that it needs. */
function tarballsFor(name) {
  const { version, dependencies = {} } = manifests.find((manifest) => manifest.name === name);
  const needed = Object.keys(dependencies).filter((other) => other.startsWith("@hondo/"));
  const own = [name.slice(7), ...(name === "@hondo/native-cky" ? [ADDON] : [])];
  return [
    ...new Set([...own.map((one) => path(`tarballs/hondo-${one}-${version}.tgz`)), ...needed.flatMap(tarballsFor)]),
  ];
}

test("the repository depends on every package but the large models', and on all that those need", () => {
  const needed = manifests
    .filter(({ name }) => !/-large$|-xl$|encoder$/.test(name))
    .flatMap(({ name, dependencies = {} }) => [
      ...Object.entries(dependencies).filter(([other]) => !other.startsWith("@hondo/")),
      [name, `file:packages/${name.slice(7)}`],
    ]);
  expect(manifestOf(".").dependencies).toEqual(Object.fromEntries(needed));
});

describe("the packed tarballs", () => {
  let folder;
  beforeAll(async () => {
    const command = manifestOf(".").scripts[PACK.replace("npm run ", "")].replaceAll("tarballs", path("tarballs"));
    await run(ROOT, "sh", "-c", command);
    folder = await installBy("all", FROM_TARBALLS.replace("CLONE", path("")));
  });

  test("give a working command and library, without a build", async () => {
    await expectWorking(folder);
    expect(readdirSync(join(folder, "node_modules/@hondo/native-cky"))).not.toContain("build");
  });

  testPublished(path);

  test("serve by the Dockerfile's command, and pass its health check only then", async () => {
    const dockerfile = readFileSync(join(ROOT, "Dockerfile"), "utf8").replaceAll("8080", await freePort());
    const [check, serve] = Array.from(dockerfile.matchAll(/CMD (\[.*)/g), ([, list]) => JSON.parse(list));
    await expect(run(folder, ...check)).rejects.toThrow();
    const onLoopback = serve.map((word) => word.replace("0.0.0.0", "127.0.0.1"));
    await start(onLoopback, join(folder, "node_modules/.bin/hondo")).says(/http:/);
    await run(folder, ...check);
  });

  test("run every command without any optional package", () => expectEveryCommand(folder));

  const nodes = process.env.HONDO_NODES?.split(delimiter) ?? [];
  if (nodes.length === 0) process.stderr.write("Skipped the tests that need HONDO_NODES.\n");
  test.each(nodes)("work on %s", async (other) => {
    const parse = (...args) => run(folder, other, "node_modules/.bin/hondo", "parse", "--output", "json", ...args);
    writeFileSync(join(folder, "long.txt"), "La vecina no quiere vender la casa.\n\n".repeat(3000));
    const expected = (await run(folder, "node_modules/.bin/hondo", "parse", "--output", "json", "long.txt")).stdout;
    expect(await parse("--threads", "2", "long.txt")).toEqual({ stdout: expected, stderr: "" });
    for (const backend of hasWasm ? ["wasm", "js"] : ["js"])
      expect((await parse("--backend", backend, "--text", "Vengo.")).stdout).toContain('"lemma":"venir"');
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

  test("pass the strict type checker, with the manual's examples", async () => {
    const check = (...args) =>
      run(folder, join(ROOT, "node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", ...args).catch(
        (error) => error,
      );
    writeFileSync(
      join(folder, "bare.mts"),
      `import { load } from "@hondo/pipeline"; import "@hondo/encoder"; ${PARSE}`,
    );
    const examples = PAGES.map((page, i) => {
      writeFileSync(
        join(folder, `${i}.mts`),
        `${blocksOf(page, "js")
          .map(({ code }) => code)
          .join("")}export {};`,
      );
      return `${i}.mts`;
    });
    // Only tfjs/library is left out, which is there to hold the types of an optional package.
    const imports = manifests.flatMap(({ name, exports }) =>
      Object.entries(exports)
        .filter(([key, { types }]) => types && key !== "./library")
        .map(([key]) => `import "${join(name, key)}";`),
    );
    writeFileSync(join(folder, "all.mts"), imports.join("\n"));
    const withNode = ["--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node"];
    const reports = await Promise.all([check("bare.mts"), check(...withNode, "all.mts", ...examples)]);
    expect(reports.map(({ stdout }) => stdout)).toEqual(["", ""]);
  });

  test.each(["cjs", "esm"])("bundle for Node with esbuild, as %s", async (format) => {
    const rules = '(await load("es", { parsers: { dep: "rules" } })).parse("Vengo.")';
    // A bundle has no script for workers, and goes on without them.
    const long = `(await load("es", { layers: ["dep"], threads: 2 })).parse(${JSON.stringify(LONG_TEXT)})`;
    const contents = `import { load } from "@hondo/pipeline";
      (async () => { await ${rules}; ${PARSE} console.log((await ${long}).sentences.length); })();`;
    const outfile = join(folder, `out/app.${format === "cjs" ? "cjs" : "mjs"}`);
    const banner = 'const require = (await import("node:module")).createRequire(import.meta.url);';
    await esbuild({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      platform: "node",
      logLevel: "error",
      format,
      outfile,
      ...(format === "esm" && { banner: { js: banner } }),
    });
    expect(await run(folder, process.execPath, ...THREAD_SPY, outfile)).toEqual({
      stdout: expect.stringMatching(/^native .* venir\n900\n$/),
      stderr: "",
    });
  });

  test.skipIf(!hasChromium || !hasWasm)("bundle the manual's page for a browser with Vite", async () => {
    const [{ code }] = blocksOf("docs/browsers.md", "ts");
    writeFileSync(join(folder, "main.ts"), code);
    writeFileSync(join(folder, "index.html"), '<progress></progress><script type="module" src="./main.ts"></script>');
    await viteBuild({ root: folder, logLevel: "error", build: { outDir: "site" } });
    const [site, browser] = await Promise.all([serveFolder(join(folder, "site")), launch()]);
    try {
      const page = await browser.newPage();
      const printed = page.waitForEvent("console", { predicate: (one) => one.type() === "log", timeout: 100_000 });
      await page.goto(site.url);
      expect((await printed).text()).toBe(code.match(/(?<=\/\/ => ).*/)[0].replace("relaxed-simd", WASM_KERNELS));
      expect(await page.$eval("progress", ({ value }) => value)).toBe(1);
    } finally {
      await Promise.all([browser.close(), site.close()]);
    }
  });

  test("say how to install a model that is missing", async () => {
    rmSync(join(folder, "node_modules/@hondo/model-pt"), { recursive: true });
    const parse = () => run(folder, "node_modules/.bin/hondo", "parse", "--model", "pt", "--text", "Sim.");
    const { code, stderr } = await parse().catch((error) => error);
    expect(code).toBe(2);
    await run(folder, "sh", "-c", /npm install .*/.exec(stderr)[0].replace("CLONE/", path("") + "/"));
    expect((await parse()).stdout).toContain("\tsim\t");
  });

  async function withoutBinaries(...names) {
    for (const name of names) rmSync(join(folder, "node_modules/@hondo", name), { recursive: true, force: true });
    const { stdout, stderr } = await node(folder, `import { load } from "@hondo/pipeline"; await load("es"); ${PARSE}`);
    return [stdout, stderr.match(/npm rebuild|(?<=Hondo runs )\w+ \w+/g)];
  }

  test.skipIf(!hasWasm)("go on as WebAssembly without the addon, and say so once", async () => {
    expect(await withoutBinaries(ADDON)).toEqual([
      expect.stringMatching(/^wasm \(.*\) venir\n$/),
      ["npm rebuild", "as WebAssembly"],
    ]);
  });

  test("go on in JavaScript without either, and say so once", async () => {
    expect(await withoutBinaries(ADDON, "native-cky/wasm")).toEqual(["js venir\n", ["npm rebuild", "in JavaScript"]]);
  });

  test("the pipeline alone parses, brings nothing of training or TensorFlow, and says how to get them", async () => {
    const alone = await install("pipeline", ...tarballsFor("@hondo/pipeline"));
    const installed = readdirSync(join(alone, "node_modules/@hondo"));
    expect(installed.filter((name) => /training|tfjs|corpora|encoder/.test(name))).toEqual([]);
    const code = `import { load, train } from "@hondo/pipeline"; ${PARSE}
      const { sentences } = await parser.parse("Vengo.");
      for (const call of [train({ sentences, out: "own" }), load("es", { backend: "tfjs" })].map((one) => one.catch(String)))
        console.log(/npm install \\S+/.exec(await call)[0]);`;
    expect((await node(alone, code)).stdout).toMatch(
      / venir\nnpm install \S+hondo-training-\S+\nnpm install \S+hondo-tfjs-\S+\n$/,
    );
    writeFileSync(join(alone, "bare.mts"), `import { load } from "@hondo/pipeline"; ${PARSE}`);
    await run(alone, join(ROOT, "node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "bare.mts");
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
  // Git would take minutes to look for deltas among the weights, and to compress them.
  await git("config", "pack.window", "0");
  await git("config", "core.compression", "0");
  await git("add", "--all");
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
  const folder = await installBy("git", THROUGH_GIT.replace("/PATH/TO/hondo", repository));
  await expectWorking(folder);
  await expectEveryCommand(folder);
  const files = readdirSync(join(folder, "node_modules/hondo/packages"), { recursive: true });
  expect(files.filter((file) => /-(?:large|xl)\.safetensors$/.test(file))).toEqual([]);
}, 1_800_000);
