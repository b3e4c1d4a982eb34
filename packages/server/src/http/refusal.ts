/** The errors that a client is told of. */
import { DataError, LongLineError, OptionError } from "@hondo/io";
import type { FastifyReply, FastifyRequest } from "fastify";
import { sendAndLinger } from "./connection.js";
import type { Limits } from "./settings.js";

export class Refusal extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

/** An error's message may quote the text, so only its kind and its stack are logged. */
export function refusalOf(error: unknown, request: FastifyRequest): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof LongLineError) return new Refusal(413, error.message);
  if (error instanceof DataError || error instanceof OptionError) return new Refusal(400, error.message);
  const { statusCode = 500, name, message, stack = "" } = error as Error & { statusCode?: number };
  if (statusCode === 413)
    return new Refusal(
      413,
      `the body has more than ${request.routeOptions.bodyLimit} bytes. Split it, or send it to /v1/stream.`,
    );
  if (statusCode === 415)
    return new Refusal(
      415,
      `this route does not take the Content-Type "${request.headers["content-type"] ?? ""}". See /openapi.json.`,
    );
  if (statusCode < 500) return new Refusal(statusCode, message);
  request.log.error(
    { error: name, frames: stack.slice(stack.indexOf(message) + message.length).trim() },
    "request failed",
  );
  return new Refusal(500, "the server failed. Its log says where.");
}

export function sendRefusal(
  reply: FastifyReply,
  { statusCode }: Refusal,
  text: string,
  { timeout }: Limits,
): FastifyReply {
  if (statusCode === 429) reply.header("retry-after", "1");
  if (statusCode === 401) reply.header("www-authenticate", "Bearer");
  if (statusCode === 408) reply.header("connection", "close");
  reply.code(statusCode);
  // A client whose time is up gets no more.
  return [408, 499, 504].includes(statusCode) ? reply.send(text) : sendAndLinger(reply, text, timeout);
}
