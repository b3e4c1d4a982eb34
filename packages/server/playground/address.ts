/** Keeps the page's controls in its address, after the #, so that a link restores them and no server's log has them. */
import { find } from "./dom.js";

/** Browsers and messaging programs cut longer addresses. */
export const MAX_TEXT_IN_ADDRESS = 5000;

const CONTROLS = {
  model: find("model", HTMLSelectElement),
  dep: find("dep", HTMLSelectElement),
  hpsg: find("hpsg", HTMLSelectElement),
  text: find("text", HTMLTextAreaElement),
  pattern: find("pattern", HTMLInputElement),
  over: find("over", HTMLSelectElement),
};

export const switches = [...find("switches", HTMLElement).querySelectorAll("input")];
export const switchedOn = (): string[] => switches.flatMap(({ checked, value }) => (checked ? value : []));

/** `onModel` is called once the model is chosen, since the choices of parser depend on it. */
export function readAddress(onModel: () => void): void {
  const given = new URLSearchParams(location.hash.slice(1));
  for (const [name, control] of Object.entries(CONTROLS)) {
    const value = given.get(name);
    const isChoice = !("options" in control) || [...control.options].some((option) => option.value === value);
    if (value !== null && isChoice) control.value = value;
    if (control === CONTROLS.model) onModel();
  }
  for (const box of switches) box.checked = given.get("show")?.split(",").includes(box.value) ?? box.checked;
}

export function writeAddress(): void {
  const values = Object.entries(CONTROLS).flatMap(([name, { value }]) =>
    value === "" || value.length > MAX_TEXT_IN_ADDRESS ? [] : [[name, value]],
  );
  history.replaceState(null, "", `#${new URLSearchParams([...values, ["show", switchedOn().join()]]).toString()}`);
}
