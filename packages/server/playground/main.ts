/** The playground of a server. */
import type { Fact, Sentence } from "@hondo/sentence";
import { find, show } from "./dom.js";
import { start } from "./page.js";
import type { Model } from "./service.js";

const key = find("key", HTMLInputElement);

async function callServer(route: string, signal: AbortSignal, body?: object): Promise<Response> {
  const headers = { "content-type": "application/json", ...(key.value && { "x-api-key": key.value }) };
  const response = await fetch(route, { method: body ? "POST" : "GET", headers, body: JSON.stringify(body), signal });
  if (response.ok) return response;
  if (response.status !== 401) throw new Error(((await response.json()) as Error).message);
  show(key, true);
  throw new Error("Enter this server's API key.");
}

async function factsOf(request: object, signal: AbortSignal): Promise<Fact[]> {
  const lines = await (await callServer("v1/parse", signal, { ...request, output: "facts" })).text();
  return lines.split("\n").flatMap((line) => (line === "" ? [] : (JSON.parse(line) as Fact)));
}

start({
  models: async (signal) => ((await (await callServer("v1/models", signal)).json()) as { models: Model[] }).models,
  async parse(request, layers, signal) {
    const answer = await callServer("v1/parse", signal, { ...request, sign: layers.includes("hpsg") });
    const [{ sentences }] = ((await answer.json()) as { documents: { sentences: Sentence[] }[] }).documents;
    return { sentences, facts: layers.includes("srl") ? await factsOf(request, signal) : [] };
  },
  written: async (request, _sentences, output, signal) =>
    (await callServer("v1/parse", signal, { ...request, output })).text(),
});
