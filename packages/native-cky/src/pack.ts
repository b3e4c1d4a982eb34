/**
 * Usage: pack.js FOLDER. Packs this package, and a package for each platform whose addon is in `prebuilds/PLATFORM`. This
 * machine's own build counts as one. Only the packed manifest names those packages, so a checkout never asks for them.
 */
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { builtAddonPath, packageFolder, PLATFORM, platformPackage, wasmPath } from "./binaries.js";

interface Manifest {
  name: string;
  version: string;
  license: string;
  keywords: string[];
  engines: object;
  files: string[];
}

const folder = packageFolder() ?? ".";
const out = resolve(process.argv[2]);
const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;

/** `files` maps each name in the package to where it is copied from. */
function pack(packed: object, files: Record<string, string>, readme?: string): void {
  const staging = mkdtempSync(join(tmpdir(), "hondo-pack-"));
  try {
    for (const [name, from] of Object.entries({ ...files, LICENSE: join(folder, "LICENSE") }))
      if (existsSync(from)) cpSync(from, join(staging, name), { recursive: true });
    writeFileSync(join(staging, "package.json"), `${JSON.stringify(packed, null, 2)}\n`);
    writeFileSync(join(staging, "README.md"), readme ?? readFileSync(join(folder, "README.md")));
    execSync(`npm pack --loglevel warn "${staging}"`, { cwd: out, stdio: "inherit" });
  } finally {
    rmSync(staging, { recursive: true });
  }
}

function packPlatform(platform: string, addon: string): void {
  const { version, license, keywords, engines } = manifest;
  const [os, cpu] = platform.split("-");
  const name = platformPackage(platform);
  const description = `Hondo's prebuilt addon for ${platform}`;
  const system = { os: [os], cpu: [cpu], ...(os === "linux" && { libc: ["glibc"] }) };
  const content = { type: "commonjs", main: "hondo.node", files: ["hondo.node"] };
  const readme = `# ${name}\n\n${description}. Installing \`${manifest.name}\` brings it where it fits.\n`;
  pack(
    { name, version, description, keywords, license, engines, ...system, ...content },
    { "hondo.node": addon },
    readme,
  );
}

const prebuilds = join(folder, "prebuilds");
const addons = new Map(existsSync(builtAddonPath(folder)) ? [[PLATFORM, builtAddonPath(folder)]] : []);
for (const platform of existsSync(prebuilds) ? readdirSync(prebuilds) : [])
  addons.set(platform, join(prebuilds, platform, "hondo.node"));
if (!existsSync(wasmPath(folder)))
  console.error("The tarball will have no WebAssembly, and so none for browsers. Run `npm run build:wasm` first.");

mkdirSync(out, { recursive: true });
for (const [platform, addon] of addons) packPlatform(platform, addon);
const optionalDependencies = Object.fromEntries(
  [...addons.keys()].map((one) => [platformPackage(one), manifest.version]),
);
pack(
  { ...manifest, optionalDependencies },
  Object.fromEntries(manifest.files.map((name) => [name, join(folder, name)])),
);
