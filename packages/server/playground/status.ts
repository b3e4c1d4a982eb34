/** The line that says what the page is doing, and the warnings under it. */
import { element, find } from "./dom.js";

const status = find("status", HTMLElement);
const warnings = find("warnings", HTMLElement);

export function showStatus(message: string, isError = false): void {
  status.textContent = message;
  status.classList.toggle("error", isError);
}

export function showWarnings(messages: readonly string[]): void {
  warnings.replaceChildren(...messages.map((message) => element("li", message[0].toUpperCase() + message.slice(1))));
}
