/** The errors that a client is told of. */
import { DataError, LongLineError, OptionError } from "@hondo/io";
import type { FastifyReply, FastifyRequest } from "fastify";
import { sendAndLinger } from "./connection.js";

export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

/** An error's message may quote the text, so only its kind and its stack are logged. */
export function httpErrorOf(error: unknown, request: FastifyRequest): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof LongLineError) return new HttpError(413, error.message);
  if (error instanceof DataError || error instanceof OptionError) return new HttpError(400, error.message);
  const { statusCode = 500, name, message, stack = "" } = error as Error & { statusCode?: number };
  const { bodyLimit } = request.routeOptions;
  const { "content-type": type = "" } = request.headers;
  if (statusCode === 413)
    return new HttpError(413, `the body has more than ${bodyLimit} bytes. Split it, or send it to /v1/stream.`);
  if (statusCode === 415)
    return new HttpError(415, `this route does not take the Content-Type "${type}". See /openapi.json.`);
  if (statusCode < 500) return new HttpError(statusCode, message);
  const frames = stack.slice(stack.indexOf(message) + message.length).trim();
  request.log.error({ error: name, frames }, "request failed");
  return new HttpError(500, "the server failed. Its log says where.");
}

export function sendError(reply: FastifyReply, { statusCode }: HttpError, text: string, timeout: number): FastifyReply {
  if (statusCode === 429) reply.header("retry-after", "1");
  if (statusCode === 401) reply.header("www-authenticate", "Bearer");
  if (statusCode === 408) reply.header("connection", "close");
  reply.code(statusCode);
  // A client that has timed out or gone gets no time to send the rest of its body.
  return [408, 499, 504].includes(statusCode) ? reply.send(text) : sendAndLinger(reply, text, timeout);
}
