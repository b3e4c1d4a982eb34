/** Asks the Hugging Face Hub or a mirror for a file. The Hub's own client reads no token or proxy from the environment, and never waits. */
import { DataError } from "@hondo/io";
import type { FileName, Source } from "./catalogue.js";

const PROXY_VARIABLES = ["http_proxy", "HTTP_PROXY", "https_proxy", "HTTPS_PROXY"];

/** What Node's `Response` and undici's have in common. */
interface FetchResponse {
  ok: boolean;
  status: number;
  headers: { get(name: string): string | null };
  body: (AsyncIterable<Uint8Array> & { cancel(): Promise<void> }) | null;
}

export type Fetch = (
  url: string,
  options: { headers: Record<string, string>; signal: AbortSignal },
) => Promise<FetchResponse>;

/** The server answered with something other than the file. */
export class HubError extends Error {
  /** Asking again would not help. */
  readonly isFinal: boolean;
  /** The server may ask for a wait of this long. */
  readonly waitMs?: number;

  constructor({ status, headers }: FetchResponse) {
    const advice = status === 401 || status === 403 ? ". Check HF_TOKEN" : "";
    super(`the server answers with status ${status}${advice}`);
    this.isFinal = status < 500 && status !== 408 && status !== 429;
    // The Hub tells of its own limits in RateLimit, whose `t` is the seconds until the next window.
    const untilWindow = status === 429 ? /\bt=(\d+)/.exec(headers.get("ratelimit") ?? "")?.[1] : undefined;
    const after = headers.get("retry-after") ?? untilWindow ?? "";
    const waitMs = /^\d+(?:\.\d+)?$/.test(after) ? 1000 * Number(after) : Date.parse(after) - Date.now();
    if (!Number.isNaN(waitMs)) this.waitMs = Math.max(0, waitMs);
  }
}

/** No message may quote the token. */
function authorization(): Record<string, string> {
  const token = process.env.HF_TOKEN?.trim();
  if (!token) return {};
  if (!/^[!-~]+$/.test(token)) throw new DataError("HF_TOKEN has spaces or other characters that no token has.");
  return { authorization: `Bearer ${token}` };
}

/** Node's own `fetch` ignores the proxy variables. It is used when none is set, so that a program's own dispatcher works. */
export async function withFetch<T>(work: (fetch: Fetch) => Promise<T>): Promise<T> {
  if (!PROXY_VARIABLES.some((name) => process.env[name])) return work(fetch);
  const undici = await import("undici");
  const dispatcher = new undici.EnvHttpProxyAgent({
    httpProxy: proxyIn("http_proxy"),
    httpsProxy: proxyIn("https_proxy"),
    // Many proxies open tunnels only for HTTPS.
    proxyTunnel: false,
  });
  try {
    return await work((url, options) => undici.fetch(url, { ...options, dispatcher }));
  } finally {
    await dispatcher.destroy();
  }
}

/** A proxy needs no scheme, as with curl. No message may quote its URL, which may hold a password. */
function proxyIn(variable: string): string {
  const value = process.env[variable] || process.env[variable.toUpperCase()] || "";
  const url = value === "" || value.includes("://") ? value : `http://${value}`;
  if (url !== "" && !URL.canParse(url))
    throw new DataError(`${variable.toUpperCase()} is not a URL, such as http://proxy:3128.`);
  return url;
}

/** The answer has the file from the byte `start` on, or else all of it with the status 200. A redirection to another origin drops the token. */
export async function requestFile(
  fetch: Fetch,
  { name, revision }: Source,
  file: FileName,
  start: number,
  signal: AbortSignal,
): Promise<FetchResponse> {
  const { HUB_URL } = await import("@huggingface/hub");
  const hub = (process.env.HF_ENDPOINT || HUB_URL).replace(/\/+$/, "");
  const headers = { ...authorization(), ...(start > 0 && { range: `bytes=${start}-` }) };
  const response = await fetch(`${hub}/${name}/resolve/${revision}/${file}`, { headers, signal });
  if (response.ok) return response;
  await response.body?.cancel();
  throw new HubError(response);
}
