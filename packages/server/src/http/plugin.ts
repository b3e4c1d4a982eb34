/** Every route, as a Fastify plugin. It changes nothing outside its own prefix. */
import { createHash, timingSafeEqual } from "node:crypto";
import { STATUS_CODES } from "node:http";
import type { FastifyInstance, FastifyPluginAsync, onRequestHookHandler } from "fastify";
import { addUdpipeRoutes } from "../udpipe/routes.js";
import { Admission } from "./admission.js";
import { whenOver } from "./connection.js";
import { Metrics } from "./metrics.js";
import { describeApi } from "./openapi.js";
import { allowOrigins } from "./origins.js";
import { addParseRoute } from "./parse-route.js";
import { addPlayground } from "./playground.js";
import { Refusal, refusalOf, sendRefusal } from "./refusal.js";
import { Registry } from "./registry.js";
import type { Service } from "./service.js";
import { limitsOf, type PluginOptions } from "./settings.js";
import { addStreamRoute } from "./stream-route.js";

function keyGuard(key: string): onRequestHookHandler {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  const expected = digest(key);
  return ({ headers }, _reply, done) => {
    const given = /^Bearer +(.*)/i.exec(headers.authorization ?? "")?.[1] ?? String(headers["x-api-key"] ?? "");
    done(
      timingSafeEqual(digest(given), expected)
        ? undefined
        : new Refusal(401, "give the API key, as a bearer token or in X-API-Key."),
    );
  };
}

/** A line of the log names the route, and never the URL, whose query may be a text. */
function observe(app: FastifyInstance, { metrics }: Service): void {
  app.addHook("onRequest", (request, reply, done) => {
    const start = performance.now();
    whenOver(reply, () => {
      const [route = "", ms] = [request.routeOptions.url, performance.now() - start];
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
  const service: Service = {
    registry: await Registry.open(options),
    admission,
    metrics: new Metrics(admission),
    limits,
  };

  app.addHook("onClose", () => service.registry.close());
  app.removeAllContentTypeParsers();
  app.setErrorHandler((error, request, reply) => {
    const refusal = refusalOf(error, request);
    const { statusCode, message } = refusal;
    const text = JSON.stringify({ statusCode, error: STATUS_CODES[statusCode], message });
    return sendRefusal(reply.type("application/json; charset=utf-8"), refusal, text, limits);
  });
  // Fastify's own lines would hold the URL.
  app.addHook("onRoute", (route) => {
    route.childLoggerFactory = (logger, bindings, given) =>
      logger.child(bindings, { ...given, serializers: { req: () => undefined } });
  });
  observe(app, service);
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
