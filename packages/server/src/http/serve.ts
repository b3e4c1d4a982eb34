/** The plugin as a server of its own. */
import { OptionError, requireInteger } from "@hondo/io";
import Fastify, { LogController, type FastifyInstance, type FastifyReply } from "fastify";
import { whenFinished } from "./connection.js";
import { hondoPlugin } from "./plugin.js";
import { limitsOf, type ServeOptions } from "./settings.js";

export interface Server {
  url: string;
  /** Takes no more requests, and resolves when those that were accepted have their answers. */
  close(): Promise<void>;
}

const LISTEN_ERRORS: Record<string, string | undefined> = {
  EADDRINUSE: "the port is in use. Give another",
  EACCES: "only root may use that port. Give one above 1023",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "there is no such host",
};

/**
 * Holds the server open until each answer has left, or has stalled well past `timeout`. Node itself takes a connection for
 * idle once its answer is queued, and would cut a large one short.
 */
function drainBeforeClosing(app: FastifyInstance, timeout: number): void {
  const open = new Set<FastifyReply>();
  app.addHook("onRequest", (_request, reply, done) => {
    open.add(reply);
    whenFinished(reply, () => open.delete(reply));
    done();
  });
  const sent = (reply: FastifyReply): Promise<void> =>
    new Promise((resolve) => {
      const { socket } = reply.request.raw;
      whenFinished(reply, resolve);
      // Without a listener for it, the server destroys a connection that times out.
      socket.setTimeout(2 * timeout);
    });
  app.addHook("preClose", async () => {
    await Promise.all([...open].map(sent));
  });
}

export async function serve(given: ServeOptions = {}): Promise<Server> {
  const { host = "127.0.0.1", port = 8080, log = true, ...options } = given;
  requireInteger("the port", port, 0, 65535);
  const app = Fastify({
    logger: log && { stream: process.stderr },
    logController: new LogController({ disableRequestLogging: true }),
    pluginTimeout: 0,
    forceCloseConnections: true,
  });
  drainBeforeClosing(app, limitsOf(options).timeout);
  app.setNotFoundHandler((_request, reply) =>
    reply
      .code(404)
      .send({ statusCode: 404, error: "Not Found", message: "there is no such route. See /openapi.json." }),
  );
  await app.register(hondoPlugin, options);
  const url = await app.listen({ host, port }).catch((error: unknown) => {
    const fault = LISTEN_ERRORS[(error as NodeJS.ErrnoException).code ?? ""];
    throw fault === undefined ? error : new OptionError(`cannot listen on ${host}:${port}: ${fault}.`);
  });
  return { url, close: () => app.close() };
}
