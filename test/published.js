/** The packages as a registry gives them. The registry is a Verdaccio of this test's own. */
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectWorking, run } from "./installed.js";
import { blocksOf } from "./manual.js";
import { freePort, start } from "./processes.js";
import { onPath, ROOT } from "./support.js";

const hasTools = ["verdaccio", "pnpm", "publint", "attw"].every((tool) => onPath(tool, tool));

/** Starts a registry that has nothing but what is published to it, and gives the settings that lead `@hondo` there. */
async function startRegistry(path) {
  const address = `127.0.0.1:${await freePort()}`;
  const config = {
    storage: path("storage"),
    max_body_size: "100mb",
    packages: { "@hondo/*": { access: "$all", publish: "$all" } },
  };
  writeFileSync(path("verdaccio.json"), JSON.stringify({ ...config, web: { enable: false } }));
  await start(["--config", path("verdaccio.json"), "--listen", address], "verdaccio").says(/http address/);
  return `@hondo:registry=http://${address}/\n//${address}/:_authToken=none\n`;
}

function projectAt(folder, settings) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, ".npmrc"), settings);
  return folder;
}

async function expectReadmeExample(folder) {
  const [{ code }] = blocksOf("README.md", "js");
  for (const name of ["example.js", "example.ts"]) writeFileSync(join(folder, name), code);
  expect((await run(folder, process.execPath, "example.js")).stdout).toBe(code.match(/(?<=\/\/ => ).*\n/g).join(""));
  await run(folder, join(ROOT, "node_modules/.bin/tsc"), "--strict", "--noEmit", "--module", "nodenext", "example.ts");
}

/** `path` names the files of a folder whose `tarballs` will have been packed. */
export function testPublished(path) {
  const tarballs = () => readdirSync(path("tarballs")).map((name) => path(`tarballs/${name}`));

  describe.skipIf(!hasTools)("once published", () => {
    test("install with npm and with pnpm, and run the README's example and a large model", async () => {
      const settings = await startRegistry(path);
      const publisher = projectAt(path("publisher"), settings);
      for (const tarball of tarballs().filter((name) => !/model-(?:en|pt|zh|es-fast|es-xl)/.test(name)))
        await run(publisher, "npm", "publish", tarball);
      const wanted = ["@hondo/cli", "@hondo/pipeline", "@hondo/model-es-large"];
      const installs = {
        npm: ["install", "--prefer-offline", "--no-audit", "--no-fund", "--ignore-scripts"],
        pnpm: ["add", "--ignore-scripts", "--store-dir", path("store"), "--config.minimum-release-age=0"],
      };
      for (const [tool, args] of Object.entries(installs)) {
        const folder = projectAt(path(`with-${tool}`), settings);
        await run(folder, tool, ...args, ...wanted);
        await expectWorking(folder);
        await expectReadmeExample(folder);
        if (!process.env.HONDO_LARGE) continue;
        const { stdout } = await run(
          folder,
          "node_modules/.bin/hondo",
          "parse",
          "--model",
          "es-large",
          "--text",
          "Vengo.",
        );
        expect(stdout).toContain("\tvenir\t");
      }
    });

    test("have a licence and keywords, and pass publint and Are the Types Wrong", async () => {
      for (const tarball of tarballs()) {
        const { stdout: files } = await run(ROOT, "tar", "-tf", tarball);
        expect(files.split("\n"), tarball).toEqual(expect.arrayContaining(["package/LICENSE", "package/README.md"]));
        const { description, keywords, exports } = JSON.parse(
          (await run(ROOT, "tar", "-xOf", tarball, "package/package.json")).stdout,
        );
        expect([description.length > 10, keywords.length > 2], tarball).toEqual([true, true]);
        await run(ROOT, "publint", "--strict", tarball);
        // An addon has no types, and neither have the files of weights and of WebAssembly.
        const typed = Object.entries(exports ?? {}).flatMap(([entry, { types }]) => (types ? entry : []));
        if (typed.length > 0)
          await run(ROOT, "attw", tarball, "--profile", "esm-only", "--no-definitely-typed", "--entrypoints", ...typed);
      }
    });
  });
}
