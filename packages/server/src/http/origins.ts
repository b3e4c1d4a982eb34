/**
 * CORS for the plugin's own routes. `@fastify/cors` can be registered only once in a server, since it decorates every request
 * and takes the route `OPTIONS *`. So it is left to the host.
 */
import cors from "cors";
import type { FastifyInstance } from "fastify";
import { WARNING_HEADERS } from "./warnings.js";

/** This applies to the routes that are added afterwards. */
export function allowOrigins(app: FastifyInstance, origins: readonly string[]): void {
  const addHeaders = cors({
    origin: origins.includes("*") ? "*" : [...origins],
    methods: ["GET", "HEAD", "POST"],
    exposedHeaders: ["retry-after", ...Object.values(WARNING_HEADERS)],
    preflightContinue: true,
  });
  app.addHook("onRequest", (request, reply, done) => {
    addHeaders(request.raw, reply.raw, () => {
      done();
    });
  });
  const paths = new Set<string>();
  app.addHook("onRoute", (route) => {
    // This tells a host's `@fastify/cors` to leave the route alone.
    route.config = Object.assign({}, route.config, { cors: false });
    // The playground's page, at the prefix itself, is for no other page to call.
    if (route.routePath.length <= 1 || paths.has(route.routePath)) return;
    paths.add(route.routePath);
    // A preflight carries no API key, so its route stands outside the groups that ask for one.
    app.options(route.routePath, (_request, reply) => reply.code(204).send());
  });
}
