/** The playground's form: it asks a service, and offers the results for download. */
import { drawSvg } from "@hondo/render";
import type { Fact, Sentence } from "@hondo/sentence";
import { counted, element, find, show } from "./dom.js";
import { over, pattern, showMatches } from "./search-box.js";
import { sentenceView } from "./sentence-view.js";
import type { Model, Request, Service } from "./service.js";
import { rescale } from "./zoom.js";

const SAMPLES: Record<string, string | undefined> = {
  es: "El profesor que vino del sur dice que se quejan mucho.",
  en: "Paul and Mary have been reading the letters that we sent.",
  pt: "O professor disse que os alunos gostam do mar.",
  zh: "他把那本书送给了朋友。",
};

const model = find("model", HTMLSelectElement);
const dep = find("dep", HTMLSelectElement);
const hpsg = find("hpsg", HTMLSelectElement);
const status = find("status", HTMLElement);
const tools = find("tools", HTMLElement);
const results = find("results", HTMLElement);
const form = find("form", HTMLFormElement);
const text = find("text", HTMLTextAreaElement);
const switches = [...tools.querySelectorAll<HTMLInputElement>("[type=checkbox]")];
/** The address holds these after its #, so the server's log never has them. */
const CONTROLS_IN_ADDRESS = { model, dep, hpsg, text, pattern, over };

let models: Model[] = [];
let service: Service;
let shown: { request?: Request; sentences: Sentence[] } = { sentences: [] };
let pending = new AbortController();

export function showStatus(message: string, isError = false): void {
  status.textContent = message;
  status.classList.toggle("error", isError);
}

function report(error: unknown): void {
  if ((error as Error).name !== "AbortError") showStatus((error as Error).message, true);
}

function offer(select: HTMLSelectElement, names: readonly string[]): void {
  select.replaceChildren(...names.map((name) => new Option(name)));
  show(select, names.length > 0);
}

function chooseModel(): void {
  const { language, parsers } = models[model.selectedIndex];
  offer(dep, parsers.dep);
  offer(hpsg, parsers.hpsg);
  if (text.value === "" || Object.values(SAMPLES).includes(text.value)) text.value = SAMPLES[language] ?? "";
}

async function listModels(): Promise<void> {
  models = await service.models(pending.signal);
  const names = new Intl.DisplayNames("en", { type: "language" });
  model.replaceChildren(
    ...models.map(({ name, language }) => new Option(name === language ? names.of(language) : name, name)),
  );
  chooseModel();
  readAddress();
}

function readAddress(): void {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const [name, control] of Object.entries(CONTROLS_IN_ADDRESS)) {
    const value = given.get(name);
    const isChoice = !("options" in control) || [...control.options].some((option) => option.value === value);
    if (value !== null && isChoice) control.value = value;
    if (control === model) chooseModel();
  }
  for (const box of switches) box.checked = given.get("show")?.split(",").includes(box.value) ?? box.checked;
}

/** Shows the parts that are switched on, with the matches, and writes all that down in the address. */
function refresh(): void {
  const parts = switches.flatMap(({ checked, value }) => (checked ? value : []));
  for (const part of results.querySelectorAll<HTMLElement>("[data-part]"))
    part.hidden = !parts.includes(part.dataset.part ?? "");
  showMatches(shown.sentences, results.children);
  rescale();
  const values = Object.entries(CONTROLS_IN_ADDRESS).flatMap(([name, { value }]) =>
    value === "" ? [] : [[name, value]],
  );
  history.replaceState(null, "", `#${new URLSearchParams([...values, ["show", parts.join()]]).toString()}`);
}

async function parse(): Promise<void> {
  pending.abort();
  pending = new AbortController();
  const { signal } = pending;
  showStatus("Parsing…");
  if (models.length === 0) await listModels();
  const { name, language, layers } = models[model.selectedIndex];
  const request = {
    text: text.value,
    model: name,
    parsers: { dep: dep.value || undefined, hpsg: hpsg.value || undefined },
  } as Request;
  const { sentences, facts } = await service.parse(request, layers, signal);
  const factsIn = ({ start, end }: Sentence): Fact[] => facts.filter((fact) => fact.start >= start && fact.end <= end);
  shown = { request, sentences: sentences.map(({ sign: _sign, ...sentence }) => sentence) };
  results.replaceChildren();
  for (const sentence of sentences) {
    results.append(sentenceView(sentence, factsIn(sentence), language));
    // Drawing many at once would hold the page.
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
  }
  tools.hidden = sentences.length === 0;
  for (const box of switches) show(box, box.value === "words" || layers.includes(box.value.replace("facts", "srl")));
  refresh();
  showStatus(
    sentences.length === 0
      ? "There is no text to parse."
      : `${counted(sentences.length, "sentence")}. Point at a word to see it in every layer.`,
  );
}

async function download(format: string): Promise<void> {
  const { request, sentences } = shown;
  if (!request) return;
  const content =
    format === "svg"
      ? drawSvg(sentences)
      : format === "json"
        ? JSON.stringify({ documents: [{ sentences }] })
        : await service.written(request, sentences, format, pending.signal);
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(element("a"), { href, download: `hondo.${format.replace("facts-", "")}` }).click();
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
tools.addEventListener("input", refresh);
addEventListener("hashchange", () => {
  if (models.length > 0) readAddress();
  form.requestSubmit();
});
for (const button of tools.querySelectorAll<HTMLButtonElement>("#downloads button"))
  button.addEventListener("click", () => void download(button.value).catch(report));

export function start(chosen: Service): void {
  service = chosen;
  form.requestSubmit();
}
