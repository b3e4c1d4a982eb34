/** What a server can be told, and its defaults. */
import { OptionError, requireInteger } from "@hondo/io";
import type { LoadOptions } from "@hondo/pipeline";

export interface PluginOptions extends Pick<
  LoadOptions,
  "threads" | "backend" | "abbreviations" | "lexicon" | "locale" | "today"
> {
  /** Maps names to languages or paths, and the first is the default. Without this, each installed model is served. */
  models?: Readonly<Record<string, string>>;
  /** A file of rules, for requests that choose the `rules` or the `hybrid` parser. */
  grammar?: string;
  /** With a key, a request must give it as a bearer token or in `X-API-Key`. */
  apiKey?: string;
  /** Pages from these origins, or from any with `"*"`, may call the server. Without this, a plugin follows its host. */
  cors?: readonly string[];
  /** A body or a stream's line may have so many bytes. The default is 1 MiB, and UDPipe's 4 MiB on `/process`. */
  maxBody?: number;
  /** The queue has so many places for requests under way. A request takes one for each 10,000 characters. */
  maxQueue?: number;
  /** A request, or a stream that makes no progress, is stopped after so many milliseconds. */
  timeout?: number;
}

export interface ServeOptions extends PluginOptions {
  host?: string;
  /** 0 takes any free port. */
  port?: number;
  /** If this is false, nothing is logged. */
  log?: boolean;
}

export type Limits = Required<Pick<PluginOptions, "maxBody" | "maxQueue" | "timeout">> & { maxProcessBody: number };

export function limitsOf(options: PluginOptions): Limits {
  const { maxBody = 1 << 20, maxQueue = 256, timeout = 30_000, apiKey } = options;
  requireInteger("the limit on a body", maxBody, 1, 1 << 23);
  requireInteger("the limit on the queue", maxQueue, 1, 1 << 20);
  requireInteger("the timeout", timeout, 1, 2 ** 31 - 1);
  if (apiKey === "") throw new OptionError("the API key is empty. Give a key, or none at all.");
  return { maxBody, maxQueue, timeout, maxProcessBody: options.maxBody ?? 4 << 20 };
}
