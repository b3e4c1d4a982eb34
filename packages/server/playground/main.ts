/** The playground's form: it asks the server, and offers the results for download. */
import { drawSvg } from "@hondo/render/svg";
import type { Sentence } from "@hondo/treebank";
import { element, sentenceView } from "./sentence-view.js";

interface Model {
  name: string;
  language: string;
  layers: string[];
  parsers: Record<"dep" | "hpsg", string[]>;
}

const SAMPLES: Record<string, string | undefined> = {
  es: "El profesor que vino del sur dice que se quejan mucho.",
  en: "Paul and Mary have been reading the letters that we sent.",
  pt: "O professor disse que os alunos gostam do mar.",
  zh: "他把那本书送给了朋友。",
};

function find<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

const [model, dep, hpsg] = ["model", "dep", "hpsg"].map((id) => find(id, HTMLSelectElement));
const [status, downloads, results] = ["status", "downloads", "results"].map((id) => find(id, HTMLElement));
const [form, text, key] = [
  find("form", HTMLFormElement),
  find("text", HTMLTextAreaElement),
  find("key", HTMLInputElement),
];

let models: Model[] = [];
let shown: { request: object; sentences: Sentence[] } = { request: {}, sentences: [] };
let pending = new AbortController();

function show(control: HTMLElement, visible: boolean): void {
  if (control.parentElement) control.parentElement.hidden = !visible;
}

function say(message: string, isError = false): void {
  status.textContent = message;
  status.classList.toggle("error", isError);
}

function report(error: unknown): void {
  if ((error as Error).name !== "AbortError") say((error as Error).message, true);
}

async function ask(route: string, body?: object): Promise<Response> {
  const headers = { "content-type": "application/json", ...(key.value && { "x-api-key": key.value }) };
  const response = await fetch(route, {
    method: body ? "POST" : "GET",
    headers,
    body: JSON.stringify(body),
    signal: pending.signal,
  });
  if (response.status === 401) show(key, true);
  if (!response.ok)
    throw new Error(
      response.status === 401 ? "Enter this server's API key." : ((await response.json()) as Error).message,
    );
  return response;
}

function chooseModel(): void {
  const { language, parsers } = models[model.selectedIndex];
  for (const [select, names] of [
    [dep, parsers.dep],
    [hpsg, parsers.hpsg],
  ] as const) {
    select.replaceChildren(...names.map((name) => new Option(name)));
    show(select, names.length > 0);
  }
  if (text.value === "" || Object.values(SAMPLES).includes(text.value)) text.value = SAMPLES[language] ?? "";
}

async function listModels(): Promise<void> {
  ({ models } = (await (await ask("v1/models")).json()) as { models: Model[] });
  const names = new Intl.DisplayNames("en", { type: "language" });
  model.replaceChildren(
    ...models.map(({ name, language }) => new Option(name === language ? names.of(language) : name, name)),
  );
  chooseModel();
}

async function parse(): Promise<void> {
  pending.abort();
  pending = new AbortController();
  say("Parsing…");
  if (models.length === 0) await listModels();
  const { name, language, layers } = models[model.selectedIndex];
  const request = {
    text: text.value,
    model: name,
    parsers: { dep: dep.value || undefined, hpsg: hpsg.value || undefined },
  };
  const { documents } = (await (await ask("v1/parse", { ...request, sign: layers.includes("hpsg") })).json()) as {
    documents: { sentences: Sentence[] }[];
  };
  const [{ sentences }] = documents;
  shown = { request, sentences: sentences.map(({ sign: _sign, ...sentence }) => sentence) };
  results.replaceChildren(...sentences.map((sentence) => sentenceView(sentence, language)));
  downloads.hidden = sentences.length === 0;
  say(
    sentences.length === 0
      ? "There is no text to parse."
      : `${sentences.length} sentence${sentences.length > 1 ? "s" : ""}. Point at a word to see it in every layer.`,
  );
}

async function download(format: string): Promise<void> {
  const { request, sentences } = shown;
  const content =
    format === "svg"
      ? drawSvg(sentences)
      : format === "json"
        ? JSON.stringify({ documents: [{ sentences }] })
        : await (await ask("v1/parse", { ...request, output: format })).text();
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(element("a"), { href, download: `hondo.${format}` }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  parse().catch(report);
});
text.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
for (const select of [model, dep, hpsg]) {
  select.addEventListener("change", () => {
    if (select === model) chooseModel();
    form.requestSubmit();
  });
}
for (const button of downloads.querySelectorAll("button"))
  button.addEventListener("click", () => void download(button.value).catch(report));
form.requestSubmit();
