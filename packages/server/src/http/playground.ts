/** Serves the playground's page, its style and its script. They are read once, at the start. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { FastifyInstance } from "fastify";

const PAGE = fileURLToPath(new URL("../../playground/", import.meta.url));
const SCRIPTS = fileURLToPath(new URL("../playground/", import.meta.url));
const ASSETS = [
  ["style.css", PAGE, "text/css"],
  ["main.js", SCRIPTS, "text/javascript"],
];

export async function addPlayground(app: FastifyInstance): Promise<void> {
  for (const [name, folder, type] of ASSETS) {
    const file = await readFile(join(folder, name));
    app.get(`/assets/${name}`, (_request, reply) => reply.type(`${type}; charset=utf-8`).send(file));
  }
  const page = await readFile(join(PAGE, "index.html"), "utf8");
  const policy = `default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
  app.get("/", (request, reply) => {
    // The page's links are relative, so under a prefix its address must end in a slash.
    const [path] = request.url.split("?");
    if (!path.endsWith("/")) return reply.redirect(`./${path.slice(path.lastIndexOf("/") + 1)}/`);
    return reply.header("content-security-policy", policy).type("text/html; charset=utf-8").send(page);
  });
}
