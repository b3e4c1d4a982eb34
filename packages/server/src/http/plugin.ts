/** Every route, as a Fastify plugin. It changes nothing outside its own prefix. */
import { createHash, timingSafeEqual } from "node:crypto";
import { STATUS_CODES } from "node:http";
import type { FastifyInstance, FastifyPluginAsync, onRequestHookHandler } from "fastify";
import { addUdpipeRoutes } from "../udpipe/routes.js";
import { Admission } from "./admission.js";
import { whenFinished } from "./connection.js";
import { Metrics } from "./metrics.js";
import { describeApi } from "./openapi.js";
import { allowOrigins } from "./origins.js";
import { addParseRoute } from "./parse-route.js";
import { addPlayground } from "./playground.js";
import { HttpError, httpErrorOf, sendError } from "./errors.js";
import { ModelRegistry } from "./registry.js";
import type { Service } from "./service.js";
import { limitsOf, type PluginOptions } from "./settings.js";
import { addStreamRoute } from "./stream-route.js";

function keyGuard(key: string): onRequestHookHandler {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const expected = digest(key);
  return ({ headers }, _reply, done) => {
    const given = /^Bearer +(.*)/i.exec(headers.authorization ?? "")?.[1] ?? String(headers["x-api-key"] ?? "");
    const isRight = timingSafeEqual(digest(given), expected);
    done(isRight ? undefined : new HttpError(401, "give the API key, as a bearer token or in X-API-Key."));
  };
}

/** A line of the log names the route, and never the URL, whose query may be a text. */
function logRequests(app: FastifyInstance, { metrics }: Service): void {
  app.addHook("onRequest", (request, reply, done) => {
    const start = performance.now();
    whenFinished(reply, () => {
      const route = request.routeOptions.url ?? "";
      const ms = performance.now() - start;
      const status = reply.raw.writableFinished ? reply.statusCode : 499;
      if (status === 499) metrics.dropped.inc();
      metrics.seconds.observe({ route, status }, ms / 1000);
      request.log.info({ method: request.method, route, status, ms: Math.round(ms * 10) / 10 }, "request");
    });
    done();
  });
}

function addStatusRoutes(app: FastifyInstance, { admission, limits }: Service): void {
  app.get("/health", () => ({ status: "ok" }));
  app.get("/ready", (_request, reply) =>
    admission.places < limits.maxQueue ? reply.send({ status: "ready" }) : reply.code(503).send({ status: "full" }),
  );
}

function addCatalogueRoutes(app: FastifyInstance, { registry, metrics, limits }: Service): void {
  app.get("/v1/models", () => ({ models: registry.cards, limits }));
  app.get("/metrics", async (_request, reply) =>
    reply.type(metrics.registry.contentType).send(await metrics.registry.metrics()),
  );
}

export const hondoPlugin: FastifyPluginAsync<PluginOptions> = async (app, options) => {
  const limits = limitsOf(options);
  const admission = new Admission(limits);
  const registry = await ModelRegistry.open(options);
  const service: Service = { registry, admission, metrics: new Metrics(admission), limits };

  app.addHook("onClose", () => registry.close());
  app.removeAllContentTypeParsers();
  app.setErrorHandler((error, request, reply) => {
    const httpError = httpErrorOf(error, request);
    const { statusCode, message } = httpError;
    const text = JSON.stringify({ statusCode, error: STATUS_CODES[statusCode], message });
    return sendError(reply.type("application/json; charset=utf-8"), httpError, text, limits.timeout);
  });
  // Fastify's own lines would hold the URL.
  app.addHook("onRoute", (route) => {
    route.childLoggerFactory = (logger, bindings, given) =>
      logger.child(bindings, { ...given, serializers: { req: () => undefined } });
  });
  logRequests(app, service);
  if (options.cors?.length) allowOrigins(app, options.cors);

  addStatusRoutes(app, service);
  await addPlayground(app);
  app.get("/openapi.json", () => describeApi(app.prefix, options.apiKey !== undefined));
  // Each group has its own body formats.
  for (const add of [addParseRoute, addStreamRoute, addCatalogueRoutes, addUdpipeRoutes]) {
    await app.register((group, _options, done) => {
      if (options.apiKey !== undefined) group.addHook("onRequest", keyGuard(options.apiKey));
      add(group, service);
      done();
    });
  }
};
