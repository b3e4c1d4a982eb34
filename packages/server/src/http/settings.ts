/** What a server can be told, and its defaults. */
import { OptionError, requireWhole } from "@hondo/io";
import type { LoadOptions } from "@hondo/pipeline";

export interface PluginOptions extends Pick<LoadOptions, "threads" | "backend" | "abbreviations"> {
  /** By the name that requests give: a language or a path. The first is the default. By default, each installed model. */
  models?: Readonly<Record<string, string>>;
  /** A file of rules, for requests that choose the `rules` or the `hybrid` parser. */
  grammar?: string;
  /** If there is one, a request must give it as a bearer token or in `X-API-Key`. */
  apiKey?: string;
  /** The origins whose pages may call the server, or `"*"`. By default none, or in a plugin those that its host allows. */
  cors?: readonly string[];
  /** Bytes in a request's body, or in a line of a stream. By default 1 MiB, and UDPipe's 4 MiB on `/process`. */
  maxBody?: number;
  /** Places for requests under way. A request takes one for each 10,000 characters. */
  maxQueue?: number;
  /** Milliseconds for a request, or for a stream without progress. */
  timeout?: number;
}

export interface ServeOptions extends PluginOptions {
  host?: string;
  /** 0 takes any free port. */
  port?: number;
  /** Off, nothing is logged. */
  log?: boolean;
}

export type Limits = Required<Pick<PluginOptions, "maxBody" | "maxQueue" | "timeout">> & { maxProcessBody: number };

export function limitsOf(options: PluginOptions): Limits {
  const { maxBody = 1 << 20, maxQueue = 256, timeout = 30_000, apiKey } = options;
  requireWhole("the limit on a body", maxBody, 1, 1 << 23);
  requireWhole("the limit on the queue", maxQueue, 1, 1 << 20);
  requireWhole("the timeout", timeout, 1, 2 ** 31 - 1);
  if (apiKey === "") throw new OptionError("the API key is empty. Give a key, or none at all.");
  return { maxBody, maxQueue, timeout, maxProcessBody: options.maxBody ?? 4 << 20 };
}
