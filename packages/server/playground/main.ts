/** The playground of a server. */
import type { Document } from "@hondo/pipeline";
import { find, show } from "./dom.js";
import { start } from "./page.js";
import type { Model } from "./service.js";

const key = find("key", HTMLInputElement);

async function callServer<Answer>(route: string, signal: AbortSignal, body?: object): Promise<Answer> {
  const headers = { "content-type": "application/json", ...(key.value && { "x-api-key": key.value }) };
  const request = { method: body ? "POST" : "GET", headers, body: JSON.stringify(body), signal };
  const response = await fetch(route, request).catch((error: unknown) => {
    throw signal.aborted ? error : new Error("The server does not answer.");
  });
  if (response.ok) return response.json() as Promise<Answer>;
  if (response.status === 413) throw new Error("The text is longer than this server takes. Parse a part of it.");
  if (response.status !== 401) throw new Error(((await response.json()) as Error).message);
  show(key, true);
  throw new Error("Enter this server's API key.");
}

start({
  models: async (signal) => (await callServer<{ models: Model[] }>("v1/models", signal)).models,
  parse: async (request, signal) =>
    (await callServer<{ documents: Document[] }>("v1/parse", signal, request)).documents[0],
});
