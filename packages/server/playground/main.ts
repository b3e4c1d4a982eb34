/** The playground of a server. */
import type { Fact, Sentence } from "@hondo/sentence";
import { find, show } from "./dom.js";
import { start } from "./page.js";
import type { Model } from "./service.js";

const key = find("key", HTMLInputElement);

async function ask(route: string, signal: AbortSignal, body?: object): Promise<Response> {
  const headers = { "content-type": "application/json", ...(key.value && { "x-api-key": key.value }) };
  const response = await fetch(route, {
    method: body ? "POST" : "GET",
    headers,
    body: JSON.stringify(body),
    signal,
  });
  if (response.status === 401) show(key, true);
  if (!response.ok)
    throw new Error(
      response.status === 401 ? "Enter this server's API key." : ((await response.json()) as Error).message,
    );
  return response;
}

async function factsOf(request: object, signal: AbortSignal): Promise<Fact[]> {
  const lines = await (await ask("v1/parse", signal, { ...request, output: "facts" })).text();
  return lines.split("\n").flatMap((line) => (line === "" ? [] : (JSON.parse(line) as Fact)));
}

start({
  models: async (signal) => ((await (await ask("v1/models", signal)).json()) as { models: Model[] }).models,
  async parse(request, layers, signal) {
    const answer = await ask("v1/parse", signal, { ...request, sign: layers.includes("hpsg") });
    const [{ sentences }] = ((await answer.json()) as { documents: { sentences: Sentence[] }[] }).documents;
    return { sentences, facts: layers.includes("srl") ? await factsOf(request, signal) : [] };
  },
  written: async (request, _sentences, output, signal) =>
    (await ask("v1/parse", signal, { ...request, output })).text(),
});
