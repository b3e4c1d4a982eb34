/** Serves the playground's page, and the modules that draw its pictures. They are read once, at the start. */
import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { FastifyInstance } from "fastify";

const PAGE = fileURLToPath(new URL("../../playground/", import.meta.url));
const SCRIPTS = fileURLToPath(new URL("../playground/", import.meta.url));
const TYPES: Record<string, string | undefined> = { ".js": "text/javascript", ".css": "text/css" };

export async function addPlayground(app: FastifyInstance): Promise<void> {
  const render = dirname(createRequire(import.meta.url).resolve("@hondo/render"));
  for (const [route, folder] of [
    ["assets", PAGE],
    ["assets", SCRIPTS],
    ["assets/render", render],
  ]) {
    for (const name of await readdir(folder, { recursive: true })) {
      const type = TYPES[extname(name)];
      if (type === undefined) continue;
      const file = await readFile(join(folder, name));
      app.get(`/${route}/${name.replaceAll(sep, "/")}`, (_request, reply) =>
        reply.type(`${type}; charset=utf-8`).send(file),
      );
    }
  }
  const page = await readFile(join(PAGE, "index.html"), "utf8");
  const importMap = createHash("sha256")
    .update(/<script type="importmap">([^<]*)</.exec(page)?.[1] ?? "")
    .digest("base64");
  const policy = `default-src 'none'; script-src 'self' 'sha256-${importMap}'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
  app.get("/", (request, reply) => {
    // The page's links are relative, so under a prefix its address must end in a slash.
    const [path] = request.url.split("?");
    if (!path.endsWith("/")) return reply.redirect(`./${path.slice(path.lastIndexOf("/") + 1)}/`);
    return reply.header("content-security-policy", policy).type("text/html; charset=utf-8").send(page);
  });
}
