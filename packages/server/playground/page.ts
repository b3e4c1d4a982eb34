/** The playground's form, which asks a service to parse. */
import type { Warning } from "@hondo/pipeline";
import { noteLanguage } from "@hondo/sentence";
import { MAX_TEXT_IN_ADDRESS, readAddress, writeAddress } from "./address.js";
import { counted, find, show } from "./dom.js";
import { markStale, parsedText, showResults } from "./results.js";
import type { Model, Request, Service } from "./service.js";
import { showStatus, showWarnings } from "./status.js";

const SAMPLES: Record<string, string | undefined> = {
  es: "Marta Gil, directora de Acme, alquiló un local en Lima el 3 de mayo de 2024. Pagó 1.200 euros. No podrá subarrendar el local.",
  en: "Laura Penn, the director of Norvale, rented a shop in Leeds on 3 May 2024. She paid £1,200. She must not sublet the shop.",
  pt: "Helena Matos, diretora da Solvento, alugou uma loja no Porto em 3 de maio de 2024. Ela pagou 1.200 euros. Não poderá vender a loja.",
  zh: "王明于2024年5月3日在北京租了一家商店。他付了1200元。他不得出售商店。",
};

const model = find("model", HTMLSelectElement);
const dep = find("dep", HTMLSelectElement);
const hpsg = find("hpsg", HTMLSelectElement);
const form = find("form", HTMLFormElement);
const text = find("text", HTMLTextAreaElement);

let models: Model[] = [];
let service: Service;
let pending = new AbortController();

/** A choice of one is no choice. */
function offer(select: HTMLSelectElement, names: readonly string[]): void {
  select.replaceChildren(...names.map((name) => new Option(name)));
  show(select, names.length > 1);
}

function chooseModel(): void {
  const { language, parsers } = models[model.selectedIndex];
  offer(dep, parsers.dep);
  offer(hpsg, parsers.hpsg);
  if (text.value === "" || Object.values(SAMPLES).includes(text.value)) text.value = SAMPLES[language] ?? "";
}

async function listModels(signal: AbortSignal): Promise<void> {
  models = await service.models(signal);
  const names = new Intl.DisplayNames("en", { type: "language" });
  model.replaceChildren(
    ...models.map(({ name, language }) => new Option(name === language ? names.of(language) : name, name)),
  );
  readAddress(chooseModel);
}

/** A warning about the whole text is at its start. The page has no flags to advise. */
function messageOf({ message, offset, line }: Warning): string {
  return (offset > 0 ? `On line ${line}, ` : "") + message.replace(/Use --model .*/, "Choose its language above.");
}

async function parse(signal: AbortSignal): Promise<void> {
  showStatus("Parsing…");
  if (models.length === 0) await listModels(signal);
  const chosen = models[model.selectedIndex];
  const parsers = { dep: dep.value || undefined, hpsg: hpsg.value || undefined };
  const request = { text: text.value, model: chosen.name, parsers } as Request;
  const { sentences, warnings = [] } = await service.parse(request, signal);
  signal.throwIfAborted();
  for (const sentence of sentences) noteLanguage(sentence, chosen.language);
  showResults({ text: request.text, sentences, model: chosen });
  markStale(text.value !== request.text);
  showWarnings(warnings.map(messageOf));
  writeAddress();
  const aside =
    request.text.length > MAX_TEXT_IN_ADDRESS
      ? " The text is too long for the page's address, so a link will not have it."
      : "";
  showStatus(
    sentences.length === 0 ? "There is no text to parse." : `Parsed ${counted(sentences.length, "sentence")}.${aside}`,
  );
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  pending.abort();
  const { signal } = (pending = new AbortController());
  parse(signal).catch((error: unknown) => {
    if (signal.aborted) return;
    showResults();
    showWarnings([]);
    showStatus((error as Error).message, true);
  });
});
text.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
text.addEventListener("input", () => {
  markStale(text.value !== parsedText());
});
for (const select of [model, dep, hpsg]) {
  select.addEventListener("change", () => {
    if (select === model) chooseModel();
    form.requestSubmit();
  });
}
addEventListener("hashchange", () => {
  if (models.length > 0) readAddress(chooseModel);
  form.requestSubmit();
});

export function start(chosen: Service): void {
  service = chosen;
  form.requestSubmit();
}
